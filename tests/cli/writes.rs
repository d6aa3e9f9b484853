//! `fix` changes every file or none, and never one in the base or outside the project.

use std::fs;

use crate::SPEC;
use crate::support::Folder;

fn split_layout() -> Folder {
    Folder::new(&[
        ("sdk/main.tsp", "import \"./client/shop.client.tsp\";\n"),
        ("sdk/base/shop/main.tsp", SPEC),
        ("sdk/client/shop.client.tsp", "import \"../base/shop/main.tsp\";\n"),
        ("outside/notes.txt", ""),
    ])
}

#[track_caller]
fn refuses(folder: &Folder, message: &str) {
    let before = folder.files();
    let run = folder.run(&["fix", "--unsafe", "sdk/main.tsp"]).exits(2);
    assert!(run.stderr.contains(message), "{}", run.stderr);
    assert_eq!(folder.files(), before);
}

#[test]
fn a_read_only_file_or_folder_leaves_every_file_as_it_was() {
    for (path, message) in [
        ("sdk/client/shop.client.tsp", "the file is read-only"),
        ("sdk/client/models", "its folder is read-only"),
    ] {
        let folder = split_layout();
        fs::create_dir(folder.path("sdk/client/models")).unwrap();
        let writable = fs::metadata(folder.path(path)).unwrap().permissions();
        let mut read_only = writable.clone();
        read_only.set_readonly(true);
        fs::set_permissions(folder.path(path), read_only).unwrap();
        if cfg!(unix) || folder.path(path).is_file() {
            refuses(&folder, message);
        }
        fs::set_permissions(folder.path(path), writable).unwrap();
    }
}

#[test]
fn a_file_in_the_way_of_a_folder_leaves_every_file_as_it_was() {
    let folder = split_layout();
    folder.write("sdk/client/models", "");
    refuses(&folder, "client/models");
}

/// A limit on the size of a file fails a write just as a full disk does.
#[cfg(unix)]
#[test]
fn a_write_that_runs_out_of_room_leaves_every_file_as_it_was() {
    let folder = split_layout();
    folder.replace(
        "sdk/base/shop/main.tsp",
        "model Card",
        &format!("/** {} */ model Card", "long ".repeat(2000)),
    );
    let before = folder.files();
    let script = "trap '' XFSZ; ulimit -f 4; exec \"$0\" fix --unsafe sdk";
    let output = std::process::Command::new("sh")
        .args(["-c", script, crate::support::BINARY])
        .current_dir(folder.root())
        .output()
        .unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert!(
        output.status.code() == Some(2) && message.contains("every file is as it was"),
        "{message}"
    );
    assert_eq!(folder.files(), before);
    assert!(!folder.path("sdk/client/models").exists());
}

#[test]
fn an_overlay_file_with_a_syntax_error_is_not_written_to() {
    let folder = split_layout();
    folder.replace("sdk/client/shop.client.tsp", ";\n", ";\nmodel {\n");
    refuses(&folder, "client/shop.client.tsp has a syntax error");
}

#[test]
fn no_config_sends_an_overlay_into_the_base_or_out_of_the_project() {
    for (path, message) in [
        ("../outside/x.tsp", "outside the project"),
        ("client/../../outside/{area}.tsp", "outside the project"),
        ("base/x.tsp", "belongs to the base"),
        ("client/../base/shop/main.tsp", "belongs to the base"),
        ("node_modules/x/x.tsp", "belongs to a library"),
    ] {
        let folder = split_layout();
        folder.write("sdk/tsp-unions.yaml", format!("overlay: {{ models: \"{path}\" }}"));
        refuses(&folder, message);
    }
}

#[cfg(unix)]
#[test]
fn no_link_does_either() {
    for (link, target, message) in [
        ("sdk/client/models", "outside", "outside the project"),
        ("sdk/client/models", "sdk/base/shop", "belongs to the base"),
        ("sdk/client/models/shop.models.tsp", "sdk/base/shop/main.tsp", "belongs to the base"),
        ("sdk/client/models/shop.models.tsp", "outside/new.tsp", "outside the project"),
    ] {
        let folder = split_layout();
        fs::create_dir_all(folder.path(link).parent().unwrap()).unwrap();
        std::os::unix::fs::symlink(folder.path(target), folder.path(link)).unwrap();
        refuses(&folder, message);
    }
}

#[cfg(unix)]
#[test]
fn a_file_keeps_its_permissions_and_a_new_one_gets_the_usual() {
    use std::os::unix::fs::PermissionsExt;
    let folder = split_layout();
    let mode = |path| fs::metadata(folder.path(path)).unwrap().permissions().mode() & 0o777;
    fs::set_permissions(
        folder.path("sdk/client/shop.client.tsp"),
        fs::Permissions::from_mode(0o660),
    )
    .unwrap();
    folder.run(&["fix", "sdk"]).exits(0);
    assert_eq!(
        (mode("sdk/client/shop.client.tsp"), mode("sdk/client/models/shop.models.tsp")),
        (0o660, mode("sdk/main.tsp"))
    );
}

#[test]
fn an_imported_script_is_never_run() {
    let script = "require('fs').writeFileSync('ran', '');";
    let folder = Folder::new(&[
        ("main.tsp", &format!("import \"./setup.js\";\n{SPEC}")),
        ("setup.js", script),
    ]);
    assert_eq!(folder.check().len(), 2);
    folder.run(&["fix"]).exits(0);
    assert_eq!(folder.files().keys().collect::<Vec<_>>(), ["client.tsp", "main.tsp", "setup.js"]);
}
