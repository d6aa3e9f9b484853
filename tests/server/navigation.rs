use crate::lsp::list;
use crate::*;

fn definition(client: &mut Client, file: &str, mark: &str) -> Option<String> {
    let found = client.request("textDocument/definition", client.at(file, mark));
    found.is_object().then(|| client.show(&found))
}

fn hints(client: &mut Client, lines: std::ops::Range<u32>) -> Vec<String> {
    let mut params = client.document(SPEC);
    let at = |line| json!({ "line": line, "character": 0 });
    params["range"] = json!({ "start": at(lines.start), "end": at(lines.end) });
    strings(&list(&client.request("textDocument/inlayHint", params)), "/label")
}

#[test]
fn definition_follows_names_and_imports() {
    let (_folder, mut client) = editing(capable());
    assert_eq!(definition(&mut client, SPEC, "Ba$nk").unwrap(), "base/parts.tsp: Bank");
    assert_eq!(definition(&mut client, SPEC, "Order {").unwrap(), "base/orders.tsp: Order");
    assert_eq!(definition(&mut client, SPEC, "parts.tsp").unwrap(), "base/parts.tsp: ");
    assert_eq!(definition(&mut client, SPEC, "int32"), None, "a built-in library is no file");
    assert_eq!(definition(&mut client, SPEC, "mo$del"), None);
}

