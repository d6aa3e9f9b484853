use tsp_unions_project::{NotWritable, Origin, Project, Upstream, check_writable};

use crate::{Folder, entry, id, importing, paths, project};

const CONFIG: &str = "tsp-unions.yaml";

fn split() -> Folder {
    let main = importing(&["./client/chat.client.tsp", "./base/pets.tsp", "./base/main.tsp"]);
    Folder::new(&[
        ("main.tsp", &main),
        ("client/chat.client.tsp", &importing(&["../base/typespec/chat"])),
        ("base/typespec/chat/main.tsp", ""),
        ("base/pets.tsp", ""),
        ("base/main.tsp", ""),
    ])
}

fn overlay(project: &Project, file: &str) -> [String; 2] {
    let paths = project.overlay_paths(id(project, file)).unwrap();
    [paths.client, paths.models].map(|path| project.relative(&path))
}

fn reach(project: &Project, overlay: &str) -> Vec<String> {
    let imports = project.imports_to_reach(&project.root.join(overlay)).unwrap();
    let shown = imports.iter().map(|import| {
        let specifier = project.import_specifier(&import.importer, &import.imported);
        format!("{}: {specifier}", project.relative(&import.importer))
    });
    shown.collect()
}

#[test]
fn base_beside_client_has_overlay_files_for_each_area() {
    let found = split().load("main.tsp");
    assert_eq!(paths(&found, Origin::Overlay), ["main.tsp", "client/chat.client.tsp"]);
    for (file, area) in [
        ("base/typespec/chat/main.tsp", "chat"),
        ("client/chat.client.tsp", "chat"),
        ("base/pets.tsp", "pets"),
        ("base/main.tsp", "common"),
        ("main.tsp", "common"),
    ] {
        let expected =
            [format!("client/{area}.client.tsp"), format!("client/models/{area}.models.tsp")];
        assert_eq!(overlay(&found, file), expected);
    }
    assert!(reach(&found, "client/chat.client.tsp").is_empty());
    assert_eq!(reach(&found, "client/pets.client.tsp"), ["main.tsp: ./client/pets.client.tsp"]);
}

#[test]
fn an_area_loaded_alone_is_still_base() {
    let (folder, area) = (split(), "base/typespec/chat/main.tsp");
    let found = folder.load(area);
    assert_eq!(paths(&found, Origin::Base), [area]);
    assert_eq!(overlay(&found, area)[0], "client/chat.client.tsp");
    let client = folder.path("client/chat.client.tsp");
    assert!(found.overlay_document(&client).is_some());
    assert!(matches!(found.imports_to_reach(&client), Err(NotWritable::NotImported { .. })));

    let alone = project(&[(area, "")]);
    let expected = [format!("client.tsp: ./{area}"), "client.tsp: ./client/chat.client.tsp".into()];
    assert_eq!(reach(&alone, "client/chat.client.tsp"), expected);
}

#[test]
fn a_lone_entry_gets_a_client_file_that_takes_its_place() {
    let found = project(&[("api.tsp", &importing(&["./pets/a.tsp"])), ("pets/a.tsp", "")]);
    assert_eq!(overlay(&found, "pets/a.tsp"), ["client.tsp", "client.tsp"]);
    assert_eq!(found.area(id(&found, "pets/a.tsp")).as_deref(), Some("pets"));
    assert_eq!(found.area(found.entry), None);
    assert_eq!(reach(&found, "client.tsp"), ["client.tsp: ./api.tsp"]);
    assert!(found.overlay_document(&found.root.join("client.tsp")).is_none());

    let fixed = found.with_texts([("client.tsp".into(), importing(&["./api.tsp"]))]).unwrap();
    assert_eq!(entry(&fixed), "client.tsp");
    assert_eq!(paths(&fixed, Origin::Base), ["api.tsp", "pets/a.tsp"]);
    assert!(reach(&fixed, "client.tsp").is_empty());
}

#[test]
fn a_client_file_outside_the_project_is_kept_or_refused() {
    let folder = Folder::new(&[("api.tsp", ""), ("client.tsp", "// mine")]);
    let found = folder.load("api.tsp");
    assert_eq!(found.overlay_document(&folder.path("client.tsp")).unwrap().text(), "// mine");
    assert_eq!(reach(&found, "client.tsp"), ["client.tsp: ./api.tsp"]);
    folder.write("client.tsp", b"// caf\xE9");
    let found = folder.load("api.tsp");
    assert!(matches!(found.overlay_paths(found.entry), Err(NotWritable::Unreadable { .. })));
}

#[test]
fn what_only_the_client_file_imports_is_overlay() {
    let found = project(&[
        ("client.tsp", &importing(&["./main.tsp", "./extra.tsp"])),
        ("main.tsp", &importing(&["./shared.tsp"])),
        ("extra.tsp", &importing(&["./shared.tsp"])),
        ("shared.tsp", ""),
    ]);
    assert_eq!(paths(&found, Origin::Overlay), ["client.tsp", "extra.tsp"]);
}

#[test]
fn configured_paths_replace_the_detected_ones() {
    let config =
        "base: ['spec/**/*.tsp']\noverlay: { client: 'sdk/{area}/c.tsp', models: ./sdk/m.tsp }";
    let found = project(&[
        ("spec/main.tsp", &importing(&["./pets/a.tsp", "../own.tsp"])),
        ("spec/pets/a.tsp", ""),
        ("own.tsp", ""),
        (CONFIG, config),
    ]);
    assert_eq!(paths(&found, Origin::Overlay), ["own.tsp"]);
    assert_eq!(overlay(&found, "spec/pets/a.tsp"), ["sdk/pets/c.tsp", "sdk/m.tsp"]);
    let expected = ["client.tsp: ./spec/main.tsp", "client.tsp: ./sdk/m.tsp"];
    assert_eq!(reach(&found, "sdk/m.tsp"), expected);
}

