use tsp_unions_project::{Loader, relative_path};

use crate::{Folder, entry, importing, project};

fn entry_of(folder: &Folder, file: &str, workspace: Option<&str>) -> String {
    let workspace = workspace.map(|workspace| folder.path(workspace));
    let project = Loader::new().project_of(&folder.path(file), workspace.as_deref()).unwrap();
    relative_path(&folder.root, &project.file(project.entry).path)
}

fn nested() -> Folder {
    Folder::new(&[
        ("main.tsp", &importing(&["./spec/chat"])),
        ("spec/chat/main.tsp", &importing(&["./models.tsp"])),
        ("spec/chat/models.tsp", ""),
        ("spec/chat/stray.tsp", ""),
        ("spec/mail/main.tsp", &importing(&["./models.tsp"])),
        ("spec/mail/models.tsp", ""),
    ])
}

#[test]
fn the_outermost_importer_wins() {
    let folder = nested();
    assert_eq!(entry_of(&folder, "spec/chat/models.tsp", None), "main.tsp");
    assert_eq!(entry_of(&folder, "spec/mail/../chat/main.tsp", None), "main.tsp");
    assert_eq!(entry_of(&folder, "spec/mail/models.tsp", None), "spec/mail/main.tsp");
    assert_eq!(entry_of(&folder, "spec/chat/stray.tsp", None), "spec/chat/stray.tsp");
}

#[test]
fn the_search_ends_at_the_workspace_or_repository_but_not_at_a_submodule() {
    let (folder, file) = (nested(), "spec/chat/models.tsp");
    assert_eq!(entry_of(&folder, file, Some("spec")), "spec/chat/main.tsp");
    folder.write("spec/.git", "gitdir: ../.git/modules/spec");
    assert_eq!(entry_of(&folder, file, None), "main.tsp");
    folder.write("spec/.git", "gitdir: ../.git/worktrees/spec");
    assert_eq!(entry_of(&folder, file, None), "spec/chat/main.tsp");
    assert_eq!(entry_of(&folder, file, Some("")), "main.tsp");
}

#[test]
fn a_file_outside_the_workspace_belongs_to_the_workspace_that_imports_it() {
    let folder = Folder::new(&[("sdk/main.tsp", &importing(&["../a.tsp"])), ("a.tsp", "")]);
    assert_eq!(entry_of(&folder, "a.tsp", Some("sdk")), "sdk/main.tsp");
}

#[test]
fn entries_of_one_folder_are_tried_in_order() {
    let candidates = [
        ("tsp-unions.yaml", "entry: ours.tsp", "ours.tsp"),
        ("tspconfig.yaml", "emit: [x]\nentrypoint: theirs.tsp", "theirs.tsp"),
        ("", "", "client.tsp"),
        ("package.json", r#"{ "tspMain": "lib.tsp" }"#, "lib.tsp"),
        ("", "", "main.tsp"),
    ];
    let text = importing(&["./a.tsp"]);
    for first in 0..candidates.len() {
        let mut files = vec![("a.tsp", "")];
        for &(naming, naming_text, entry) in &candidates[first..] {
            files.extend([(naming, naming_text), (entry, &text)]);
        }
        files.retain(|(path, _)| !path.is_empty());
        assert_eq!(entry(&project(&files)), candidates[first].2);
    }
}

#[test]
fn a_named_entry_does_not_hide_the_overlay_beside_it() {
    let client = importing(&["./api.tsp"]);
    let config = ("tsp-unions.yaml", "entry: spec/api.tsp");
    let found = project(&[("spec/api.tsp", ""), ("spec/client.tsp", &client), config]);
    assert_eq!(entry(&found), "spec/client.tsp");
}

#[test]
fn a_main_file_that_imports_the_overlay_is_the_outer_one() {
    let (main, client) = (importing(&["./client.tsp"]), importing(&["./a.tsp"]));
    let found = project(&[("a.tsp", ""), ("main.tsp", &main), ("client.tsp", &client)]);
    assert_eq!(entry(&found), "main.tsp");
}

#[test]
fn a_library_file_is_seen_in_the_project_that_uses_it() {
    let folder = Folder::new(&[
        ("main.tsp", &importing(&["lib"])),
        ("node_modules/lib/package.json", r#"{ "tspMain": "main.tsp" }"#),
        ("node_modules/lib/main.tsp", ""),
    ]);
    assert_eq!(entry_of(&folder, "node_modules/lib/main.tsp", None), "main.tsp");
}

#[cfg(unix)]
#[test]
fn a_linked_file_is_found_from_the_project_that_links_it() {
    let folder = Folder::new(&[("sdk/main.tsp", &importing(&["./base"])), ("up/main.tsp", "")]);
    folder.link("sdk/base", "../up");
    assert_eq!(entry_of(&folder, "sdk/base/main.tsp", None), "sdk/main.tsp");
}
