//! Formatting a document.

use serde_json::{Value, json};

use crate::lsp::{Client, bytes, capable, list};
use crate::{SPEC, assert_has, editing, single};

fn params(client: &Client, file: &str, spaces: bool) -> Value {
    let mut params = client.document(file);
    params["options"] = json!({ "tabSize": 4, "insertSpaces": spaces });
    params
}

/// The buffer's text with the edits applied.
fn formatted(client: &mut Client, file: &str, spaces: bool) -> String {
    let edits = client.request("textDocument/formatting", params(client, file, spaces));
    let mut text = client.text(file);
    for edit in list(&edits) {
        text.replace_range(bytes(&text, &edit["range"]), edit["newText"].as_str().unwrap());
    }
    text
}

#[test]
fn the_editor_sets_the_indentation_unless_a_prettier_config_does() {
    let (folder, mut client) = single("// 😀\r\nmodel A{b:c}\r\nalias B = A;\r\n");
    let with = |indent| format!("// 😀\r\nmodel A {{\r\n{indent}b: c;\r\n}}\r\nalias B = A;\r\n");
    assert_eq!(formatted(&mut client, "main.tsp", true), with("    "));
    assert_eq!(formatted(&mut client, "main.tsp", false), with("\t"));
    folder.write(".prettierrc", "printWidth: 100");
    assert_eq!(formatted(&mut client, "main.tsp", false), with("  "));
    folder.write(".prettierrc", "printWidth: wide");
    let error = client.error("textDocument/formatting", params(&client, "main.tsp", true));
    assert_has(&error.to_string(), ".prettierrc is wrong");
}

#[test]
fn the_buffer_is_formatted_unless_it_has_a_syntax_error() {
    let (_folder, mut client) = single("alias A = string;\n");
    let request = params(&client, "main.tsp", true);
    assert_eq!(client.request("textDocument/formatting", request), json!([]));
    client.replace("main.tsp", "string", "string|");
    assert_eq!(formatted(&mut client, "main.tsp", true), "alias A = string|;\n");
    client.replace("main.tsp", "|", "|null");
    assert_eq!(formatted(&mut client, "main.tsp", true), "alias A = string | null;\n");
}

#[test]
fn a_base_file_is_left_as_it_is() {
    let (_folder, mut client) = editing(capable());
    assert_eq!(formatted(&mut client, SPEC, true), client.text(SPEC));
}

#[test]
fn beside_the_official_server_formatting_is_left_to_it() {
    let (_folder, mut client) = single("model A{}");
    client.notify("tspUnions/besideOfficial", json!({ "active": true }));
    let request = params(&client, "main.tsp", true);
    assert_eq!(client.request("textDocument/formatting", request), Value::Null);
}