#[test]
fn a_configured_client_file_becomes_the_entry() {
    let config = (CONFIG, "overlay: { client: sdk/fixes.tsp }");
    let before = project(&[("main.tsp", ""), config]);
    assert_eq!(reach(&before, "sdk/fixes.tsp"), ["sdk/fixes.tsp: ../main.tsp"]);
    let after =
        project(&[("main.tsp", ""), ("sdk/fixes.tsp", &importing(&["../main.tsp"])), config]);
    assert_eq!(entry(&after), "sdk/fixes.tsp");
    assert_eq!(paths(&after, Origin::Base), ["main.tsp"]);
}

#[test]
fn configured_paths_cannot_leave_the_project_or_enter_the_base() {
    for (client, why) in [
        ("../out.tsp", "outside the project"),
        ("/out.tsp", "outside the project"),
        ("client/../base/{area}.tsp", "base spec"),
        ("node_modules/x/a.tsp", "library"),
    ] {
        let folder = split();
        folder.write(CONFIG, format!("overlay: {{ client: '{client}' }}"));
        let found = folder.load("main.tsp");
        let error = found.overlay_paths(id(&found, "base/pets.tsp")).unwrap_err();
        assert!(error.to_string().contains(why), "{client}: {error}");
    }
}

#[test]
fn configured_base_globs_win_over_overlay_paths() {
    for client in ["main.tsp", "a.tsp", "'{area}.tsp'"] {
        let found = project(&[
            ("main.tsp", &importing(&["./a.tsp"])),
            ("a.tsp", ""),
            (CONFIG, &format!("base: ['*.tsp']\noverlay: {{ client: {client} }}")),
        ]);
        assert!(matches!(found.overlay_paths(found.entry), Err(NotWritable::Base(_))));
    }
}

#[test]
fn without_a_base_folder_only_overlay_files_and_other_kinds_are_writable() {
    let found = project(&[("main.tsp", "")]);
    let writable = |path: &str| check_writable(&found, path.as_ref()).is_ok();
    assert_eq!(["client.tsp", CONFIG].map(writable), [true; 2]);
    assert_eq!(["main.tsp", "other.tsp", "../client.tsp"].map(writable), [false; 3]);
}

#[cfg(unix)]
#[test]
fn links_do_not_lead_a_write_astray() {
    let folder = split();
    folder.link("client/pets.client.tsp", "../base/pets.tsp");
    folder.link("client/dangling.tsp", "../base/new.tsp");
    folder.link("client/in", "../base/typespec");
    folder.link("client/out", "../../nowhere");
    folder.link("client/loop", "loop");
    folder.link("base/back.tsp", "../client/chat.client.tsp");
    let found = folder.load("main.tsp");
    assert!(matches!(found.overlay_paths(id(&found, "base/pets.tsp")), Err(NotWritable::Base(_))));
    for (path, why) in [
        ("client/dangling.tsp", "base spec"),
        ("client/in/new/a.tsp", "base spec"),
        ("client/in/../a.tsp", "base spec"),
        ("base/back.tsp", "base spec"),
        ("client/out/a.tsp", "outside the project"),
        ("client/loop/a.tsp", "loop"),
    ] {
        let error = check_writable(&found, &folder.path(path)).unwrap_err();
        assert!(error.to_string().contains(why), "{path}: {error}");
    }
    assert_eq!(check_writable(&found, &folder.path("client/new/a.tsp")), Ok(()));
}

#[cfg(unix)]
#[test]
fn a_linked_base_keeps_its_spelling() {
    let folder = Folder::new(&[
        ("sdk/main.tsp", &importing(&["./base/pets/a.tsp"])),
        ("sdk/client/README.md", ""),
        ("upstream/pets/a.tsp", ""),
    ]);
    folder.link("sdk/base", "../upstream");
    let found = folder.load("sdk/main.tsp");
    assert_eq!(paths(&found, Origin::Base), ["base/pets/a.tsp"]);
    let real = folder.path("upstream/pets/a.tsp");
    let client = found.overlay_paths(found.file_at(&real).unwrap()).unwrap().client;
    assert_eq!(found.relative(&client), "client/pets.client.tsp");
    assert_eq!(found.import_specifier(&client, &real), "../base/pets/a.tsp");
}

#[test]
fn base_files_get_their_upstream_copies() {
    let folder = split();
    folder.write(CONFIG, "upstream: { path: ./src/, checkout: ../up }");
    let copy = |path: &str| {
        let found = folder.load("main.tsp");
        found.file(id(&found, path)).upstream.clone()
    };
    assert!(matches!(copy("base/pets.tsp"), Some(Upstream::NoCheckout(_))));
    folder.write("../up/src/chat/main.tsp", "\u{feff}// theirs");
    assert_eq!(copy("base/typespec/chat/main.tsp"), Some(Upstream::Text("// theirs".into())));
    assert_eq!(copy("base/pets.tsp"), Some(Upstream::Absent));
    assert_eq!(copy("main.tsp"), None);
    let found = folder.load("main.tsp");
    assert_eq!(found.upstream_path(id(&found, "base/pets.tsp")), "src/pets.tsp");
}
