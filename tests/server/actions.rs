use crate::lsp::list;
use crate::*;

#[test]
fn each_category_goes_from_squiggle_to_hover_to_fix() {
    let cases = [
        ("Card | Bank", "Category 1: discriminated union", "Order.payment"),
        ("\"auto\" | int32", "Category 2: non-discriminated union", "Order.limit"),
        ("string[] | Filter", "Category 3: shorthand union", "Order.offers"),
    ];
    for (index, (union, title, target)) in cases.into_iter().enumerate() {
        let (folder, mut client) = editing(capable());
        assert_eq!(client.squiggles(), ALL);
        assert!(client.hover(SPEC, union).starts_with(&format!("**{title}**")));

        let mut actions = client.actions(SPEC, union);
        actions.retain(|action| action["isPreferred"] == true);
        assert_eq!(strings(&actions, "/kind"), ["quickfix"]);
        assert_eq!(actions[0]["diagnostics"][0], client.published[SPEC][index]);
        client.apply(&actions[0]["edit"]);

        let mut rest = ALL.to_vec();
        rest.remove(index);
        assert_eq!(client.squiggles(), rest);
        assert_has(&client.text(CLIENT), &format!("@@alternateType({target}, "));
        assert_has(&client.hover(SPEC, union), "from an overlay");
        client.save_all();
        assert_eq!(folder.check(), rest);
        assert_eq!((folder.read(SPEC), folder.read(PARTS)), (ORDERS.into(), PART_MODELS.into()));
    }
}

#[test]
fn fixes_add_to_overlays_that_are_not_saved() {
    let (_folder, mut client) = editing(capable());
    for property in ["payment", "limit", "offers"] {
        let fix = client.action(SPEC, property, "Overlay");
        client.apply(&fix["edit"]);
    }
    assert_eq!(client.squiggles(), NONE);
}

#[test]
fn an_unsafe_fix_says_so_and_the_best_comes_first() {
    let (_folder, mut client) = editing(capable());
    let titles = strings(&client.actions(SPEC, "offers"), "/title");
    assert_eq!(titles[0], "Overlay with the longhand `Filter` (needs a custom C# serializer)");
    assert!(titles[1].starts_with("Overlay with the wrapper"), "{titles:?}");
    assert_eq!(client.actions(SPEC, "state"), [] as [Value; 0]);
}

#[test]
fn a_lazy_fix_is_resolved_against_the_latest_text_and_reveals_its_lines() {
    let (_folder, mut client) = editing(extension());
    let (first, second) =
        (client.action(SPEC, "limit", "Overlay"), client.action(SPEC, "payment", "Overlay"));
    assert!(first.get("edit").is_none());
    client.replace(SPEC, "model Order", "\n\nmodel Order");
    for action in [&first, &second] {
        let resolved = client.request("codeAction/resolve", action.clone());
        client.apply(&resolved["edit"]);
        assert_eq!(resolved["command"]["command"], "tspUnions.reveal");
        let places = list(&resolved["command"]["arguments"][0]);
        let (augment, types) = (client.show(&places[0]), client.show(&places[1]));
        assert!(augment.starts_with(&format!("{CLIENT}: @@alternateType(Order.")), "{augment}");
        assert_eq!(augment.lines().count(), 1);
        assert!(types.starts_with(MODELS) && types.ends_with('}'), "{types}");
    }
    assert_eq!(client.squiggles(), ["base/orders.tsp:8 shorthand-union"]);
    assert_eq!(client.error("codeAction/resolve", first)["code"], -32801);
}

#[test]
fn a_client_that_cannot_create_files_is_told_what_to_do() {
    let (folder, mut client) = editing(capable_but(&[("workspace.workspaceEdit", json!({}))]));
    let fix = client.action(SPEC, "offers", "Overlay with the longhand");
    assert_has(fix["disabled"]["reason"].as_str().unwrap(), "Create it empty");
    assert!(fix.get("edit").is_none() && fix.get("isPreferred").is_none());

    folder.write(CLIENT, "");
    let fix = client.action(SPEC, "offers", "Overlay with the longhand");
    assert!(fix["edit"].get("documentChanges").is_none());
    client.apply(&fix["edit"]);
    assert_eq!(client.squiggles(), ALL[..2]);
}

#[test]
fn a_refusal_is_a_disabled_action_only_for_a_client_that_knows_those() {
    for supported in [true, false] {
        let params = capable_but(&[("textDocument.codeAction.disabledSupport", json!(supported))]);
        let (folder, mut client) = editing(params);
        folder.write(CLIENT, "model {");
        let mut actions = client.actions(SPEC, "payment");
        actions.retain(|action| action["title"].as_str().unwrap().contains("verlay"));
        let reason = format!(
            "No overlay can be written, because {CLIENT} has a syntax error, and is not written to."
        );
        assert_eq!(
            strings(&actions, "/disabled/reason"),
            Vec::from_iter(supported.then_some(reason))
        );
    }
}

