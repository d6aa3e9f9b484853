use tsp_unions_project::{LoadError, Loader, Selection, relative_path};

use crate::{Folder, importing};

fn spec() -> Folder {
    Folder::new(&[
        ("main.tsp", &importing(&["./a", "./b.tsp", "lib"])),
        ("a/main.tsp", &importing(&["./x.tsp", "../b.tsp", "lib"])),
        ("a/x.tsp", ""),
        ("b.tsp", ""),
        ("other/main.tsp", &importing(&["../b.tsp"])),
        ("out/made.tsp", ""),
        (".gitignore", "out/"),
        ("node_modules/lib/package.json", r#"{ "tspMain": "main.tsp" }"#),
        ("node_modules/lib/main.tsp", ""),
    ])
}

fn select(folder: &Folder, paths: &[&str]) -> Result<Selection, LoadError> {
    Loader::new().projects_for(&paths.iter().map(|path| folder.path(path)).collect::<Vec<_>>())
}

/// Each project as `entry: selected files`.
fn selected(folder: &Folder, paths: &[&str]) -> Vec<String> {
    let projects = select(folder, paths).unwrap().projects;
    let shown = projects.iter().map(|selected| {
        let name = |id| relative_path(&folder.root, &selected.project.file(id).path);
        let files: Vec<_> = selected.files.iter().copied().map(name).collect();
        format!("{}: {}", name(selected.project.entry), files.join(" "))
    });
    shown.collect()
}

#[test]
fn a_folder_means_its_files_each_in_its_outermost_project() {
    let all = ["main.tsp: main.tsp a/main.tsp a/x.tsp b.tsp", "other/main.tsp: other/main.tsp"];
    assert_eq!(selected(&spec(), &[""]), all);
    assert_eq!(selected(&spec(), &["a", "", "a/x.tsp"]), all);
    assert_eq!(selected(&spec(), &["a"]), ["main.tsp: a/main.tsp a/x.tsp"]);
}

#[test]
fn a_file_means_its_imports_too_but_no_file_twice() {
    assert_eq!(selected(&spec(), &["a/main.tsp"]), ["main.tsp: a/main.tsp a/x.tsp b.tsp"]);
    let both = selected(&spec(), &["b.tsp", "other/main.tsp"]);
    assert_eq!(both, ["main.tsp: b.tsp", "other/main.tsp: other/main.tsp"]);
}

#[test]
fn what_is_left_out_can_be_asked_for_by_name() {
    assert_eq!(selected(&spec(), &["out"]), ["out/made.tsp: out/made.tsp"]);
    let library = "node_modules/lib/main.tsp";
    assert_eq!(selected(&spec(), &[library]), [format!("{library}: {library}")]);
}

#[test]
fn a_path_with_no_typespec_is_an_error() {
    let folder = spec();
    folder.write("docs/a.md", "");
    for (path, why) in [
        ("gone", "gone does not exist"),
        ("docs", "docs holds no .tsp file"),
        ("docs/a.md", "a.md is not a .tsp file"),
    ] {
        let error = select(&folder, &["a", path]).unwrap_err().to_string();
        assert!(error.ends_with(why), "{error}");
    }
}

#[cfg(unix)]
#[test]
fn unreadable_files_are_problems_and_loops_are_not() {
    let folder = Folder::new(&[("a.tsp", "")]);
    folder.write("old.tsp", b"\xE9");
    folder.link("dangling.tsp", "gone.tsp");
    folder.link("dir/up", "..");
    folder.link("loop", "loop");
    folder.link("same.tsp", "a.tsp");
    assert_eq!(selected(&folder, &[""]), ["a.tsp: a.tsp"]);
    let problems = select(&folder, &[""]).unwrap().problems;
    let problems: Vec<_> = problems.iter().map(ToString::to_string).collect();
    assert!(
        matches!(&problems[..], [a, b] if a.contains("dangling.tsp") && b.contains("old.tsp")),
        "{problems:?}"
    );
}
