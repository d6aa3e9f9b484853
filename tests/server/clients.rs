//! Clients that do less than they say, or know more than we do.

use crate::lsp::list;
use crate::*;

const PUBLISH: &str = "textDocument/publishDiagnostics";

/// Sends nothing, and waits until a file has so many diagnostics.
fn wait_for_count(client: &mut Client, file: &str, count: usize) {
    let uri = client.uri(file);
    client.wait(|message| {
        let params = &message["params"];
        message["method"] == PUBLISH
            && params["uri"] == uri
            && list(&params["diagnostics"]).len() == count
    });
}

#[test]
fn a_fix_in_a_terminal_is_seen_though_no_watcher_tells_of_it() {
    for params in [capable(), bare()] {
        let (folder, mut client) = editing(params);
        assert_eq!(client.squiggles(), ALL);
        folder.run(&["fix"]).exits(0);
        wait_for_count(&mut client, SPEC, 2);
        assert_eq!(client.squiggles(), ALL[1..]);
    }
}

#[test]
fn a_config_is_followed_from_broken_to_mended_though_no_watcher_tells_of_it() {
    let (folder, mut client) = editing(capable());
    client.settle();
    folder.write("tsp-unions.yaml", "ignor: {}\n");
    wait_for_count(&mut client, "tsp-unions.yaml", 1);
    folder.write("tsp-unions.yaml", "ignore: { Shop.Order.payment: Later. }\n");
    wait_for_count(&mut client, SPEC, 2);
}

#[test]
fn a_new_entry_point_is_seen_though_no_watcher_tells_of_it() {
    let (folder, mut client) = editing(capable());
    folder.write("all.tsp", "import \"./main.tsp\";\nmodel More { a: int32 | string; }\n");
    assert_eq!(client.squiggles(), ALL);
    folder.write("tspconfig.yaml", "entrypoint: all.tsp\n");
    wait_for_count(&mut client, "all.tsp", 1);
}

#[test]
fn a_client_that_can_be_asked_for_the_buffer_of_the_config_is() {
    let can = [("textDocument.synchronization.dynamicRegistration", json!(true))];
    let (_folder, mut client) = editing(capable_but(&can));
    let all = list(&client.expect("client/registerCapability")["registrations"]);
    for event in ["didOpen", "didChange", "didSave", "didClose"] {
        let own = all.iter().find(|it| it["method"] == format!("textDocument/{event}")).unwrap();
        assert_eq!(own["registerOptions"]["documentSelector"][0]["pattern"], "**/tsp-unions.yaml");
    }
}

#[test]
fn language_features_that_are_off_are_not_offered() {
    let providers = [
        "completion",
        "signatureHelp",
        "rename",
        "documentHighlight",
        "semanticTokens",
        "definition",
        "references",
        "documentSymbol",
        "workspaceSymbol",
        "foldingRange",
        "documentFormatting",
    ];
    for (options, is_on) in [
        (json!({ "languageFeatures": "off" }), false),
        (json!({ "besideOfficial": true }), false),
        (json!({ "besideOfficial": true, "languageFeatures": "on" }), true),
    ] {
        let (folder, mut params) = (shop(), capable());
        params["initializationOptions"] = options;
        let offer = Client::spawn(folder.root()).initialize(params);
        for provider in providers {
            assert_eq!(offer.get(format!("{provider}Provider")).is_some(), is_on, "{provider}");
        }
        assert_eq!(offer["hoverProvider"], true);
    }
}

#[test]
fn language_features_that_are_turned_on_later_are_registered() {
    let mut params = capable_but(&[
        ("textDocument.definition.dynamicRegistration", json!(true)),
        ("workspace.didChangeWatchedFiles", json!({})),
    ]);
    params["initializationOptions"] = json!({ "besideOfficial": true });
    let (_folder, mut client) = editing(params);
    client.notify("tspUnions/besideOfficial", json!({ "active": false }));
    let added = list(&client.expect("client/registerCapability")["registrations"]);
    assert_eq!(strings(&added, "/method"), ["textDocument/definition"]);
    client.notify("tspUnions/besideOfficial", json!({ "active": true }));
    let removed = list(&client.expect("client/unregisterCapability")["unregisterations"]);
    assert_eq!(strings(&removed, "/id"), strings(&added, "/id"));
}

#[test]
fn values_that_we_do_not_know_do_not_fail_initialize() {
    let mut params = capable_but(&[
        ("textDocument.foldingRange.foldingRangeKind.valueSet", json!(["comment", "custom"])),
        ("textDocument.hover.contentFormat", json!(["html", "markdown"])),
        ("textDocument.completion.completionItem.documentationFormat", json!(["asciidoc"])),
        ("workspace.workspaceEdit.resourceOperations", json!(["copy", "create"])),
        ("workspace.workspaceEdit.failureHandling", json!("retry")),
    ]);
    params["trace"] = json!("compact");
    let (_folder, mut client) = editing(params);
    assert!(client.hover(SPEC, "payment").starts_with("**Category 1"));
    let fix = client.action(SPEC, "payment", "Overlay");
    client.apply(&fix["edit"]);
    assert_eq!(client.squiggles(), ALL[1..]);
}
