//! Fixes that come with their C#.

use std::fs;

use crate::lsp::list;
use crate::questions::{answering, asking, questions};
use crate::*;

const CONFIG: &str = "tsp-unions.yaml";
const WRAPPER: &str = "sdk/Custom/OrderLimit.Union.cs";

const TSPCONFIG: &str = r#"options:
  "@typespec/http-client-csharp":
    emitter-output-dir: "{project-root}/dotnet"
"#;

/// The shop, with one further file.
fn editing_with(params: Value, file: &str, text: &str) -> (Folder, Client) {
    let folder = shop();
    folder.write(file, text);
    let mut client = Client::start(folder.root(), params);
    client.open(SPEC);
    (folder, client)
}

fn configured(params: Value) -> (Folder, Client) {
    editing_with(params, CONFIG, "csharp: { custom: sdk/Custom }\n")
}

/// The shop after `tsp-unions fix`, with its C#.
fn fixed(params: Value) -> (Folder, Client) {
    let (folder, mut client) = configured(params);
    folder.run(&["fix"]).exits(0);
    assert_eq!(client.actions(SPEC, "import"), [] as [Value; 0]);
    assert_eq!(client.squiggles(), NONE);
    (folder, client)
}

#[test]
fn one_quick_fix_writes_the_overlay_and_its_csharp() {
    let (folder, mut client) = configured(capable());
    let hover = client.hover(SPEC, "limit");
    assert_has(&hover, "and writes its C# to `sdk/Custom`");
    assert!(!hover.contains("Unsafe") && !hover.contains("serializer"), "{hover}");

    let fix = client.action(SPEC, "limit", "Overlay");
    assert_eq!(fix["title"], "Overlay with the wrapper `OrderLimit`, and write its C#");
    assert_eq!(fix["isPreferred"], true);
    client.apply(&fix["edit"]);
    assert_has(&client.text(WRAPPER), "partial class OrderLimit");
    assert_eq!(client.squiggles(), [ALL[0], ALL[2]]);
    assert_has(&client.hover(SPEC, "limit"), "Its C# is up to date, in `sdk/Custom`.");

    // The files that serializers share are there already, though only in buffers.
    for property in ["offers", "payment"] {
        let fix = client.action(SPEC, property, "Overlay");
        client.apply(&fix["edit"]);
    }
    client.save_all();
    assert_eq!((client.squiggles(), folder.check()), (vec![], vec![]));
}

#[test]
fn the_first_fix_asks_for_the_folder_and_stores_it() {
    let (folder, mut client) =
        editing_with(asking(&["name", "folder"]), "tspconfig.yaml", TSPCONFIG);
    let actions = client.actions(SPEC, "limit");
    assert_eq!(
        strings(&actions[..2], "/title"),
        [
            "Overlay with the wrapper `OrderLimit`, and write its C#…",
            "Overlay with the wrapper `OrderLimit` (needs a custom C# serializer)",
        ]
    );
    assert!(actions[0]["isPreferred"] == true && actions[1].get("isPreferred").is_none());
    assert_eq!(questions(&actions[0]), ["name: OrderLimit", "folder: dotnet/src/Custom"]);

    for (bad, why) in [("base/cs", "base spec"), ("main.tsp", "not a folder"), (" ", "Name a")] {
        let error =
            client.error("tspUnions/answer", answering(&actions[0], json!({ "folder": bad })));
        assert_has(error["message"].as_str().unwrap(), why);
    }
    let answers = json!({ "name": "Cap", "folder": folder.path("sdk/Custom") });
    let fix = client.request("tspUnions/answer", answering(&actions[0], answers));
    client.apply(&fix["edit"]);
    assert_eq!(client.text(CONFIG), "csharp:\n  custom: sdk/Custom\n");
    assert_has(&client.text("sdk/Custom/Cap.Union.cs"), "partial class Cap");
    assert_eq!(client.squiggles(), [ALL[0], ALL[2]]);
    assert_eq!(questions(&client.action(SPEC, "offers", "Overlay")), NONE);
}

#[test]
fn a_client_that_cannot_ask_gets_an_action_that_names_the_folder() {
    let (folder, mut client) = editing_with(capable(), "tspconfig.yaml", TSPCONFIG);
    folder.write(CONFIG, "# Ours.\ncsharp:\nentry: main.tsp\n");
    let title = "Overlay with the wrapper `OrderLimit`, and write its C# to dotnet/src/Custom";
    let fix = client.action(SPEC, "limit", title);
    assert!(fix.get("isPreferred").is_none());
    client.apply(&fix["edit"]);
    client.save_all();
    assert_eq!(
        folder.read(CONFIG),
        "# Ours.\ncsharp:\n  custom: dotnet/src/Custom\nentry: main.tsp\n"
    );
    assert_has(&folder.read("dotnet/src/Custom/OrderLimit.Union.cs"), "partial class OrderLimit");
    assert_eq!(folder.check(), [ALL[0], ALL[2]]);
}

