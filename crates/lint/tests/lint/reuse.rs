//! Types that the project has already, and equal unions that share a new one.

use tsp_unions_lint::Linter;

use crate::{CARDS, CLIENT, analyse, fixed, reports};

fn client(declarations: &str) -> String {
    format!("{}\n{declarations}\n", CLIENT.split_once("client.tsp\n").unwrap().1)
}

/// What `fix --unsafe` adds to the end of an overlay file.
fn added(spec: &str, declarations: &str) -> String {
    let before = client(declarations);
    let after = fixed(&[("client.tsp", &before), ("main.tsp", spec)]).remove("client.tsp").unwrap();
    assert_eq!(reports(&[("client.tsp", &after), ("main.tsp", spec)]), [""; 0], "{after}");
    after.strip_prefix(&before).unwrap_or(&after).to_owned()
}

const TENDER: &str = r#"@discriminator("type") model Tender { type: string; }
    model ByCard extends Tender { ...Card; } model ByBank extends Tender { ...Bank; }"#;

#[test]
fn a_hierarchy_is_used_wherever_it_is_declared() {
    let spec = format!("{CARDS}model Order {{ pay: Card | Bank; }}");
    let statement = "\n@@alternateType(Order.pay, Tender, \"csharp\");\n";
    assert_eq!(added(&spec, TENDER), statement);
    assert!(added(&format!("{spec}{TENDER}"), "").ends_with(statement.trim_start()));
}

#[test]
fn a_hierarchy_with_other_json_is_not_used() {
    let spec = format!("{CARDS}model Order {{ pay: Card | Bank; }}");
    for other in [
        "type: \"bank\"; iban?: string;",
        "type: \"bank\"; iban: int32;",
        "type: \"bank\"; @encodedName(\"application/json\", \"id\") iban: string;",
        "type: \"bank\"; @visibility(Lifecycle.Read) iban: string;",
        "...Bank; ...Record<string>;",
        "...Bank; note: string;",
    ] {
        let text = added(&spec, &TENDER.replace("...Bank;", other));
        assert!(text.contains("Order.pay, OrderPay,"), "{other}: {text}");
    }
    let internal = added(&spec, &format!("@access(Access.internal) {TENDER}"));
    assert!(internal.contains("Order.pay, OrderPay,"), "{internal}");
}

#[test]
fn a_base_among_the_variants_does_not_stand_for_the_others() {
    let spec = format!("{CARDS}{TENDER} model Order {{ pay: Tender | Cash; }}");
    assert!(added(&spec, "").contains("Order.pay, OrderPay,"));
}

const POLICY: &str = r#"union When { string, yes: "always", no: "never" } model Rules { tools?: string[]; users?: string[]; }
    model SdkApproval { first?: Rules; second?: When; }"#;
const TOOL: &str =
    r#"model Tool { approval: "always" | "never" | { tools?: string[]; users?: string[]; }; }"#;

#[test]
fn a_wrapper_is_used_whatever_its_properties_are_called() {
    for text in [added(TOOL, POLICY), added(&format!("{TOOL}{POLICY}"), "")] {
        assert!(text.contains("Tool.approval, SdkApproval,") && !text.contains("model "), "{text}");
    }
}

#[test]
fn a_wrapper_from_the_base_is_replaced_when_the_union_outgrows_it() {
    let spec = format!("{TOOL}{POLICY}");
    let first = fixed(&[("main.tsp", &spec)]).remove("client.tsp").unwrap();
    let grown = spec.replace("approval: ", "approval: boolean | ");
    let mut changed = fixed(&[("client.tsp", &first), ("main.tsp", &grown)]);
    assert!(changed.remove("client.tsp").unwrap().contains("boolean_value?: boolean;"));
    assert!(changed.is_empty());
}

#[test]
fn a_model_that_is_sent_as_an_object_is_no_wrapper() {
    let used = format!("{TOOL}{POLICY} op set(approval: SdkApproval): void;");
    assert!(added(&used, "").contains("model ToolApproval"));
    let text =
        added("model A { b: string | int32; }", "model Paging { after?: string; limit?: int32; }");
    assert!(text.contains("A.b, AB,"), "{text}");
}

#[test]
fn an_enum_is_used_only_under_a_name_that_is_true() {
    let spec = r#"union Quality { string, "low", "high" } model Photo { quality: "low" | "high" | int32; }"#;
    assert!(added(spec, "").contains("preset?: Quality;"));
    assert!(added(&spec.replace("quality", "price"), "").contains("preset?: PhotoPricePreset;"));
}

