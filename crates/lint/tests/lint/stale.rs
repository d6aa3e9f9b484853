use crate::{CARDS, CLIENT, fixed, reports, tester};

/// Fixes a spec, changes it, and gives the test's source with the overlay as it was.
fn after_sync(spec: &str, old: &str, new: &str) -> String {
    let spec = format!("namespace Shop;\n{CARDS}{spec}");
    assert!(spec.contains(old));
    format!(
        "{}\n// file: client.tsp\n{}",
        spec.replacen(old, new, 1),
        fixed(&[("main.tsp", &spec)])["client.tsp"]
    )
}

#[track_caller]
fn check_gain(spec: &str, old: &str, new: &str, message: &str, added: &str) {
    let tester = tester("stale-overlay");
    let found = tester.expect(&after_sync(spec, old, new));
    assert!(
        matches!(found.diagnostics(), [only] if only.message.contains(message)),
        "{:#?}",
        found.diagnostics()
    );
    let text = found.apply_code_fix(&found.fixes()[0].id).text();
    assert!(text.contains(added), "{text}");
}

#[test]
fn a_hierarchy_gains_a_model() {
    let derived = "model OrderPayCash extends OrderPay {\n  ...Cash;\n}\n";
    check_gain(
        "model Order { pay: Card | Bank; }",
        "| Bank;",
        "| Bank | Cash;",
        "`OrderPay` lacks `Cash`, which `Order.pay` allows",
        derived,
    );
    check_gain(
        "model Order { pay?: Record<Card | Bank> | null; }",
        "| Bank>",
        "| Bank | Cash>",
        "lacks `Cash`",
        "...Cash;",
    );
    check_gain(
        "union Pay { Card, Bank }",
        ", Bank }",
        ", Bank, Cash }",
        "`TypedPay` lacks `Cash`",
        "model PayCash extends TypedPay",
    );
    check_gain(
        "model Order { rows: { pay: Card | Bank }[]; }",
        "| Bank }",
        "| Bank | Cash }",
        "`OrderRowPay` lacks `Cash`",
        "...Cash;",
    );
    check_gain(
        "model Order { pay: string | (Card | Bank)[]; }",
        "| Bank)",
        "| Bank | Cash)",
        "lacks `Cash`",
        "...Cash;",
    );
    check_gain(
        "model Order { pay: Card | Bank; }",
        "\"bank\";",
        "\"bank\" | \"wire\";",
        "lacks `type: \"wire\"`",
        "type: \"wire\";",
    );
    check_gain(
        "@discriminated union Pay { a: Card, b: Bank }",
        "b: Bank }",
        "b: Bank, c: Cash }",
        "lacks `Cash`",
        "value: Cash;",
    );
}

#[test]
fn a_wrapper_gains_a_property_and_an_enum_a_string() {
    let property = "  int32_value?: int32;\n  boolean_value?: boolean;\n}";
    check_gain(
        "model A { b: string | int32; }",
        "| int32",
        "| int32 | boolean",
        "`AB` lacks `boolean`",
        property,
    );
    check_gain(
        "model A { b: \"auto\" | int32; }",
        "| int32",
        "| \"max\" | int32",
        "lacks `\"max\"`",
        "  auto: \"auto\",\n  max: \"max\",\n}",
    );
    check_gain(
        "model A { b: boolean | Card; }",
        "| Card;",
        "| Card | Bank;",
        "lacks `Bank`",
        "bank?: Bank;",
    );
    check_gain(
        "model A { b: \"no\" | Card | Bank; }",
        "| Bank;",
        "| Bank | Cash;",
        "lacks `Cash`",
        "...Cash;",
    );
    check_gain(
        "model P { x: int32; } model A { b: boolean | Card; }",
        "| Card;",
        "| Card | P;",
        "lacks `P`",
        "p?: P;",
    );
    check_gain(
        "scalar s extends string; model A { b: s | \"x\"; }",
        "| \"x\"",
        "| \"x\" | \"y\"",
        "lacks `\"y\"`",
        "y: \"y\",",
    );
}

#[test]
fn a_hierarchy_that_cannot_take_the_variant_is_replaced() {
    let statement = "bare value.\n@@alternateType(Order.pay, TypedOrderPay, \"csharp\");\n";
    check_gain(
        "model Order { pay: Card | Bank; }",
        "| Bank;",
        "| Bank | boolean;",
        "`OrderPay` lacks `boolean`",
        statement,
    );
    check_gain(
        "model Order { pay: Card | Bank; }",
        "| Bank;",
        "| Bank | boolean;",
        "lacks",
        " pay?: OrderPay;",
    );
    check_gain(
        "model A { b: string | Card; }",
        "| Card;",
        "| Card | Bank;",
        "`Card` lacks `Bank`",
        "@@alternateType(A.b, AB,",
    );
    let shapes = r#"@discriminator("type") model Shape { type: string; }
        model Dot extends Shape { type: "dot"; } model Arc extends Shape { type: "arc"; } model A { b: Dot | Arc; }"#;
    check_gain(
        shapes,
        "| Arc;",
        "| Arc | Cash;",
        "`Shape` lacks `Cash`",
        "@@alternateType(A.b, AB, \"csharp\");",
    );
}

