//! Fixes that ask the user something first.

use crate::lsp::list;
use crate::*;

/// An editor with our extension, which can ask about these topics.
pub fn asking(topics: &[&str]) -> Value {
    let mut params = extension();
    params["capabilities"]["experimental"]["tspUnions"]["questions"] = json!(topics);
    params
}

/// The questions of an action, each as `topic: proposal`.
pub fn questions(action: &Value) -> Vec<String> {
    let all = list(&action["command"]["arguments"][0]["questions"]);
    let text = |it: &Value, key: &str| it[key].as_str().unwrap().to_owned();
    all.iter().map(|it| format!("{}: {}", text(it, "topic"), text(it, "value"))).collect()
}

/// The parameters of `tspUnions/answer`.
pub fn answering(action: &Value, answers: Value) -> Value {
    assert_eq!(action["command"]["command"], "tspUnions.ask");
    assert!(action.get("edit").is_none() && action.get("data").is_none(), "{action}");
    let mut params = action["command"]["arguments"][0]["action"].clone();
    params["answers"] = answers;
    params
}

#[test]
fn ignore_asks_for_the_reason_and_leaves_a_blank_without_one() {
    let (_folder, mut client) = editing(asking(&["reason", "unheard of"]));
    for (property, reason) in [("payment", "Ours: see #12"), ("limit", " ")] {
        let ignore = client.action(SPEC, property, "Ignore");
        assert_eq!(questions(&ignore), ["reason: "]);
        let fix =
            client.request("tspUnions/answer", answering(&ignore, json!({ "reason": reason })));
        client.apply(&fix["edit"]);
    }
    let config = r#"ignore:
  "Shop.Order.payment": "Ours: see #12"
  "Shop.Order.limit": "TODO: give the reason"
"#;
    assert_eq!(client.text("tsp-unions.yaml"), config);
    assert_eq!(client.squiggles(), ALL[2..]);
}

#[test]
fn a_client_that_cannot_ask_gets_the_blank() {
    let (_folder, mut client) = editing(capable());
    let ignore = client.action(SPEC, "payment", "Ignore");
    client.apply(&ignore["edit"]);
    assert!(client.text("tsp-unions.yaml").ends_with(": \"TODO: give the reason\"\n"));
}

#[test]
fn a_new_type_gets_the_name_that_is_typed() {
    let (_folder, mut client) = editing(asking(&["name"]));
    let fix = client.action(SPEC, "payment", "Overlay");
    assert_eq!(questions(&fix), ["name: OrderPayment"]);
    for (name, why) in [("Card", "named `Card` already"), ("a b", "no name for a type")] {
        let error = client.error("tspUnions/answer", answering(&fix, json!({ "name": name })));
        assert_has(error["message"].as_str().unwrap(), why);
    }
    let named = client.request("tspUnions/answer", answering(&fix, json!({ "name": " Tender " })));
    client.apply(&named["edit"]);
    assert_has(&client.text(CLIENT), "@@alternateType(Order.payment, Tender, ");
    assert_has(&client.text(MODELS), "model Tender {");
    assert!(!client.text(MODELS).contains("OrderPayment"));
    assert_eq!(client.squiggles(), ALL[1..]);
}

#[test]
fn no_name_is_asked_for_if_no_type_is_made_or_the_user_says_so() {
    let (_folder, mut client) = editing(asking(&["name"]));
    assert_eq!(questions(&client.action(SPEC, "offers", "Overlay with the longhand")), NONE);
    let settings = json!({ "tspUnions": { "askForName": false } });
    client.notify("workspace/didChangeConfiguration", json!({ "settings": settings }));
    assert_eq!(questions(&client.action(SPEC, "payment", "Overlay")), NONE);
}
