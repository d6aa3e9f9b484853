use tsp_unions_lint::Severity;

use crate::{CARDS, CLIENT, tester};

fn fixes(rule: &str, source: &str) -> Vec<String> {
    let fixes = tester(rule).expect(source).fixes().into_iter();
    fixes.map(|fix| format!("{}{}", if fix.is_preferred { "* " } else { "" }, fix.title)).collect()
}

#[test]
fn a_tagged_union_gets_a_hierarchy() {
    let tester = tester("discriminated-union");
    let found = tester.expect(&format!(
        "namespace Shop;\n{CARDS}model Order {{ payment?: Card | Bank | null; }}"
    ));
    found.to_emit_diagnostics(&[(
        "Card | Bank | null",
        "`Order.payment` is a union of models tagged by `type`",
    )]);
    found.apply_code_fix("hierarchy").to_equal(
        r#"
import "./main.tsp";
import "@azure-tools/typespec-client-generator-core";

using Azure.ClientGenerator.Core;

namespace Shop;

@discriminator("type")
model OrderPayment {
  type: string;
}

model OrderPaymentCard extends OrderPayment {
  ...Card;
}

model OrderPaymentBank extends OrderPayment {
  ...Bank;
}

@@alternateType(Order.payment, OrderPayment | null, "csharp");
"#,
    );
}

#[test]
fn a_report_points_to_components_and_uses() {
    let tester = tester("discriminated-union");
    let found =
        tester.expect(&format!("{CARDS}union Pay {{ Card, Bank }}\nmodel Order {{ pay: Pay[]; }}"));
    found.to_emit_diagnostics(&[("Pay", "tagged by `type`")]);
    let related: Vec<_> =
        found.diagnostics()[0].related.iter().map(|related| &related.message).collect();
    assert_eq!(related, ["Component `Card`", "Component `Bank`", "Used by `Order.pay`"]);
}

#[test]
fn an_existing_base_is_used_and_its_further_subtypes_are_mentioned() {
    let source = r#"
        @discriminator("kind") model Shape { kind: string; }
        model Dot extends Shape { kind: "dot"; }
        model Line extends Shape { kind: "line"; }
        model Arc extends Shape { kind: "arc"; }
        model Drawing { first: Dot | Line; }"#;
    assert_eq!(
        fixes("discriminated-union", source),
        ["* Overlay with the existing base `Shape`, which admits 1 further subtype"]
    );
}

#[test]
fn colliding_tags_get_no_fix() {
    let tester = tester("discriminated-union");
    let found = tester.expect(&format!(
        "{CARDS}model Wire {{ type: \"bank\"; }}\nmodel Order {{ pay: Bank | Wire; }}"
    ));
    found.to_emit_diagnostics(&[(
        "Bank | Wire",
        "`Bank` and `Wire` both allow `\"bank\"` for `type`. Ask upstream",
    )]);
    assert!(found.fixes().is_empty());
}

#[test]
fn titles_say_what_is_unsafe_and_the_best_is_preferred() {
    assert_eq!(
        fixes("non-discriminated-union", "model A { n: int32 | float64; }"),
        ["* Overlay with `float64`"]
    );
    assert_eq!(
        fixes("non-discriminated-union", "model A { b: string | string[]; }"),
        [
            "* Overlay with the wrapper `AB` (needs a custom C# serializer)",
            "Overlay with the array `string[]` (needs a custom C# serializer)"
        ],
    );
    let query = "import \"@typespec/http\"; op list(@Http.query tag: string | string[]): void;";
    assert!(fixes("non-discriminated-union", query)[0].starts_with("* Overlay with the array"));
    assert_eq!(
        fixes("shorthand-union", "model Ref { id: string; } model Post { author: string | Ref; }"),
        [
            "* Overlay with the longhand `Ref` (needs a custom C# serializer)",
            "Overlay with the wrapper `PostAuthor` (needs a custom C# serializer)"
        ],
    );
}

#[test]
fn a_tagged_union_whose_copy_needs_a_wrapper_is_unsafe() {
    let tester = tester("discriminated-union");
    let found = tester.expect(r#"model A { b: { t: "x"; size: "auto" | int32 } | { t: "y" }; }"#);
    assert!(!found.fixes()[0].is_safe);
}

#[test]
fn a_low_confidence_shorthand_is_an_info_with_no_preferred_fix() {
    let tester = tester("shorthand-union");
    let found = tester.expect("model Limit { count: int32; } model A { limit: int32 | Limit; }");
    found.to_emit_diagnostics(&[("int32 | Limit", "may be a shorthand union")]);
    assert_eq!(found.diagnostics()[0].severity, Severity::Info);
    assert_eq!(
        found.fixes().iter().map(|fix| fix.is_preferred).collect::<Vec<_>>(),
        [false, false]
    );
}

#[test]
fn an_addressed_union_is_not_reported_unless_the_scope_is_another() {
    let tester = tester("non-discriminated-union");
    let source = |scope| {
        format!(
            "model A {{ n: int32 | float64; }}{CLIENT}@@alternateType(A.n, float64, \"{scope}\");"
        )
    };
    tester.expect(&source("!python")).to_be_valid();
    tester.expect(&source("python")).to_emit_diagnostics(&[("int32 | float64", "covers all")]);
}

#[test]
fn flattened_variants_takes_options() {
    let source = r#"model Pay { type: "card" | "bank"; last4?: string; iban?: string; }"#;
    tester("flattened-variants")
        .expect(source)
        .to_emit_diagnostics(&[("Pay", "looks like 2 variants")]);
    tester("flattened-variants").options("{ min-values: 3 }").expect(source).to_be_valid();
}

#[test]
fn base_modified_reports_the_first_line_that_differs() {
    let source = |ours: &str, upstream: &str| {
        format!(
            "// file: spec/main.tsp\n{ours}\n// file: up/{upstream}\nmodel A {{}}\nmodel B {{}}\n// file: tsp-unions.yaml\nbase: [spec/**]\nupstream: {{ checkout: up }}"
        )
    };
    let tester = tester("base-modified");
    tester.expect(&source("model A {}\r\nmodel B {}", "main.tsp")).to_be_valid();
    tester
        .expect(&source("model A {}\nmodel C {}", "main.tsp"))
        .to_emit_diagnostics(&[("model C {}", "differs from upstream's `main.tsp`")]);
    tester
        .expect(&source("model A {}", "other.tsp"))
        .to_emit_diagnostics(&[("model A {}", "Upstream has no `main.tsp`")]);
}

#[test]
fn a_hierarchy_is_unsafe_where_the_generator_cannot_read_every_variant() {
    let is_safe = |source: &str| {
        let analysis = crate::analyse(&[("main.tsp", &format!("{CARDS}{source}"))]);
        tsp_unions_lint::Linter::new().run(&analysis).unwrap()[0].fixes(&analysis)[0].is_safe
    };
    let with_default = |default: &str| {
        let options = "#{ envelope: \"none\", discriminatorPropertyName: \"type\" }";
        is_safe(&format!(
            "@discriminated({options}) union Pay {{ card: Card, bank: Bank, {default} }}"
        ))
    };
    assert!(with_default("{ type: string; note: string }"));
    assert!(!with_default("{ type: string; iban: int32 }"));
    assert!(!with_default("{ note: string }"));
    assert!(!with_default("Record<unknown>"));
    assert!(!is_safe("model Order { payment: Card | { type?: \"cash\" }; }"));
}
