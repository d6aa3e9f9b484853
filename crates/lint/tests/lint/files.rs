//! Where overlays go, and how they fit into what is there.

use tsp_unions_lint::{Linter, Safety, Wanted};

use crate::{CARDS, analyse, fixed, reports};

const SPEC: &str = "namespace Shop;\nmodel A { b: int32 | float64; }\n";
const LIBRARY: &str = "import \"@azure-tools/typespec-client-generator-core\";";

fn added_to(client: &str, spec: &str) -> String {
    let text = fixed(&[("main.tsp", spec), ("client.tsp", client)]).remove("client.tsp").unwrap();
    assert_eq!(reports(&[("main.tsp", spec), ("client.tsp", &text)]), [""; 0], "{text}");
    text
}

fn reason_left(files: &[(&str, &str)]) -> String {
    let outcome = Linter::new()
        .fix(&analyse(files), Safety::Unsafe, |found, _| {
            if found.site.is_some() { Wanted::InBulk } else { Wanted::No }
        })
        .unwrap();
    assert!(outcome.edits.is_empty());
    outcome.left[0].reason.clone()
}

#[test]
fn an_existing_file_keeps_its_text_and_its_line_ends() {
    let client =
        "// Ours.\r\nimport \"./main.tsp\"; // The spec.\r\n\r\n@@doc(Shop.A, \"A\"); // Last";
    let expected = format!(
        "// Ours.\nimport \"./main.tsp\"; // The spec.\n{LIBRARY}\n\nusing Azure.ClientGenerator.Core;\nusing Shop;\n\n\
         @@doc(Shop.A, \"A\"); // Last\n\n@@alternateType(A.b, float64, \"csharp\");\n"
    );
    assert_eq!(added_to(client, SPEC), expected.replace('\n', "\r\n"));
}

#[test]
fn a_file_with_nothing_but_a_heading_keeps_it_on_top() {
    for heading in ["// Copyright.", "// Copyright.\n", "/* Copyright. */\n\n"] {
        let text = added_to(heading, SPEC);
        assert!(text.starts_with(heading) && text.contains("\nimport \"./main.tsp\";\n"), "{text}");
    }
}

#[test]
fn a_using_that_would_make_a_name_ambiguous_is_not_added() {
    let spec = format!("{SPEC}model Usage {{}}");
    let text =
        added_to("import \"./main.tsp\";\nusing Shop;\nmodel Mine { usage: Usage; }\n", &spec);
    assert!(
        text.ends_with("@@Azure.ClientGenerator.Core.alternateType(A.b, float64, \"csharp\");\n"),
        "{text}"
    );
}

#[test]
fn a_shadowed_name_is_qualified() {
    let text =
        added_to("import \"./main.tsp\";\nnamespace Mine;\nmodel A {}\nscalar float64;\n", SPEC);
    assert!(text.ends_with("@@alternateType(Shop.A.b, TypeSpec.float64, \"csharp\");\n"), "{text}");
}

#[test]
fn types_go_into_a_block_or_into_the_file_s_own_namespace() {
    let spec = "namespace Shop;\nmodel A { b: string | int32; }";
    assert!(
        added_to("import \"./main.tsp\";\nmodel Mine {}\n", spec)
            .contains("\nnamespace Shop {\n  // One property")
    );
    assert!(
        !added_to("import \"./main.tsp\";\nnamespace Mine;\n", spec).contains("namespace Shop")
    );
}

#[test]
fn a_later_fix_shares_the_type_of_an_earlier_one() {
    for union in [
        "Card | Bank",
        "string | int32",
        "\"auto\" | { size: int32 | boolean }",
        "{ t: \"a\"; c: Card | Cash } | { t: \"b\" }",
    ] {
        let spec = format!("{CARDS}model A {{ b: {union}; }}");
        let first = fixed(&[("main.tsp", &spec)]).remove("client.tsp").unwrap();
        let second = added_to(&first, &format!("{spec} model C {{ d: ({union})[]; }}"));
        assert!(
            second
                .strip_prefix(&first)
                .unwrap()
                .ends_with("@@alternateType(C.d, AB[], \"csharp\");\n"),
            "{second}"
        );
        assert_eq!(second.matches("model ").count(), first.matches("model ").count(), "{second}");
    }
}