#[test]
fn a_near_fit_is_offered_and_says_what_it_lacks() {
    let spec = format!("{CARDS}model Order {{ pay: Card | Bank | Cash; }}");
    let overlay = client(TENDER);
    let analysis = analyse(&[("client.tsp", &overlay), ("main.tsp", &spec)]);
    let fixes = Linter::new().run(&analysis).unwrap()[0].fixes(&analysis);
    let [new, near] = &fixes[..] else { panic!("{fixes:?}") };
    assert!(new.is_preferred && !near.is_preferred && !near.is_safe);
    assert_eq!(near.title, "Overlay with the existing `Tender`, which lacks `Cash`");
    let mended = fixed(&[("client.tsp", &near.edits[0].new_text()), ("main.tsp", &spec)]);
    assert!(mended["client.tsp"].contains("model TenderCash extends Tender"));
}

#[test]
fn unions_that_get_the_same_types_share_a_wrapper() {
    let spec = format!(
        "{CARDS}union Only {{ Card }} union Auto {{ \"auto\" }}
        model A {{ pay: string | Only[]; size: \"auto\" | int32; }}
        model B {{ pay: Card[] | string; rate: \"auto\" | float32; }}"
    );
    let text = added(&spec, "");
    assert_eq!((text.matches("model ").count(), text.matches("union ").count()), (3, 1), "{text}");
}

#[test]
fn what_several_areas_share_goes_to_the_common_file() {
    let files = fixed(&[
        (
            "main.tsp",
            "import \"./base/mail/main.tsp\";\nimport \"./base/tax/main.tsp\";\nimport \"./client/mail.client.tsp\";",
        ),
        ("base/mail/main.tsp", "model Mail { to: string | string[]; }"),
        ("base/tax/main.tsp", "model Tax { codes: string | string[]; }"),
        ("client/mail.client.tsp", ""),
    ]);
    assert!(files["client/models/common.models.tsp"].contains("model OneOrMoreStrings {"));
    assert!(!files["client/tax.client.tsp"].contains("mail"));
}

#[test]
fn a_new_wrapper_holds_a_hierarchy_that_exists() {
    let text = added(&format!("{CARDS}model Order {{ pay: Card | Bank | boolean; }}"), TENDER);
    assert!(text.contains("pay?: Tender;") && text.matches("model ").count() == 1, "{text}");
}

#[test]
fn a_wrapper_may_hold_the_base_of_its_only_variant() {
    let spec = r#"@discriminator("type") model Setup { type: string; }
        model AutoSetup extends Setup { type: "auto"; a: string; b: string; } model Tool { box: string | AutoSetup; }"#;
    assert!(
        added(spec, "model SdkBox { id?: string; setup?: Setup; }").contains("Tool.box, SdkBox,")
    );
}

#[test]
fn a_part_of_a_wrapper_stays_in_its_area_if_the_other_areas_have_their_wrapper() {
    let files = fixed(&[
        (
            "main.tsp",
            "import \"./base/mail/main.tsp\";\nimport \"./base/tax/main.tsp\";\nimport \"./client/mail.client.tsp\";",
        ),
        ("base/mail/main.tsp", "model Mail { retries: \"auto\" | int32; }"),
        ("base/tax/main.tsp", "model Tax { rate: \"auto\" | float32; }"),
        (
            "client/mail.client.tsp",
            "import \"../base/mail/main.tsp\";
            model SdkRetries { integer?: int32; mode?: Mode; } enum Mode { auto }",
        ),
    ]);
    assert!(files["client/mail.client.tsp"].contains("Mail.retries, SdkRetries,"));
    assert!(files["client/tax.client.tsp"].contains("union AutoKeyword {"), "{files:#?}");
}

#[test]
fn a_file_that_another_new_import_brings_is_not_imported() {
    let files = fixed(&[
        ("main.tsp", "import \"./base/shop/main.tsp\";\nimport \"./client/mail.client.tsp\";"),
        (
            "base/shop/main.tsp",
            "import \"./cards/all.tsp\";\nmodel Order { pay: Card | Gift; } model Gift { type: \"gift\"; a: string; }",
        ),
        ("base/shop/cards/all.tsp", CARDS),
        ("client/mail.client.tsp", ""),
    ]);
    let imports = files["client/models/shop.models.tsp"].lines();
    let imports: Vec<_> = imports.filter(|line| line.starts_with("import ")).collect();
    assert_eq!(imports, ["import \"../../base/shop/main.tsp\";"]);
}
