//! `fix --csharp`, and life with the files that it writes. `tests/conformance/csharp` builds and runs them.

use crate::support::Folder;

const SPEC: &str = r#"import "@typespec/http";
using Http;
@service namespace Shop;
model Limit { above: int32; }
model Filter { names?: string[]; }
model Order {
  approval?: Limit | "always";
  offers?: string[] | Filter;
}
@post op create(@body order: Order): Order;
"#;

const WRAPPER: &str = "Custom/OrderApproval.Union.cs";

fn configured(spec: &str) -> Folder {
    Folder::new(&[("main.tsp", spec), ("tsp-unions.yaml", "csharp: { custom: Custom }\n")])
}

fn fixed() -> Folder {
    let folder = configured(SPEC);
    folder.run(&["fix"]).exits(0);
    folder
}

fn classes(folder: &Folder) -> Vec<String> {
    let name =
        |path: String| Some(path.strip_prefix("Custom/")?.strip_suffix(".Union.cs")?.to_owned());
    folder.files().into_keys().filter_map(name).filter(|it| !it.contains("Json")).collect()
}

fn with_types(types: &str) -> Folder {
    configured(&format!(
        "import \"@typespec/http\";\nusing Http;\n@service namespace Shop;\n{types}\n"
    ))
}

#[test]
fn one_command_writes_the_overlays_and_their_csharp_beside_the_spec() {
    let folder = Folder::new(&[("spec/main.tsp", SPEC)]);
    let run = folder.run(&["fix", "spec", "--csharp", "Custom"]).exits(0);
    assert!(
        run.stdout.contains("Fixed 2 in 6 files; 0 left.") && !run.stdout.contains("will not work")
    );
    assert_eq!(classes(&folder), ["Filter", "Order", "OrderApproval"]);
    assert!(folder.read(WRAPPER).starts_with("// Written by tsp-unions for Shop,"));

    let before = folder.files();
    assert_eq!(folder.run(&["fix", "spec", "--csharp", "Custom"]).stdout, "Nothing to fix.\n");
    assert_eq!(folder.files(), before);
}

#[test]
fn without_a_folder_one_line_says_how_to_get_the_csharp() {
    let folder = Folder::new(&[("main.tsp", SPEC)]);
    let said = folder.run(&["fix"]).exits(0).stdout;
    assert_eq!(said.lines().filter(|line| line.contains("--csharp DIR")).count(), 1, "{said}");
    assert_eq!(folder.files().len(), 1);
}

#[test]
fn nothing_is_written_if_the_csharp_cannot_be() {
    let folder = Folder::new(&[
        ("main.tsp", SPEC),
        ("taken", ""),
        ("base/x.tsp", ""),
        ("tsp-unions.yaml", "base: [main.tsp, base]\n"),
    ]);
    let before = folder.files();
    for place in ["taken", "taken/inside", "base/Custom"] {
        folder.run(&["fix", "main.tsp", "--csharp", place]).exits(2);
        assert_eq!(folder.files(), before, "{place}");
    }
}

#[test]
fn an_overlay_that_is_there_is_reported_and_gets_its_csharp() {
    let folder = Folder::new(&[("main.tsp", SPEC)]);
    folder.run(&["fix", "--unsafe"]).exits(0);
    assert!(folder.check().is_empty());
    folder.write("tsp-unions.yaml", "csharp: { custom: Custom }\n");
    let found = folder.check();
    assert!(
        found.len() == 2 && found.iter().all(|it| it.ends_with("missing-serializer")),
        "{found:?}"
    );

    let overlay = folder.read("client.tsp");
    folder.run(&["fix"]).exits(0);
    assert_eq!((folder.files(), folder.read("client.tsp")), (fixed().files(), overlay));
    assert!(folder.check().is_empty());
}

#[test]
fn only_the_csharp_of_the_named_union_is_written() {
    let folder = configured(SPEC);
    folder.run(&["fix", "--only", "Shop.Order.approval"]).exits(0);
    assert_eq!(classes(&folder), ["OrderApproval"]);
    assert!(folder.path("Custom/UnionJson.Union.cs").exists());
}

#[test]
fn a_file_of_ours_follows_the_base_wherever_it_is_and_keeps_its_line_ends() {
    let folder = fixed();
    let moved = "Custom/Orders/OrderApproval.Union.cs";
    folder.write(moved, folder.read(WRAPPER).replace('\n', "\r\n"));
    std::fs::remove_file(folder.path(WRAPPER)).unwrap();
    assert!(folder.check().is_empty());

    folder.replace("main.tsp", "\"always\"", "\"always\" | boolean");
    folder.run(&["fix"]).exits(0);
    let text = folder.read(moved);
    assert!(text.contains("public OrderApproval(bool value)\r\n"), "{text}");
    assert!(!folder.path(WRAPPER).exists() && folder.check().is_empty());
}

