//! Our additions to the protocol.

use crate::lsp::list;
use crate::*;

#[test]
fn the_inventory_lists_what_csharp_does_not_type() {
    let (_folder, mut client) = editing(extension());
    client.replace(
        SPEC,
        "op place",
        "@discriminated union Pay { card: Card, bank: Bank }\nop place",
    );
    let unions = list(&client.request("tspUnions/inventory", json!({}))["unions"]);
    let categories: Vec<_> = unions.iter().map(|it| it["category"].clone()).collect();
    assert_eq!(json!(categories), json!([1, 2, 3, "correct"]));
    assert_eq!(client.show(&unions[0]["location"]), "base/orders.tsp: Card | Bank");
    let first = json!({
        "id": "Shop.Order.payment", "label": "Order.payment", "raw": "Card | Bank", "category": 1,
        "title": "Category 1: discriminated union", "tier": 2,
        "addressed": false, "reported": true, "fixable": true, "location": unions[0]["location"],
    });
    assert_eq!(unions[0], first);
}

#[test]
fn fix_all_makes_the_same_files_as_the_command_line() {
    let (folder, mut client) = editing(extension());
    let safe = client.request("tspUnions/fixAll", json!({ "unsafe": false }));
    assert_eq!(safe["fixed"], 1);
    assert_eq!(strings(&list(&safe["left"]), "/id"), ["Shop.Order.limit", "Shop.Order.offers"]);
    client.apply(&safe["edit"]);
    let rest =
        client.request("tspUnions/fixAll", json!({ "uri": client.uri(SPEC), "unsafe": true }));
    client.apply(&rest["edit"]);
    assert!(
        client
            .show(&rest["reveal"][0])
            .starts_with(&format!("{CLIENT}: @@alternateType(Order.limit"))
    );
    client.save_all();

    let other = shop();
    other.run(&["fix"]).exits(0);
    other.run(&["fix", "--unsafe"]).exits(0);
    assert_eq!(folder.files(), other.files());
    let again = client.request("tspUnions/fixAll", json!({ "unsafe": true }));
    assert_eq!(again, json!({ "edit": null, "reveal": [], "fixed": 0, "left": [] }));
}

#[test]
fn fix_all_takes_ids_and_names_those_that_it_does_not_know() {
    let (_folder, mut client) = editing(extension());
    let some = client.request(
        "tspUnions/fixAll",
        json!({ "unsafe": true, "ids": ["Shop.Order.limit", "Nope"] }),
    );
    assert_eq!(strings(&list(&some["left"]), "/id"), ["Nope"]);
    client.apply(&some["edit"]);
    assert_eq!(client.squiggles(), [ALL[0], ALL[2]]);
    assert_eq!(
        client.error("tspUnions/fixAll", json!({ "uri": client.uri("other.tsp") }))["code"],
        -32803
    );
}

#[test]
fn the_report_is_that_of_the_command_line() {
    let (folder, mut client) = editing(extension());
    let report = client.request("tspUnions/report", Value::Null);
    assert_eq!(report["markdown"], folder.run(&["report"]).exits(0).stdout);
}

#[test]
fn status_is_sent_when_it_is_news_and_only_to_the_extension() {
    let (_folder, mut client) = editing(extension());
    client.settle();
    client.replace(SPEC, "op place", "op put");
    let fix = client.request("tspUnions/fixAll", json!({ "unsafe": false }));
    assert_eq!(
        client.logged("tspUnions/status"),
        [json!({ "reported": 3, "addressed": 0, "projects": 1 })]
    );
    client.apply(&fix["edit"]);
    client.settle();
    let last = client.logged("tspUnions/status").pop().unwrap();
    assert_eq!(last, json!({ "reported": 2, "addressed": 1, "projects": 1 }));

    let (_folder, mut client) = editing(bare());
    client.settle();
    assert_eq!(strings(&client.log, "/method"), ["textDocument/publishDiagnostics"]);
}

#[test]
fn a_union_in_a_stray_file_is_not_called_fixable() {
    let folder = Folder::new(&[("main.tsp", ""), ("stray.tsp", "model A { b: int32 | float64; }")]);
    let mut client = Client::start(folder.root(), capable());
    client.open("stray.tsp");
    let union = &client.request("tspUnions/inventory", json!({}))["unions"][0];
    assert_eq!((&union["reported"], &union["fixable"]), (&json!(true), &json!(false)));
}
