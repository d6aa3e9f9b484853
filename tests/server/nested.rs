//! A union inside another is hinted at and acted on once.

use crate::lsp::list;
use crate::*;

const NESTED: &str = r#"model Card { type: "card"; }
model Bank { type: "bank"; }
model Order {
  alike: string | (int32 | boolean)[];
  mixed: string | (Card | Bank)[];
  apart: (float32 | boolean)[] | string;
}
op place(order: Order): void;
"#;

#[test]
fn a_place_has_one_hint() {
    let (_folder, mut client) = single(NESTED);
    let mut params = client.document("main.tsp");
    let at = |line| json!({ "line": line, "character": 0 });
    params["range"] = json!({ "start": at(0), "end": at(7) });
    let hints = list(&client.request("textDocument/inlayHint", params));
    let plain = "non-discriminated";
    assert_eq!(
        strings(&hints, "/label"),
        [plain, "non-discriminated, discriminated inside", plain, plain]
    );
    assert_eq!(hints[0]["tooltip"], "A non-discriminated union. C# gets BinaryData.");
}

#[test]
fn each_action_is_offered_once() {
    let (_folder, mut client) = single(NESTED);
    for (inner, outer) in [("int32", "string | (int32"), ("float32", "string;\n}")] {
        let titles = strings(&client.actions("main.tsp", inner), "/title");
        assert_eq!(titles, strings(&client.actions("main.tsp", outer), "/title"));
    }
    let mut actions = client.actions("main.tsp", "Card | Bank");
    actions.retain(|action| action["isPreferred"] == true);
    assert_eq!(actions.len(), 1, "{actions:#?}");
}

#[test]
fn one_ignore_covers_the_whole_property() {
    let (_folder, mut client) = single(NESTED);
    let ignore = client.action("main.tsp", "int32", "Ignore");
    client.apply(&ignore["edit"]);
    let rest = client.squiggles();
    assert!(rest.len() == 4 && rest.iter().all(|it| !it.starts_with("main.tsp:4")), "{rest:?}");
}