#[test]
fn an_edited_file_is_never_overwritten_and_is_reported_once_the_base_moves_on() {
    let folder = fixed();
    folder.replace(WRAPPER, "// JSON that fits no alternative.", "// Mine now.");
    let edited = folder.read(WRAPPER);
    assert!(folder.check().is_empty());

    folder.replace("main.tsp", "\"always\"", "\"always\" | boolean");
    let said = folder.run(&["fix"]).exits(0).stdout;
    assert!(said.contains("has been edited"), "{said}");
    assert_eq!((folder.read(WRAPPER), classes(&folder).len()), (edited.clone(), 3));

    folder.write(WRAPPER, edited.split_once('\n').unwrap().1);
    assert!(folder.check().is_empty());
}

#[test]
fn a_file_that_no_overlay_needs_is_deleted_unless_part_of_the_spec_is_hidden() {
    let folder = fixed();
    folder.replace("client.tsp", "@@alternateType(Order.approval,", "// ");
    folder.replace("main.tsp", "Limit | \"always\"", "Limit");
    folder.write("main.tsp", folder.read("main.tsp") + "model {");
    folder.run(&["fix"]);
    assert!(folder.path(WRAPPER).exists());

    folder.replace("main.tsp", "model {", "");
    assert!(folder.run(&["fix", "--diff"]).stdout.contains("+++ /dev/null"));
    folder.run(&["fix"]).exits(0);
    assert_eq!(classes(&folder), ["Filter", "Order"]);
}

#[test]
fn no_second_serializer_is_written() {
    let folder = configured(SPEC);
    let mine = r#"namespace Shop {
        [CodeGenType("OrderApproval")]
        public partial class Approval {
        #if NET8_0
            internal static Approval DeserializeApproval(JsonElement element, ModelReaderWriterOptions options) => null;
        #endif
        }
        [CodeGenSerialization(nameof(Offers), DeserializationValueHook = nameof(ReadOffers))]
        public partial class Order { }
    }"#;
    // Such a header is often saved in a legacy encoding.
    folder.write("Custom/Deep/Mine.cs", [b"// \xA9 Shop\n", mine.as_bytes()].concat());
    folder.run(&["fix"]).exits(0);
    assert_eq!(classes(&folder), [""; 0]);
    assert!(folder.check().is_empty());
}

#[test]
fn a_file_of_the_team_s_keeps_a_name_that_we_would_use() {
    let folder = configured(SPEC);
    folder.write(WRAPPER, "// Mine.\n");
    folder.run(&["fix"]).exits(0);
    assert_eq!(folder.read(WRAPPER), "// Mine.\n");
    assert!(folder.read("Custom/OrderApproval.Union2.cs").contains("partial class OrderApproval"));
    assert!(folder.check().is_empty());
}

