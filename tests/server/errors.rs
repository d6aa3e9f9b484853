//! The compiler's errors, as they are typed.

use crate::*;

#[test]
fn an_error_comes_and_goes_with_an_edit_and_has_a_fix() {
    let (_folder, mut client) = single("model Pet {\n  name: string;\n}\n");
    assert_eq!(client.squiggles(), NONE);
    client.replace("main.tsp", "string", "strng");
    assert_eq!(client.squiggles(), ["main.tsp:2 invalid-ref"]);
    let action = client.action("main.tsp", "strng", "Change to `string`");
    client.apply(&action["edit"]);
    assert_eq!(client.text("main.tsp"), "model Pet {\n  name: string;\n}\n");
    assert_eq!(client.squiggles(), NONE);
}

#[test]
fn an_edit_makes_errors_in_other_files_and_a_named_base_gets_no_fix() {
    let (_folder, mut client) = editing(capable());
    client.open(PARTS);
    client.replace(PARTS, "union State", "union States");
    assert!(client.squiggles().contains(&"base/orders.tsp:7 invalid-ref".to_owned()));
    assert_has(&json!(client.published[SPEC]).to_string(), "Did you mean `States`?");
    assert_eq!(client.actions(SPEC, "State;"), [] as [Value; 0]);
}

#[test]
fn a_file_that_declares_the_name_is_imported() {
    let folder = Folder::new(&[
        ("main.tsp", "alias A = Pet;\n"),
        ("zoo/pets.tsp", "namespace Zoo;\nmodel Pet {}\n"),
    ]);
    let mut client = Client::start(folder.root(), capable());
    client.open("main.tsp");
    let action = client.action("main.tsp", "Pet", "Add `import");
    client.apply(&action["edit"]);
    assert_eq!(
        client.text("main.tsp"),
        "import \"./zoo/pets.tsp\";\n\nusing Zoo;\n\nalias A = Pet;\n"
    );
    assert_eq!(client.squiggles(), NONE);
}

#[test]
fn a_misspelt_augment_target_is_offered_its_spelling_once_and_first() {
    let (_folder, mut client) = editing(capable());
    client.open_with(CLIENT, "import \"../main.tsp\";\n@@doc(Shop.Order.paymnet, \"How.\");\n");
    let titles = strings(&client.actions(CLIENT, "paymnet"), "/title");
    assert_eq!(titles, ["Change to `payment`", "Remove the overlay"]);
}

#[test]
fn unused_code_is_faded_and_deprecated_code_struck_through() {
    let text = "using Reflection;\n#deprecated \"old\"\nmodel A {}\nalias B = A;\n";
    let (_folder, mut client) = single(text);
    client.settle();
    let all = &client.published["main.tsp"];
    let marks: Vec<_> =
        all.iter().map(|it| json!([it["code"], it["severity"], it["tags"]])).collect();
    assert_eq!(
        marks,
        [json!(["@typespec/compiler/unused-using", 4, [1]]), json!(["deprecated", 2, [2]])]
    );
}

#[test]
fn they_are_left_to_the_official_server_when_the_features_are_off() {
    let (_folder, mut client) = single("alias A = strng;\n");
    assert_eq!(client.squiggles(), ["main.tsp:1 invalid-ref"]);
    let settings = json!({ "settings": { "tspUnions": { "languageFeatures": "off" } } });
    client.notify("workspace/didChangeConfiguration", settings);
    assert_eq!(client.squiggles(), NONE);
    assert_eq!(client.actions("main.tsp", "strng"), [] as [Value; 0]);
}