#[test]
fn fix_all_writes_what_the_command_line_does_and_can_choose_the_folder() {
    let (expected, _) = editing_with(bare(), CONFIG, "csharp:\n  custom: sdk/Custom\n");
    expected.run(&["fix"]).exits(0);

    let (folder, mut client) = editing_with(extension(), CONFIG, &expected.read(CONFIG));
    let all = client.request("tspUnions/fixAll", json!({}));
    assert_eq!((&all["fixed"], all.get("question")), (&json!(3), None));
    client.apply(&all["edit"]);
    client.save_all();
    assert_eq!(folder.files(), expected.files());

    let (folder, mut client) = editing(extension());
    assert_eq!(client.request("tspUnions/fixAll", json!({}))["question"]["topic"], "folder");
    let all = client.request("tspUnions/fixAll", json!({ "answers": { "folder": "sdk/Custom" } }));
    client.apply(&all["edit"]);
    client.save_all();
    assert_eq!(folder.files(), expected.files());
}

#[test]
fn a_change_in_the_folder_is_noticed_and_mended() {
    let (folder, mut client) = fixed(capable());
    let (text, uri) = (folder.read(WRAPPER), client.uri(CLIENT));
    fs::remove_file(folder.path(WRAPPER)).unwrap();
    let published = client.wait(|it| it["params"]["uri"] == uri);
    let codes = strings(&list(&published["params"]["diagnostics"]), "/code");
    assert_eq!(codes, ["tsp-unions/missing-serializer"]);
    assert_has(&client.hover(SPEC, "limit"), &format!("Its C# is missing: `{WRAPPER}`"));

    let fix = client.action(CLIENT, "OrderLimit,", "Write `OrderLimit.Union.cs`");
    client.apply(&fix["edit"]);
    assert_eq!((client.text(WRAPPER), client.squiggles()), (text, vec![]));
}

#[test]
fn csharp_that_is_being_edited_is_not_overwritten() {
    let (_folder, mut client) = fixed(capable());
    client.open(MODELS);
    client.replace(MODELS, "model OrderLimit {", "model OrderLimit {\n  flag?: boolean;");
    client.replace(SPEC, "| int32", "| int32 | boolean");
    assert_has(&client.hover(SPEC, "limit"), "A quick fix on the overlay refreshes it");
    client.action(CLIENT, "OrderLimit,", "Refresh");

    client.open(WRAPPER);
    client.replace(WRAPPER, "partial class", "/* Mine. */ partial class");
    assert_eq!(client.actions(CLIENT, "OrderLimit,"), [] as [Value; 0]);
    assert_has(&client.hover(SPEC, "limit"), "has been edited and is not overwritten");
}

#[test]
fn csharp_that_no_overlay_needs_is_deleted() {
    let can = [("workspace.workspaceEdit.resourceOperations", json!(["create", "delete"]))];
    let (_folder, mut client) = fixed(capable_but(&can));
    client.open(CLIENT);
    client.replace(CLIENT, "@@alternateType(Order.limit", "// @@alternateType(Order.limit");
    let fix = client.action("main.tsp", "import", "Delete `OrderLimit.Union.cs`");
    let deletion = json!([{ "kind": "delete", "uri": client.uri(WRAPPER) }]);
    assert_eq!(fix["edit"]["documentChanges"], deletion);
}

#[test]
fn an_empty_file_whose_buffer_we_may_not_see_is_replaced_whole() {
    let (folder, mut client) = configured(capable());
    folder.write(WRAPPER, "");
    let changes = list(&client.action(SPEC, "limit", "Overlay")["edit"]["documentChanges"]);
    let own = changes.iter().find(|it| it["textDocument"]["uri"] == client.uri(WRAPPER)).unwrap();
    assert_eq!(own["edits"][0]["range"]["end"]["line"], i32::MAX);
}

#[test]
fn a_union_that_only_upstream_can_fix_gets_a_wrapper_meanwhile() {
    let spec = r#"model B { kind: "x"; b: string; } model C { kind: "x"; c: string; }
        model A { clash: B | C; } op get(): A;"#;
    let folder = Folder::new(&[("main.tsp", spec)]);
    let mut client = Client::start(folder.root(), asking(&["folder"]));
    client.open("main.tsp");
    let fix = client.action("main.tsp", "clash", "Overlay with the wrapper");
    assert_eq!(questions(&fix).len(), 1);

    folder.write(CONFIG, "csharp: { custom: Custom }\n");
    assert_eq!(questions(&client.action("main.tsp", "clash", "Overlay with the wrapper")), NONE);
    let hover = client.hover("main.tsp", "clash");
    assert_has(&hover, "Until then, a wrapper can give C# a type.");
    assert_has(&hover, "and writes its C# to `Custom`");
    assert_eq!(client.request("tspUnions/inventory", json!({}))["unions"][0]["fixable"], true);
}