#[test]
fn doubtful_shorthands_and_unions_that_wait_for_upstream_get_wrappers() {
    let folder = with_types(
        "model Counted { count: int32; }
         model Home { kind: \"parcel\"; address: string; }
         model Locker { kind: \"parcel\"; locker: string; }
         model Order { amount: int32 | Counted; delivery: Home | Locker; }
         @post op create(@body order: Order): Order;",
    );
    assert!(folder.run(&["fix"]).stdout.contains("0 left."));
    assert_eq!(classes(&folder), ["OrderAmount", "OrderDelivery"]);
    assert!(folder.run(&["report"]).stdout.contains("both allow `\"parcel\"`"));
}

#[test]
fn a_model_that_the_sdk_lacks_gets_no_class() {
    let folder = with_types("model Unused { size: string | int32; }\n@get op ping(): void;");
    folder.run(&["fix"]).exits(0);
    assert!(folder.read("client.tsp").contains("Unused.size") && !folder.path("Custom").exists());
}

#[test]
fn an_overlay_whose_csharp_cannot_be_written_is_left_with_the_reason() {
    let folder = with_types(
        "model Order { at: [int32, int32] | string; }\n@post op create(@body order: Order): void;",
    );
    let said = folder.run(&["fix"]).exits(0).stdout;
    assert!(said.contains("no reader can be written for `[int32, int32]`"), "{said}");
    assert!(!folder.path("client.tsp").exists());
    assert!(folder.run(&["fix", "--unsafe"]).stdout.contains("1 of the fixes will not work"));
}

#[test]
fn no_overlay_changes_what_a_part_a_parameter_or_a_text_body_sends() {
    let spec = r#"import "@typespec/http";
using Http;
@service namespace Shop;
model Box { width: int32; height: int32; }
union Size { "auto", int32 }
model Upload { file: HttpPart<File>; size: HttpPart<Size>; image: HttpPart<bytes | bytes[]>; }
@route("/a") op upload(@multipartBody body: Upload): void;
@route("/b") op inline(@multipartBody body: { file: HttpPart<File>; scale: HttpPart<int32 | float64>; }): void;
@route("/c") op find(@query near: Box | int32, @query(#{ explode: true }) ids: int32[] | "all"): void;
@route("/d") op note(@body text: string | int32): void;
"#;
    for options in [&["fix", "--unsafe"][..], &["fix", "--csharp", "Custom"]] {
        let folder = Folder::new(&[("main.tsp", spec)]);
        let said = folder.run(options).exits(0).stdout;
        let counts =
            ["multipart part", "a query", "plain text"].map(|why| said.matches(why).count());
        assert_eq!((counts, folder.files().len()), ([3, 2, 1], 1), "{said}");
    }
}

#[test]
fn a_list_in_a_query_needs_no_csharp() {
    let folder = Folder::new(&[(
        "main.tsp",
        "import \"@typespec/http\";\nop find(@Http.query tag: string | string[]): void;\n",
    )]);
    folder.run(&["fix"]).exits(0);
    assert!(folder.read("client.tsp").contains("tag, string[], \"csharp\")"));
}

#[test]
fn a_namespace_that_ends_in_the_name_of_a_client_gets_an_underscore() {
    let pet = "model Pet { age: string | int32; }";
    let client = "@Azure.ClientGenerator.Core.";
    for (types, namespace) in [
        (format!("namespace Pets {{ {pet} op read(): Pet; }}"), "Shop._Pets"),
        (format!("namespace Pets {{ {pet} interface Reads {{ read(): Pet; }} }}"), "Shop._Pets"),
        (
            format!(
                "namespace Pets.Models {{ {pet} }} namespace Pets {{ op read(): Models.Pet; }}"
            ),
            "Shop._Pets.Models",
        ),
        (
            format!(
                "interface Reads<T> {{ read(): T; }} namespace Pets {{ {pet} interface All extends Reads<Pet> {{}} }}"
            ),
            "Shop._Pets",
        ),
        (format!("namespace Pets {{ {pet} }} op read(): Pets.Pet;"), "Shop.Pets"),
        (format!("namespace Pets {{ {pet} }} interface Pet {{ read(): Pets.Pet; }}"), "Shop.Pets"),
        (format!("{pet} interface Shop {{ read(): Pet; }}"), "_Shop"),
        (
            format!("{client}clientName(\"Zoo\") namespace Pets {{ {pet} op read(): Pet; }}"),
            "Shop.Pets",
        ),
        (
            format!("namespace Pets {{ {pet} {client}clientLocation(Shop) op read(): Pet; }}"),
            "Shop.Pets",
        ),
        (
            format!(
                "{client}client({{ name: \"Zoo\", service: Shop }}) namespace Pets {{ {pet} op read(): Pet; }}"
            ),
            "Shop.Pets",
        ),
    ] {
        let folder = configured(&format!(
            "import \"@azure-tools/typespec-client-generator-core\";\n@service namespace Shop;\n{types}\n"
        ));
        folder.run(&["fix"]).exits(0);
        let wrapper = folder.read(&format!("Custom/{}.Union.cs", classes(&folder)[0]));
        assert!(wrapper.contains(&format!("\nnamespace {namespace};")), "{types}\n{wrapper}");
    }
}

#[test]
fn an_internal_model_does_not_become_the_type_of_a_public_property() {
    let spec = r#"import "@azure-tools/typespec-client-generator-core";
using Azure.ClientGenerator.Core;
@service namespace Shop;
@access(Access.internal) model Filter { names?: string[]; }
model Order { offers?: string[] | Filter; }
op read(): Order;
"#;
    let folder = Folder::new(&[("main.tsp", spec)]);
    let said = folder.run(&["fix", "--unsafe"]).exits(0).stdout;
    assert!(said.contains("the internal type `Filter` only builds with its C#"), "{said}");
    folder.run(&["fix", "--csharp", "Custom"]).exits(0);
    assert!(
        folder.read("Custom/OrderOffers.Union.cs").contains("    internal OrderOffers(Filter ")
    );
}

#[test]
fn lists_whose_items_overlap_each_get_a_property_of_the_wrapper() {
    let folder = with_types(
        r#"model Cat { type: "cat"; } model Dog { type: "dog"; }
model Pen { pets: (Cat | Dog | int32)[] | (Cat | Dog)[] | Cat[]; }
op read(): Pen;"#,
    );
    folder.run(&["fix"]).exits(0);
    let overlay = folder.read("client.tsp");
    assert_eq!(overlay.matches("One property is set").count(), 2, "{overlay}");
    assert_eq!(classes(&folder).len(), 2, "{overlay}");
}

#[test]
fn a_tag_value_that_two_alternatives_allow_does_not_pick_one() {
    let folder = with_types(
        r#"model Cat { type: "pet"; lives: int32; } model Cow { type: "farm"; }
model Dog { type: "pet"; bark: string; }
model Pen { animal: Cat | Cow | Dog | int32; }
op read(): Pen;"#,
    );
    folder.run(&["fix"]).exits(0);
    let wrapper = folder.read("Custom/PenAnimal.Union.cs");
    assert!(wrapper.contains(r#"JsonShape.Tagged("type", "farm")"#), "{wrapper}");
    assert!(wrapper.contains(r#""lives""#) && wrapper.contains(r#""bark""#), "{wrapper}");
}
