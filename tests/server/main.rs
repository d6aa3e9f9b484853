//! The language server, as an editor meets it.
#![allow(clippy::unwrap_used, reason = "a failure here is a failed test")]

#[path = "../support/lsp.rs"]
mod lsp;
#[path = "../support/mod.rs"]
mod support;

mod actions;
mod clients;
mod csharp;
mod diagnostics;
mod errors;
mod formatting;
mod hover;
mod language;
mod navigation;
mod nested;
mod properties;
mod questions;
mod reliability;
mod requests;
mod shared;
mod workspace;

use serde_json::{Value, json};

use crate::lsp::{Client, capable};
use crate::support::Folder;

const SPEC: &str = "base/orders.tsp";
const PARTS: &str = "base/parts.tsp";
const CLIENT: &str = "client/orders.client.tsp";
const MODELS: &str = "client/models/orders.models.tsp";

const ORDERS: &str = r#"import "./parts.tsp";
namespace Shop;
model Order {
  payment: Card | Bank;
  limit?: "auto" | int32;
  offers?: string[] | Filter | null;
  state: State;
}
op place(order: Order): Order;
"#;

const PART_MODELS: &str = r#"namespace Shop;
@example(#{ type: "card", last4: "4242" })
model Card { type: "card"; last4: string; }
model Bank { type: "bank"; iban: string; }
model Filter { codes?: string[]; strict?: boolean; }
/** How far it is. */
union State { "open", "paid" }
"#;

/// What the spec above reports.
const ALL: [&str; 3] = [
    "base/orders.tsp:4 discriminated-union",
    "base/orders.tsp:5 non-discriminated-union",
    "base/orders.tsp:6 shorthand-union",
];

const NONE: [&str; 0] = [];

/// A spec with a union of each category, in the layout with `base/` beside `client/`.
fn shop() -> Folder {
    Folder::new(&[
        ("main.tsp", "import \"./base/orders.tsp\";\n"),
        (SPEC, ORDERS),
        (PARTS, PART_MODELS),
        ("client/README.md", ""),
    ])
}

/// The shop, with its orders open in an editor.
fn editing(params: Value) -> (Folder, Client) {
    let folder = shop();
    let mut client = Client::start(folder.root(), params);
    client.open(SPEC);
    (folder, client)
}

/// One file, open in a capable editor.
fn single(text: &str) -> (Folder, Client) {
    let folder = Folder::new(&[("main.tsp", text)]);
    let mut client = Client::start(folder.root(), capable());
    client.open("main.tsp");
    (folder, client)
}

/// A capable editor, but for some values at dotted paths in its capabilities.
fn capable_but(changes: &[(&str, Value)]) -> Value {
    let mut params = capable();
    for (path, value) in changes {
        *path.split('.').fold(&mut params["capabilities"], |at, key| &mut at[key]) = value.clone();
    }
    params
}

/// An editor with our extension.
fn extension() -> Value {
    capable_but(&[
        ("experimental.tspUnions.commands", json!(true)),
        ("textDocument.codeAction.dataSupport", json!(true)),
        ("textDocument.codeAction.resolveSupport.properties", json!(["edit"])),
    ])
}

fn bare() -> Value {
    json!({ "capabilities": {} })
}

fn strings(items: &[Value], key: &str) -> Vec<String> {
    items.iter().map(|item| item.pointer(key).unwrap().as_str().unwrap().to_owned()).collect()
}

#[track_caller]
fn assert_has(text: &str, wanted: &str) {
    assert!(text.contains(wanted), "no {wanted:?} in:\n{text}");
}