#[test]
fn definition_reaches_every_kind_of_name() {
    let (_folder, mut client) = single(
        "using Outer.Inner;
         namespace Outer.Inner { enum Kind { one } alias Id = string; extern dec mark(target: unknown); }
         @mark model Box<Item> { item: Item; kind: Kind.one; id: Id; }
         model Plain { size: int32; }
         @@doc(Plain.size, \"Big.\");",
    );
    let cases = [
        ("Item;", "Item"),
        ("Kind.$one", "one"),
        ("Id;", "Id"),
        ("size,", "size"),
        ("@$mark", "mark"),
        ("Inner;", "Inner"),
    ];
    for (mark, name) in cases {
        let at = client.at("main.tsp", mark);
        let found = client.request("textDocument/definition", at.clone());
        assert!(found.is_object(), "{mark}");
        assert_eq!(client.show(&found), format!("main.tsp: {name}"));
        assert_ne!(found["range"]["start"], at["position"], "{mark}");
    }
}

#[test]
fn references_span_files_with_or_without_the_declaration() {
    let (_folder, mut client) = editing(capable());
    for (file, mark) in [(SPEC, "Card"), (PARTS, "Card {")] {
        for (include, wanted) in [(true, 2), (false, 1)] {
            let mut params = client.at(file, mark);
            params["context"]["includeDeclaration"] = json!(include);
            let found = list(&client.request("textDocument/references", params));
            let found: Vec<_> = found.iter().map(|it| client.show(it)).collect();
            assert_eq!(found, ["base/orders.tsp: Card", "base/parts.tsp: Card"][..wanted]);
        }
    }
}

#[test]
fn symbols_are_nested_or_flat_as_the_client_asks() {
    let (_folder, mut client) = editing(capable());
    let top = list(&client.request("textDocument/documentSymbol", client.document(SPEC)));
    assert_eq!(strings(&top, "/name"), ["Shop"]);
    let inside = list(&top[0]["children"]);
    assert_eq!(strings(&inside, "/name"), ["Order", "place"]);
    assert_eq!(
        strings(&list(&inside[0]["children"]), "/name"),
        ["payment", "limit", "offers", "state"]
    );
    assert_eq!(inside[0]["kind"], 23);

    let (_folder, mut client) = editing(bare());
    let flat = list(&client.request("textDocument/documentSymbol", client.document(SPEC)));
    assert_eq!(strings(&flat[1..3], "/containerName"), ["Shop", "Order"]);
    assert_eq!(flat[1]["kind"], 5, "it knows no kind after 18");
}

#[test]
fn workspace_symbols_put_the_closest_first() {
    let (_folder, mut client) = editing(capable());
    let found = list(&client.request("workspace/symbol", json!({ "query": "rD" })));
    let found: Vec<_> = found.iter().map(|it| client.show(&it["location"])).collect();
    assert_eq!(found, ["base/parts.tsp: Card", "base/orders.tsp: Order"]);
}

#[test]
fn folds_leave_the_closing_bracket_in_sight() {
    let (_folder, mut client) = editing(capable());
    let folds = client.request("textDocument/foldingRange", client.document(SPEC));
    assert_eq!(folds, json!([{ "startLine": 2, "endLine": 6 }]));
    let (_folder, mut client) = editing(bare());
    let folds = client.request("textDocument/foldingRange", client.document(SPEC));
    assert_eq!(
        folds,
        json!([{ "startLine": 2, "startCharacter": 13, "endLine": 7, "endCharacter": 0 }])
    );
}

#[test]
fn hints_and_lenses_follow_an_overlay_in_another_file() {
    let (_folder, mut client) = editing(capable());
    assert_eq!(hints(&mut client, 0..99), ["discriminated", "non-discriminated", "shorthand"]);
    assert_eq!(hints(&mut client, 4..5), ["non-discriminated"]);
    assert_eq!(client.request("textDocument/codeLens", client.document(SPEC)), json!([]));
    let fix = client.action(SPEC, "payment", "Overlay");
    client.expect("workspace/inlayHint/refresh");
    client.log.clear();

    client.apply(&fix["edit"]);
    client.expect("workspace/inlayHint/refresh");
    client.expect("workspace/codeLens/refresh");
    assert_eq!(hints(&mut client, 3..4), ["discriminated, addressed"]);
    let lenses = list(&client.request("textDocument/codeLens", client.document(SPEC)));
    assert_eq!((lenses.len(), &lenses[0]["range"]["start"]["line"]), (1, &json!(3)));
    assert_has(
        lenses[0]["command"]["title"].as_str().unwrap(),
        &format!("Overlay: OrderPayment in {CLIENT}:"),
    );
    client.request("workspace/executeCommand", lenses[0]["command"].clone());
    let shown = client.expect("window/showDocument");
    let shown = client.show(&json!({ "uri": shown["uri"], "range": shown["selection"] }));
    assert_has(&shown, "@@alternateType(Order.payment");
}

#[test]
fn settings_apply_without_a_restart() {
    let mut params = capable();
    params["initializationOptions"] = json!({ "tspUnions": { "inlayHints": false } });
    let (_folder, mut client) = editing(params);
    assert_eq!(hints(&mut client, 0..99), NONE);
    let settings =
        json!({ "tspUnions": { "inlayHints": true, "codeLens": false, "languageFeatures": 7 } });
    client.notify("workspace/didChangeConfiguration", json!({ "settings": settings }));
    client.expect("workspace/inlayHint/refresh");
    assert_eq!(hints(&mut client, 0..99).len(), 3);
    assert_eq!(client.request("textDocument/codeLens", client.document(SPEC)), Value::Null);
}

#[test]
fn settings_are_pulled_from_a_client_that_gives_them() {
    let (_folder, mut client) = editing(capable_but(&[("workspace.configuration", json!(true))]));
    assert_eq!(client.expect("workspace/configuration")["items"][0]["section"], "tspUnions");
    client.expect("workspace/inlayHint/refresh");
    client.log.clear();
    client.configuration = json!({ "inlayHints": false });
    client.notify("workspace/didChangeConfiguration", json!({ "settings": null }));
    client.expect("workspace/inlayHint/refresh");
    assert_eq!(hints(&mut client, 0..99), NONE);
}

#[test]
fn beside_the_official_server_nothing_is_said_twice() {
    let mut params = capable();
    params["initializationOptions"] = json!({ "besideOfficial": true });
    let (_folder, mut client) = editing(params);
    client.replace(SPEC, ": Order;", ": Order;\nmodel {}");
    let check = |client: &mut Client, is_on: bool| {
        assert_eq!(client.squiggles()[..3], ALL);
        assert_eq!(client.squiggles().len(), 3 + usize::from(is_on));
        let mut params = client.at(SPEC, "Card");
        params["query"] = json!("");
        for method in ["definition", "references", "documentSymbol", "foldingRange"] {
            let result = client.request(&format!("textDocument/{method}"), params.clone());
            assert_eq!(result.is_null(), !is_on, "{method}");
        }
        assert_eq!(client.request("workspace/symbol", params).is_null(), !is_on);
    };
    check(&mut client, false);
    client.notify("tspUnions/besideOfficial", json!({ "active": false }));
    check(&mut client, true);
    for (setting, beside) in [("off", false), ("on", true)] {
        client.notify("tspUnions/besideOfficial", json!({ "active": beside }));
        let settings = json!({ "tspUnions": { "languageFeatures": setting } });
        client.notify("workspace/didChangeConfiguration", json!({ "settings": settings }));
        check(&mut client, beside);
    }
}

#[test]
fn a_hint_follows_the_brackets_of_an_array() {
    let line = "model Basket { items: (int32 | string)[][]";
    let (_folder, mut client) = single(&format!("{line}; }}"));
    let mut params = client.document("main.tsp");
    let at = |line| json!({ "line": line, "character": 0 });
    params["range"] = json!({ "start": at(0), "end": at(1) });
    let hints = list(&client.request("textDocument/inlayHint", params));
    assert_eq!(hints[0]["position"]["character"], line.len());
}
