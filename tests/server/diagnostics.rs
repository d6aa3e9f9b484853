use crate::lsp::{bytes, list};
use crate::*;

const PUBLISH: &str = "textDocument/publishDiagnostics";

/// The file and version of each publication since the last call.
fn publications(client: &mut Client) -> Vec<(String, Value)> {
    client.settle();
    let all = client.logged(PUBLISH);
    client.log.clear();
    all.iter().map(|it| (client.file(&it["uri"]), it["version"].clone())).collect()
}

#[test]
fn a_squiggle_is_on_the_union_and_points_to_its_components() {
    let (_folder, mut client) = editing(capable());
    client.settle();
    let first = client.published[SPEC][0].clone();
    assert_eq!(&ORDERS[bytes(ORDERS, &first["range"])], "Card | Bank");
    assert_eq!((&first["source"], &first["severity"]), (&json!("tsp-unions"), &json!(2)));
    assert_eq!(first["code"], "tsp-unions/discriminated-union");
    let related = list(&first["relatedInformation"]);
    let related: Vec<_> = related.iter().map(|it| client.show(&it["location"])).collect();
    assert_eq!(related, ["base/parts.tsp: Card", "base/parts.tsp: Bank"]);

    let (_folder, mut client) = editing(bare());
    client.settle();
    assert!(client.published[SPEC][0].get("relatedInformation").is_none());
}

#[test]
fn the_edited_file_comes_first_and_others_only_when_they_change() {
    let folder = shop();
    let mut client = Client::start(folder.root(), capable());
    client.open(PARTS);
    assert_eq!(publications(&mut client), [(PARTS.into(), json!(1)), (SPEC.into(), Value::Null)]);
    client.replace(PARTS, "How far it is", "Its progress");
    assert_eq!(publications(&mut client), [(PARTS.into(), json!(2))]);
    client.replace(PARTS, "type: \"bank\"; ", "");
    assert_eq!(publications(&mut client), [(PARTS.into(), json!(3)), (SPEC.into(), Value::Null)]);
    assert_eq!(client.squiggles()[0], "base/orders.tsp:4 non-discriminated-union");
}

#[test]
fn closing_drops_unsaved_text_and_the_last_close_clears_all() {
    let (_folder, mut client) = editing(capable());
    client.open(PARTS);
    client.replace(SPEC, "Card | Bank", "Card");
    assert_eq!(client.squiggles(), ALL[1..]);
    client.close(SPEC);
    assert_eq!(client.squiggles(), ALL);
    client.close(PARTS);
    assert_eq!(client.squiggles(), NONE);
}

#[test]
fn columns_are_utf16_and_lines_end_as_the_protocol_says() {
    let (_folder, mut client) = single("// \u{2028}\u{c}\r\nmodel A { /* 😀é */ a: int32; }\r\n");
    client.replace("main.tsp", "int32", "int32 | string");
    client.settle();
    let range =
        json!({ "start": { "line": 1, "character": 23 }, "end": { "line": 1, "character": 37 } });
    assert_eq!(client.published["main.tsp"][0]["range"], range);
}

#[test]
fn a_created_file_may_be_closed_before_it_is_saved() {
    let (folder, mut client) = editing(capable());
    let fix = client.action(SPEC, "payment", "Overlay");
    client.apply(&fix["edit"]);
    let texts = ["main.tsp", CLIENT, MODELS].map(|file| (file, client.text(file)));
    texts.iter().for_each(|(file, _)| client.close(file));
    assert_eq!(client.squiggles(), ALL);
    for (file, text) in texts {
        folder.write(file, text);
        client.notify("textDocument/didSave", client.document(file));
    }
    assert_eq!(client.squiggles(), ALL[1..]);
}