#[test]
fn a_shared_type_gains_a_variant_once() {
    let spec = "model A { b: Card | Bank; c: Card | Bank; }";
    let source = after_sync(spec, spec, &spec.replace("| Bank", "| Bank | Cash"));
    let (main, client) = source.split_once("// file: client.tsp\n").unwrap();
    let client = &fixed(&[("main.tsp", main), ("client.tsp", client)])["client.tsp"];
    assert_eq!(client.matches("...Cash;").count(), 1, "{client}");
    assert!(reports(&[("main.tsp", main), ("client.tsp", client)]).is_empty());
}

#[test]
fn a_renamed_property_is_reported_and_the_overlay_can_follow_it() {
    let tester = tester("stale-overlay");
    let found = tester.expect(&after_sync(
        "model Order { pay: Card | Bank; other: Card | Cash; }",
        "pay:",
        "payment:",
    ));
    found.to_emit_diagnostics(&[("Order.pay", "`Order.pay` is not declared")]);
    assert!(found.fixes().iter().all(|fix| !fix.is_preferred));
    assert!(
        found
            .apply_code_fix("retarget")
            .text()
            .contains("@@alternateType(Order.payment, OrderPay, \"csharp\");")
    );
    assert!(!found.apply_code_fix("remove").text().contains("Order.pay,"));
}

#[test]
fn a_variant_that_is_gone_is_reported() {
    let source = after_sync(
        "model Order { pay: Card | Bank | Cash; }",
        "model Cash { type: \"cash\"; }\n",
        "",
    )
    .replace(" | Cash;", ";");
    tester("stale-overlay")
        .expect(&source)
        .to_emit_diagnostics(&[("Cash", "`OrderPayCash` stands for a variant that is gone")]);
}

#[test]
fn a_hand_written_wrapper_is_added_to_in_its_own_style() {
    let overlay = "model Either { text?: string; count?: int32 }\n@@alternateType(A.b, Either);";
    let tester = tester("stale-overlay");
    let found =
        tester.expect(&format!("model A {{ b: string | int32 | boolean; }}{CLIENT}{overlay}"));
    found.to_emit_diagnostics(&[("Either", "lacks `boolean`")]);
    assert!(found.apply_code_fix("add-variants").text().contains("count?: int32;\n"));
}

#[test]
fn narrowing_on_purpose_is_not_stale() {
    let spec = format!("{CARDS}model Ref {{ id?: string; note?: string; }} enum Mode {{ a, b }}");
    for (union, alternate, types) in [
        ("string | Ref", "Ref", ""),
        ("string | Ref", "MyRef", "model MyRef { id?: string; note?: string; }"),
        ("Mode | Card | Bank", "string", ""),
        ("Card | Bank", "Card", ""),
        ("string | Card[]", "Card[]", ""),
        ("Card | Bank", "unknown", ""),
        ("Card | Bank", "Flat", "model Flat { type?: string; last4?: string; iban?: string; }"),
        ("Card | Bank", "Either", "model Either { card?: Card; bank?: Bank; }"),
        ("\"a\" | \"b\" | int32", "Either", "model Either { text?: string; count?: int64; }"),
    ] {
        let source = format!(
            "{spec} model A {{ b: {union}; }}{CLIENT}{types}\n@@alternateType(A.b, {alternate});"
        );
        assert!(
            tester("stale-overlay").expect(&source).diagnostics().is_empty(),
            "{union} as {alternate}"
        );
    }
}

#[test]
fn a_target_behind_a_missing_import_is_not_called_gone() {
    tester("stale-overlay")
        .expect(&format!("import \"./gone.tsp\";{CLIENT}@@alternateType(Gone.b, string);"))
        .to_be_valid();
}

#[test]
fn a_nested_hierarchy_gains_a_model_under_its_second_tag() {
    let spec = |subs: &[&str]| {
        let variants: String =
            subs.iter().map(|sub| format!(" | {{ type: \"b\", sub: \"{sub}\" }}")).collect();
        format!("model A {{ type: \"a\"; }} model M {{ value: A{variants}; }}")
    };
    for before in [&["c"][..], &["c", "d"]] {
        let client = crate::fixed(&[("main.tsp", &spec(before))]).remove("client.tsp").unwrap();
        let grown = spec(&["c", "d", "e"]);
        let files = [("client.tsp", client.as_str()), ("main.tsp", &grown)];
        assert_eq!(crate::reports(&files), ["stale-overlay: M.value"], "{client}");
        let client = crate::fixed(&files).remove("client.tsp").unwrap();
        assert!(
            client.contains("`sub`: \"e\"") && client.contains("@discriminator(\"sub\")"),
            "{client}"
        );
        assert_eq!(crate::reports(&[("client.tsp", &client), ("main.tsp", &grown)]), [""; 0]);
    }
}