#[cfg(unix)]
#[test]
fn a_link_into_the_base_that_appears_later_is_not_written_through() {
    let (folder, mut client) = editing(capable());
    client.settle();
    std::os::unix::fs::symlink("../base", folder.path("client/models")).unwrap();
    let fix = &client.actions(SPEC, "payment")[0];
    assert_has(fix["disabled"]["reason"].as_str().unwrap(), "belongs to the base spec");
    let all = client.request("tspUnions/fixAll", json!({ "unsafe": false }));
    assert_eq!((&all["edit"], &all["fixed"]), (&Value::Null, &json!(0)));
}

#[test]
fn a_fix_sees_a_change_on_the_disk_that_no_watcher_has_told_of() {
    let (folder, mut client) = editing(capable());
    client.settle();
    folder.write("main.tsp", "// Ours.\n// Keep.\nimport \"./base/orders.tsp\";\n");
    let fix = client.action(SPEC, "offers", "Overlay");
    client.apply(&fix["edit"]);
    assert!(client.text("main.tsp").starts_with("// Ours.\n// Keep.\nimport"));
    assert_eq!(client.squiggles(), ALL[..2]);
}

#[test]
fn ignoring_creates_the_config_and_then_adds_to_it() {
    let (_folder, mut client) = editing(capable());
    for property in ["payment", "limit"] {
        let ignore = client.action(SPEC, property, "Ignore");
        client.apply(&ignore["edit"]);
    }
    assert_eq!(client.squiggles(), ALL[2..]);
    assert_has(&client.text("tsp-unions.yaml"), "Shop.Order.limit");
}

#[test]
fn only_chooses_the_kinds_and_fix_all_is_safe() {
    let (_folder, mut client) = editing(capable());
    let mut of_kind = |kind: &str, mark: &str| {
        let mut params = client.at(SPEC, mark);
        params["context"]["only"] = json!([kind]);
        list(&client.request("textDocument/codeAction", params))
    };
    assert!(of_kind("refactor", "payment").is_empty() && of_kind("sour", "payment").is_empty());
    assert_eq!(strings(&of_kind("quickfix", "payment"), "/kind"), ["quickfix"; 3]);
    let all = of_kind("source", "import");
    assert_eq!(strings(&all, "/kind"), ["source.fixAll"]);
    assert_eq!(all, of_kind("source.fixAll", "import"));
    client.apply(&all[0]["edit"]);
    assert_eq!(client.squiggles(), ALL[1..]);
}

#[test]
fn a_client_without_action_literals_gets_commands() {
    let (_folder, mut client) = editing(capable_but(&[("textDocument.codeAction", json!({}))]));
    let command = client.action(SPEC, "payment", "Overlay");
    client.request("workspace/executeCommand", command);
    assert_eq!(client.squiggles(), ALL[1..]);
    assert_eq!(client.expect("window/showDocument")["uri"], client.uri(CLIENT));
}

#[test]
fn the_extension_gets_drafts_and_designs_as_text() {
    let (_folder, mut client) = editing(extension());
    let draft = client.action(SPEC, "payment", "Draft the upstream issue")["command"].clone();
    assert_eq!(draft["command"], "tspUnions.showText");
    assert_eq!(draft["arguments"][0]["language"], "markdown");
    assert_has(draft["arguments"][0]["text"].as_str().unwrap(), "+@discriminator(\"type\")");

    let fix = client.action(SPEC, "limit", "Overlay");
    let fix = client.request("codeAction/resolve", fix);
    client.apply(&fix["edit"]);
    let design = client.action(SPEC, "limit", "Show the C# design");
    assert_eq!(design["kind"], "", "it has no squiggle to fix");
    assert_eq!(design["command"]["arguments"][0]["language"], "csharp");
    assert_has(
        design["command"]["arguments"][0]["text"].as_str().unwrap(),
        "IJsonModel<OrderLimit>",
    );
}

#[test]
fn a_design_is_written_late_for_a_client_that_resolves_commands() {
    let mut params = extension();
    params["capabilities"]["textDocument"]["codeAction"]["resolveSupport"]["properties"] =
        json!(["command"]);
    let (_folder, mut client) = editing(params);
    let design = client.action(SPEC, "limit", "Show the C# design");
    assert!(design.get("command").is_none());
    assert_eq!(
        client.request("codeAction/resolve", design)["command"]["command"],
        "tspUnions.showText"
    );
}

#[test]
fn other_editors_are_shown_a_file_that_goes_with_the_server() {
    let (_folder, mut client) = editing(capable_but(&[("window", json!({}))]));
    let draft = client.action(SPEC, "payment", "Draft the upstream issue");
    client.request("workspace/executeCommand", draft["command"].clone());
    let message = client.expect("window/showMessage")["message"].as_str().unwrap().to_owned();
    let path = message.strip_prefix("See ").unwrap().strip_suffix(":1").unwrap();
    assert_has(&std::fs::read_to_string(path).unwrap(), "TypeSpec");
    client.close_input();
    client.status();
    assert!(!std::path::Path::new(path).exists());
}
