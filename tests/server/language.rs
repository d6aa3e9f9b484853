//! Completion, signature help, rename, highlights and semantic tokens, as the protocol has them.

use crate::lsp::list;
use crate::*;

fn item(client: &mut Client, file: &str, mark: &str, label: &str) -> Value {
    let all = list(&client.request("textDocument/completion", client.at(file, mark))["items"]);
    let found = all.iter().find(|item| item["label"] == label);
    found.unwrap_or_else(|| panic!("no {label:?} in {:?}", strings(&all, "/label"))).clone()
}

#[test]
fn completion_follows_an_edit_and_its_docs_come_with_resolve() {
    let format =
        ("textDocument.completion.completionItem.documentationFormat", json!(["markdown"]));
    let (_folder, mut client) = editing(capable_but(&[format]));
    client.settle();
    client.replace(SPEC, "state: State;", "state: St");
    let state = item(&mut client, SPEC, "state: St$", "State");
    assert_eq!(state, json!({ "label": "State", "kind": 13 }), "a plain name needs no more");
    let docs = &client.request("completionItem/resolve", state)["documentation"];
    assert_eq!(docs["kind"], "markdown");
    assert_has(docs["value"].as_str().unwrap(), "union Shop.State {");
    assert_has(docs["value"].as_str().unwrap(), "How far it is.");
}

#[test]
fn an_item_with_backticks_replaces_what_is_typed() {
    let (_folder, mut client) = single("model É { `model`: 1 }\nalias B = É.`mo`;");
    let found = item(&mut client, "main.tsp", "`mo$`", "model");
    let range = json!({ "uri": client.uri("main.tsp"), "range": found["textEdit"]["range"] });
    assert_eq!(client.show(&range), "main.tsp: `mo`");
    assert_eq!(
        (&found["textEdit"]["newText"], &found["filterText"]),
        (&json!("`model`"), &json!("`model"))
    );
}

#[test]
fn an_overlay_is_written_by_completion() {
    let (_folder, mut client) = single("namespace Shop { model A { x: int32 | float64 } }\n@@alt");
    for (mark, label, typed) in [("@@alt$", "alternateType", "("), ("Type($", "A.x", ", float64);")]
    {
        let found = item(&mut client, "main.tsp", mark, label);
        let end = client.text("main.tsp").len();
        let start = if label == "A.x" { end } else { end - "alt".len() };
        client.edit("main.tsp", start..end, &format!("{label}{typed}"));
        client
            .apply(&json!({ "changes": { client.uri("main.tsp"): found["additionalTextEdits"] } }));
    }
    assert_has(&client.text("main.tsp"), "using Azure.ClientGenerator.Core;\nusing Shop;\n");
    assert_eq!(client.squiggles(), NONE);
}

#[test]
fn a_new_file_is_offered_the_names_of_the_project_around_it() {
    let (_folder, mut client) = editing(capable());
    client.open_with(CLIENT, "alias A = Ord");
    client.settle();
    let found = item(&mut client, CLIENT, "Ord$", "Order");
    assert_eq!(found["detail"], "import \"../base/orders.tsp\", using Shop");
}

#[test]
fn signature_help_gives_parameters_as_text_or_as_offsets() {
    let offsets =
        "textDocument.signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport";
    for (params, label) in
        [(capable(), json!("Ü")), (capable_but(&[(offsets, json!(true))]), json!([5, 6]))]
    {
        let (_folder, mut client) = editing(params);
        client.replace(SPEC, "op place", "model P<É, Ü> {} alias A = P<1, >;\nop place");
        let help = client.request("textDocument/signatureHelp", client.at(SPEC, "<1, $"));
        assert_eq!(
            (&help["signatures"][0]["label"], &help["activeParameter"]),
            (&json!("P<É, Ü>"), &json!(1))
        );
        assert_eq!(help["signatures"][0]["parameters"][1]["label"], label);
    }
}

#[test]
fn a_rename_edits_closed_files_too_and_a_moved_file_keeps_its_imports() {
    let folder = Folder::new(&[
        ("main.tsp", "import \"./b.tsp\";\nalias A = Pet;"),
        ("b.tsp", "model Pet {}"),
    ]);
    let mut client = Client::start(folder.root(), capable());
    client.open("main.tsp");
    let mut params = client.at("main.tsp", "P$et");
    assert_eq!(client.request("textDocument/prepareRename", params.clone())["placeholder"], "Pet");
    params["newName"] = json!("my pet");
    let edit = client.request("textDocument/rename", params);
    client.apply(&edit);
    assert_eq!(client.text("b.tsp"), "model `my pet` {}");

    let files =
        json!({ "files": [{ "oldUri": client.uri("b.tsp"), "newUri": client.uri("pets/c.tsp") }] });
    let edit = client.request("workspace/willRenameFiles", files);
    client.apply(&edit);
    assert_eq!(client.text("main.tsp"), "import \"./pets/c.tsp\";\nalias A = `my pet`;");
}

#[test]
fn a_rename_in_the_base_is_refused_with_the_reason() {
    let (_folder, mut client) = editing(capable());
    let mut params = client.at(SPEC, "Card");
    params["newName"] = json!("Other");
    for method in ["textDocument/prepareRename", "textDocument/rename"] {
        assert_has(
            client.error(method, params.clone())["message"].as_str().unwrap(),
            "part of the base spec",
        );
    }
    assert_eq!(
        client.request("textDocument/prepareRename", client.at(SPEC, "mo$del")),
        Value::Null
    );
}

#[test]
fn highlights_and_tokens_count_in_utf_16() {
    let folder = Folder::new(&[("main.tsp", "model `😀` {\n  a: `😀` }")]);
    let params = capable_but(&[("textDocument.semanticTokens.augmentsSyntaxTokens", json!(true))]);
    let mut client = Client::spawn(folder.root());
    let legend = client.initialize(params)["semanticTokensProvider"]["legend"].clone();
    client.open("main.tsp");
    let found = list(&client.request("textDocument/documentHighlight", client.at("main.tsp", "`")));
    assert_eq!(found.iter().map(|it| &it["kind"]).collect::<Vec<_>>(), [3, 2]);

    let index = |name| list(&legend["tokenTypes"]).iter().position(|it| it == name).unwrap();
    let (model, property) = (index("struct"), index("property"));
    let tokens = client.request("textDocument/semanticTokens/full", client.document("main.tsp"));
    assert_eq!(tokens["data"], json!([0, 6, 4, model, 1, 1, 2, 1, property, 1, 0, 3, 4, model, 0]));
}

#[test]
fn beside_the_official_server_only_the_unions_card_is_left() {
    let mut params = capable();
    params["initializationOptions"] = json!({ "besideOfficial": true });
    let (_folder, mut client) = editing(params);
    assert_eq!(client.hover(SPEC, "Order {"), "");
    assert!(!client.hover(SPEC, "Card").contains("model Shop.Card"));
    assert_eq!(client.request("textDocument/completion", client.at(SPEC, "Card")), Value::Null);
}
