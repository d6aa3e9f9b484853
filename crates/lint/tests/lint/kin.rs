//! Unions that differ, and still share a type so that no JSON is described twice.

use crate::{CARDS, fixed, reports, tester};

const GIFT: &str = "model Gift { type: \"gift\"; code: string; }\n";
const SALES: &str = "model ShopOrder { pay: Card | Bank | Cash; }
    model ShopRefund { pay: Card | Bank | Gift; }";

/// The overlay file that `fix --unsafe` writes, after which nothing is left to report.
fn written(spec: &str) -> String {
    let client = fixed(&[("main.tsp", spec)]).remove("client.tsp").unwrap();
    assert_eq!(reports(&[("client.tsp", &client), ("main.tsp", spec)]), [""; 0], "{client}");
    client
}

fn models(text: &str) -> Vec<&str> {
    text.lines().filter_map(|line| line.strip_prefix("model ")?.split(' ').next()).collect()
}

#[test]
fn hierarchies_that_mostly_agree_are_one() {
    let text = written(&format!("{CARDS}{GIFT}{SALES}"));
    assert_eq!(
        models(&text),
        ["ShopPay", "ShopPayCard", "ShopPayBank", "ShopPayCash", "ShopPayGift"]
    );
    assert!(text.contains("ShopOrder.pay, ShopPay,") && text.contains("ShopRefund.pay, ShopPay,"));
}

#[test]
fn the_shared_hierarchy_is_the_same_whichever_union_is_fixed_first() {
    let spec = format!("{CARDS}{GIFT}{SALES}");
    let together = written(&spec);
    for other in ["ShopOrder", "ShopRefund"] {
        let config = format!("ignore:\n  {other}: Later.\n");
        let files = [("main.tsp", &*spec), ("tsp-unions.yaml", &config)];
        let first = fixed(&files).remove("client.tsp").unwrap();
        assert!(!first.contains(&format!("{other}.pay")), "{first}");
        let second = fixed(&[("client.tsp", &first), ("main.tsp", &spec)]).remove("client.tsp");
        let second = second.unwrap();
        assert_eq!(models(&second), models(&together));
        assert!(second.contains(&format!("{other}.pay, ShopPay,")), "{second}");
    }
}

#[test]
fn the_quick_fix_says_that_the_hierarchy_admits_more() {
    let source = format!("{CARDS}{GIFT}{SALES}");
    let fixes = tester("discriminated-union").expect(&source).fixes();
    assert_eq!(
        fixes[0].title,
        "Overlay with the discriminated hierarchy `ShopPay`, which admits 1 further subtype"
    );
}

#[test]
fn hierarchies_stay_apart_without_good_evidence() {
    let other_bank = "model Wire { type: \"bank\"; swift: string; }";
    for unions in [
        "model A { pay: Card | Bank | Cash; } model B { refund: Card | Bank | Gift; }",
        "union A { Card, Bank, Cash } union B { Card, Bank, Gift }",
        "model A { pay: Card | Bank; } model B { pay: Card | Cash | Gift; }",
        "model A { pay: Card | Bank | Cash; } model B { pay: Card | Wire | Cash; }",
    ] {
        let text = written(&format!("{CARDS}{GIFT}{other_bank}{unions}"));
        assert_eq!(text.matches("@discriminator").count(), 2, "{unions}: {text}");
    }
}

#[test]
fn a_wrapper_holds_a_shared_hierarchy_and_is_not_stale() {
    let text = written(&format!(
        "{CARDS}{GIFT}{SALES} model Till {{ taken: boolean | Card | Bank | Cash; }}"
    ));
    assert_eq!(text.matches("@discriminator").count(), 1, "{text}");
}

#[test]
fn a_model_that_is_written_out_shares_the_wrapper_of_its_named_twin() {
    let spec = r#"model Trace { group?: string; flow?: string; }
        model CallDraft { tracing: "auto" | { flow?: string; group?: string; }; }
        model CallSetup { tracing: "auto" | Trace; }"#;
    let text = written(spec);
    assert_eq!(models(&text), ["CallTracing"]);
    assert!(text.contains("custom?: Trace;") && text.contains("CallDraft.tracing, CallTracing,"));

    for unlike in [spec.replacen("flow?", "flow", 1), spec.replacen("tracing", "logging", 1)] {
        assert_eq!(models(&written(&unlike)).len(), 3, "{unlike}");
    }
}