#[test]
fn a_name_does_not_depend_on_which_union_is_fixed_first() {
    let analysis = analyse(&[(
        "main.tsp",
        &format!(
            "{CARDS}model NewOrder {{ pay: Card | Bank; }} model OldOrder {{ pay: Bank | Card; }}"
        ),
    )]);
    let diagnostics = Linter::new().run(&analysis).unwrap();
    let titles: Vec<_> =
        diagnostics.iter().map(|found| found.fixes(&analysis).remove(0).title).collect();
    assert_eq!(titles, ["Overlay with the discriminated hierarchy `OrderPay`"; 2]);
}

#[test]
fn the_config_chooses_files_scope_and_prefix() {
    let config = "base: [spec/**]\noverlay: { client: \"sdk/{area}.tsp\", models: sdk/types.tsp, scope: dotnet, type-prefix: Net }";
    let files = fixed(&[
        ("main.tsp", "import \"./spec/shop/a.tsp\";\n"),
        ("spec/shop/a.tsp", "namespace Shop;\nunion Size { string, int32 }\nmodel A { b: Size; }"),
        ("tsp-unions.yaml", config),
    ]);
    assert_eq!(files.keys().collect::<Vec<_>>(), ["main.tsp", "sdk/shop.tsp", "sdk/types.tsp"]);
    assert!(
        files["sdk/shop.tsp"].contains("@@alternateType(Size, NetSize, \"dotnet\");"),
        "{files:#?}"
    );
    assert_eq!(files["main.tsp"], "import \"./spec/shop/a.tsp\";\nimport \"./sdk/shop.tsp\";\n");
}

#[test]
fn a_retired_file_that_could_not_be_imported_is_left_alone() {
    let files = fixed(&[
        ("main.tsp", "import \"./base/shop/main.tsp\";\n"),
        ("base/shop/main.tsp", "namespace Shop;\nmodel A { b: string | int32; }"),
        ("client/models/shop.models.tsp", "namespace Shop;\nmodel A {}"),
    ]);
    assert_eq!(files.keys().collect::<Vec<_>>(), ["client/shop.client.tsp", "main.tsp"]);
    assert!(files["client/shop.client.tsp"].contains("model AB {"));
}

#[test]
fn a_broken_overlay_file_is_not_written_to() {
    assert!(
        reason_left(&[("main.tsp", SPEC), ("client.tsp", "import \"./main.tsp\";\nmodel {")])
            .contains("client.tsp has a syntax error")
    );
}

#[test]
fn a_stray_file_is_not_drawn_into_the_project_beside_it() {
    assert!(
        reason_left(&[("scratch.tsp", SPEC), ("main.tsp", "")])
            .contains("scratch.tsp is not imported by")
    );
    assert!(
        reason_left(&[("b.tsp", SPEC), ("a.tsp", ""), ("client.tsp", "import \"./a.tsp\";")])
            .contains("b.tsp is not imported by")
    );
}

#[test]
fn what_does_not_resolve_is_never_copied() {
    let reason = reason_left(&[("main.tsp", "model A { b: { c: int32 | float64; d: Gone }[]; }")]);
    assert_eq!(reason, "No overlay was written, because `Gone` is not declared.");
}

#[test]
fn a_property_that_is_declared_twice_is_copied_once() {
    let spec = "model Base {}\nmodel Card extends Base { type: \"card\"; n: int32; n: int32; }\n\
                model Bank { type: \"bank\"; }\nmodel Order { pay: Card | Bank; }\n";
    let client = &fixed(&[("main.tsp", spec)])["client.tsp"];
    assert!(client.contains("model OrderPayCard extends OrderPay {\n  ...Card;\n}"), "{client}");
}