#[test]
fn an_untitled_buffer_is_a_project_with_no_place_for_overlays() {
    let folder = shop();
    let mut client = Client::start(folder.root(), capable());
    let name = "untitled:Untitled-1";
    client.open_with(name, "model A { a: int32; }");
    client.replace(name, "int32", "int32 | string");
    assert_eq!(client.squiggles(), ["untitled:Untitled-1:1 non-discriminated-union"]);
    assert_has(&client.hover(name, "int32"), "is not saved in a folder yet");
    assert!(client.actions(name, "int32").iter().all(|action| action.get("edit").is_none()));
    client.close(name);
    assert_eq!(client.squiggles(), NONE);
}

#[test]
fn a_broken_config_is_reported_on_it_and_announced_once() {
    for broken in ["\nignor: {}\n", "\nlinter: { disable: { tsp-unions/nope: Why. } }\n"] {
        let (folder, mut client) = editing(capable());
        client.settle();
        folder.write("tsp-unions.yaml", broken);
        client.watched("tsp-unions.yaml", 1);
        assert_eq!(client.squiggles(), ["tsp-unions.yaml:2 config-error"]);
        client.replace(SPEC, "op place", "op put");
        assert_eq!(client.squiggles(), ["tsp-unions.yaml:2 config-error"]);
        let messages = strings(&client.logged("window/showMessage"), "/message");
        assert_eq!(messages.len(), 1);
        assert_has(&messages[0], "tsp-unions.yaml:2:");

        client.open("tsp-unions.yaml");
        client.replace("tsp-unions.yaml", broken, "ignore: { Shop.Order.payment: Fine. }\n");
        assert_eq!(client.squiggles(), ALL[1..]);
    }
}

#[test]
fn a_stray_file_does_not_speak_for_the_base_that_it_imports() {
    let folder = shop();
    folder.run(&["fix", "--unsafe"]).exits(0);
    folder.write(
        "notes/try.tsp",
        "import \"../base/orders.tsp\";\nmodel Try { a: int32 | string; }\n",
    );
    let mut client = Client::start(folder.root(), capable());
    client.open("notes/try.tsp");
    assert_eq!(client.squiggles(), ["notes/try.tsp:2 non-discriminated-union"]);
}

#[test]
fn a_stray_file_joins_the_project_that_comes_to_import_it() {
    let (_folder, mut client) = editing(capable());
    client.open_with("base/new.tsp", "namespace Shop;\nmodel New { a: Card | Bank; }\n");
    assert!(client.squiggles().contains(&"base/new.tsp:2 unresolved".to_owned()));
    client.replace(SPEC, "import", "import \"./new.tsp\"; import");
    assert_eq!(client.squiggles()[0], "base/new.tsp:2 discriminated-union");
}

#[test]
fn an_ignore_is_unused_only_if_no_loaded_project_needs_it() {
    let (folder, mut client) = editing(capable());
    folder.write("tsp-unions.yaml", "ignore:\n  Shop.Order.*: Later.\n  Stray.a: Later.\n");
    client.watched("tsp-unions.yaml", 1);
    assert_eq!(client.squiggles(), ["tsp-unions.yaml:3 unused-suppression"]);
    client.open_with("a.tsp", "model Stray { a: int32 | string; }");
    assert_eq!(client.squiggles(), NONE);
}

#[test]
fn the_edited_file_is_published_first_and_once_and_then_the_files_that_it_affects() {
    let (_folder, mut client) = editing(capable());
    client.open(PARTS);
    assert_eq!(client.squiggles(), ALL);
    client.log.clear();
    client.replace(PARTS, "type: \"bank\"; iban: string;", "iban: string | int32;");
    // No request hurries the project along.
    let spec = client.uri(SPEC);
    client.wait(|message| message["params"]["uri"] == spec);
    let published = client.logged("textDocument/publishDiagnostics");
    let files: Vec<_> = published.iter().map(|it| client.file(&it["uri"])).collect();
    assert_eq!(files, [PARTS, SPEC]);
    assert_eq!(published[0]["version"], 2);
    assert_eq!(published[0]["diagnostics"][0]["code"], "tsp-unions/non-discriminated-union");
}
