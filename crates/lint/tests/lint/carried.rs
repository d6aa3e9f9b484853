//! What the SDK team has said of a type holds for its replacement too.

use tsp_unions_lint::{Linter, Safety, Wanted};

use crate::{CARDS, CLIENT, analyse, fixed};

/// The statements that `fix` adds after some that are there, but for the alternates.
fn added(spec: &str, statements: &str) -> Vec<String> {
    let client = format!("{}{statements}\n", CLIENT.replace("// file: client.tsp", ""));
    let text =
        &fixed(&[("client.tsp", &client), ("main.tsp", &format!("{CARDS}{spec}"))])["client.tsp"];
    let new = text.strip_prefix(&client).unwrap().lines();
    let new = new.filter(|line| line.starts_with("@@") && !line.starts_with("@@alternateType"));
    new.map(|line| line.replace(", \"csharp\");", ")")).collect()
}

#[test]
fn a_union_that_only_usage_reaches_stays_in_the_sdk() {
    let said = "@@usage(Pay, Usage.output | Usage.json); @@usage(Pay, Usage.input, \"csharp\");
        @@access(Pay, Access.public); @@usage(Pay, Usage.xml, \"java\");";
    assert_eq!(
        added("union Pay { Card, Bank, null }", said),
        [
            "@@usage(TypedPay, Usage.output | Usage.json)",
            "@@usage(TypedPay, Usage.input)",
            "@@access(TypedPay, Access.public)"
        ]
    );
}

#[test]
fn an_existing_base_gets_the_usage_and_keeps_its_own_name() {
    let spec = "@discriminator(\"k\") model Base { k: string; }
        model A extends Base { k: \"a\"; } model B extends Base { k: \"b\"; } union Pay { A, B }";
    let said = "@@usage(Pay, Usage.output); @@clientName(Pay, \"Money\");";
    assert_eq!(added(spec, said), ["@@usage(Base, Usage.output)"]);
    assert_eq!(added("union Size { int32, float64 }", "@@usage(Size, Usage.output);"), [""; 0]);
}

#[test]
fn a_derived_model_takes_over_from_its_variant() {
    let said = "@@access(Card, Access.internal); @@clientNamespace(Card, \"Shop.Cards\");
        @@clientName(Card, \"Plastic\", \"csharp\");";
    let lines = added("union Pay { Card, Bank }", said);
    let derived = lines[0].strip_prefix("@@access(").unwrap().split(',').next().unwrap();
    assert_eq!(
        lines,
        [
            format!("@@access({derived}, Access.internal)"),
            format!("@@clientNamespace({derived}, \"Shop.Cards\")"),
            "@@clientName(Card, \"Card\")".to_owned(),
            format!("@@clientName({derived}, \"Plastic\")"),
        ]
    );
}

#[test]
fn a_variant_that_stays_in_the_sdk_keeps_its_name() {
    let spec = "union Pay { Card, Bank } model Wallet { card: Card; }";
    assert_eq!(added(spec, "@@clientName(Card, \"Plastic\");"), [""; 0]);
}

#[test]
fn a_variant_of_equal_unions_passes_its_name_on() {
    let spec = "model Order { paid: Card | Bank; refund: Bank | Card | null; }";
    let lines = added(spec, "@@clientName(Card, \"Plastic\");");
    assert!(lines.len() == 2 && lines[1].ends_with("\"Plastic\")"), "{lines:?}");
}

#[test]
fn the_fix_for_a_union_inside_another_names_its_own_replacement() {
    let main = format!("{CARDS}model Order {{ payment: string | (Card | Bank)[]; }}");
    let outcome = Linter::new()
        .fix(&analyse(&[("main.tsp", &main)]), Safety::Unsafe, |_, _| Wanted::InBulk)
        .unwrap();
    let inner = outcome.fixed[1].fix.change.as_ref().unwrap();
    let text = outcome.edits[0].new_text();
    assert!(text.contains(&format!("extends {} {{", inner.replacement)), "{text}");
}
