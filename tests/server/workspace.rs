//! Folders, URIs, and what happens on the disk.

use std::fs;

use crate::*;

#[test]
fn watchers_are_registered_and_a_branch_switch_is_seen() {
    let (folder, mut client) = editing(capable());
    let registration = &client.expect("client/registerCapability")["registrations"][0];
    assert_eq!(registration["method"], "workspace/didChangeWatchedFiles");
    assert_eq!(client.squiggles(), ALL);

    folder.run(&["fix"]).exits(0);
    client.watched("main.tsp", 2);
    client.watched("client/models", 1);
    assert_eq!(client.squiggles(), ALL[1..]);

    fs::remove_dir_all(folder.path("client")).unwrap();
    client.watched("client", 3);
    assert_eq!(client.squiggles()[..3], ALL);
}

#[test]
fn files_may_be_deleted_under_the_server() {
    for params in [capable(), bare()] {
        let is_watching = params != bare();
        let (folder, mut client) = editing(params);
        assert_eq!(client.squiggles(), ALL);
        fs::remove_file(folder.path(PARTS)).unwrap();
        if is_watching {
            client.watched(PARTS, 3);
        }
        assert_eq!(
            client.squiggles()[..2],
            ["base/orders.tsp:1 import-not-found", "base/orders.tsp:4 invalid-ref"]
        );

        fs::remove_dir_all(folder.root()).unwrap();
        client.watched("", 3);
        assert_has(&client.hover(SPEC, "limit"), "Category 2");
        client.close(SPEC);
        assert_eq!(client.squiggles(), NONE);
    }
}

#[test]
fn only_projects_with_an_open_file_are_loaded_in_any_folder() {
    let union = "model A { a: int32 | string; }";
    let folder =
        Folder::new(&[("a/main.tsp", union), ("b/main.tsp", union), ("b/c/main.tsp", union)]);
    let mut client = Client::spawn(folder.root());
    let mut params = extension();
    params["workspaceFolders"] =
        json!(["a", "b"].map(|name| json!({ "uri": client.uri(name), "name": name })));
    client.initialize(params);
    assert_eq!(client.squiggles(), NONE);
    client.open("a/main.tsp");
    client.open("b/main.tsp");
    assert_eq!(
        client.squiggles(),
        ["a", "b"].map(|name| format!("{name}/main.tsp:1 non-discriminated-union"))
    );
    assert_eq!(client.logged("tspUnions/status").pop().unwrap()["projects"], 2);
}

#[test]
fn a_new_folder_can_bring_an_outer_project() {
    let folder = shop();
    folder.run(&["fix"]).exits(0);
    let mut client = Client::spawn(folder.root());
    let [inner, outer] =
        ["base", ""].map(|name| json!([{ "uri": client.uri(name), "name": name }]));
    let mut params = capable();
    params["workspaceFolders"] = inner;
    client.initialize(params);
    client.open(SPEC);
    assert_eq!(client.squiggles(), ALL);
    let method = "workspace/didChangeWorkspaceFolders";
    client.notify(method, json!({ "event": { "added": outer, "removed": [] } }));
    assert_eq!(client.squiggles(), ALL[1..]);
    client.notify(method, json!({ "event": { "added": [], "removed": outer } }));
    assert_eq!(client.squiggles(), ALL);
}

#[test]
fn answers_use_the_spelling_of_the_client() {
    let folder = Folder::new(&[]);
    shop()
        .files()
        .iter()
        .for_each(|(path, bytes)| folder.write(&format!("my @spéc/{path}"), bytes));
    let mut client = Client::start(&folder.path("my @spéc"), capable());
    assert_has(&client.uri(""), "my%20%40sp%C3%A9c");
    client.open(PARTS);
    assert_eq!(client.squiggles(), ALL);

    let other = client.uri(SPEC).replace("%40", "@");
    client.open_with(&other, ORDERS);
    assert_eq!(client.squiggles(), ALL.map(|line| line.replace(SPEC, &other)));
    assert_has(&client.hover(SPEC, "payment"), "Category 1");
}

#[cfg(unix)]
#[test]
fn a_workspace_behind_a_link_keeps_its_name() {
    let (real, outer) = (shop(), Folder::new(&[]));
    std::os::unix::fs::symlink(real.root(), outer.path("link")).unwrap();
    for folders in [None, Some(json!([]))] {
        let mut params = capable();
        folders.into_iter().for_each(|folders| params["workspaceFolders"] = folders);
        let mut client = Client::start(&outer.path("link"), params);
        client.open(PARTS);
        assert_eq!(client.squiggles(), ALL);
    }
}

#[cfg(unix)]
#[test]
fn one_file_may_be_open_under_two_names() {
    let (folder, mut client) = single("model A { a: int32; }");
    std::os::unix::fs::symlink("main.tsp", folder.path("twin.tsp")).unwrap();
    client.open("twin.tsp");
    client.replace("twin.tsp", "model", "\n\nmodel");
    client.replace("main.tsp", "int32", "int32 | string");
    assert_eq!(client.squiggles(), ["main.tsp:1 non-discriminated-union"]);
    client.close("main.tsp");
    client.replace("twin.tsp", "int32", "int32 | string");
    assert_eq!(client.squiggles(), ["twin.tsp:3 non-discriminated-union"]);
}

/// An editor with our extension, which wants the projects that have no open file too.
fn whole_workspace(folder: &Folder) -> Client {
    let mut params = extension();
    params["initializationOptions"] = json!({ "wholeWorkspace": true });
    Client::start(folder.root(), params)
}

#[test]
fn the_whole_workspace_is_served_with_no_open_file() {
    let (folder, union) = (shop(), "model A { a: int32 | string; }");
    folder.write("node_modules/other/main.tsp", union);
    let mut client = whole_workspace(&folder);
    assert_eq!(client.expect("tspUnions/status")["reported"], 3);
    client.open(SPEC);
    client.close(SPEC);
    assert_eq!(client.squiggles(), ALL);

    folder.write("second/alone.tsp", union);
    client.watched("second", 1);
    assert_eq!(client.squiggles()[3..], ["second/alone.tsp:1 non-discriminated-union"]);
    assert_eq!(client.squiggles(), folder.check());
    fs::remove_dir_all(folder.path("second")).unwrap();
    assert_eq!(client.squiggles(), ALL);

    let settings = json!({ "tspUnions": { "wholeWorkspace": false } });
    client.notify("workspace/didChangeConfiguration", json!({ "settings": settings }));
    assert_eq!(client.squiggles(), NONE);
}

#[test]
fn in_a_workspace_of_too_many_files_a_project_stays_once_it_was_opened() {
    let folder = shop();
    (0..1000).for_each(|number| folder.write(&format!("many/{number}.tsp"), ""));
    let mut client = whole_workspace(&folder);
    assert_eq!(client.squiggles(), NONE);
    client.open(SPEC);
    client.close(SPEC);
    assert_eq!(client.squiggles(), ALL);
}
