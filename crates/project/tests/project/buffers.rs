use std::sync::Arc;

use tsp_unions_documents::DocumentStore;
use tsp_unions_project::{Encoding, Loader, NotWritable, Origin, Project};

use crate::{Folder, id, importing, paths};

struct Editor {
    folder: Folder,
    store: Arc<DocumentStore>,
    loader: Loader,
}

impl Editor {
    fn new() -> Self {
        let main = importing(&["./a.tsp", "./new.tsp"]);
        let folder = Folder::new(&[("main.tsp", &main), ("a.tsp", "\u{feff}// saved")]);
        let store = Arc::new(DocumentStore::default());
        Self { folder, loader: Loader::with_store(store.clone()), store }
    }

    fn open(&self, path: &str, text: &str) {
        self.store.open(self.folder.path(path), 1, text);
    }

    fn project(&self) -> Project {
        self.loader.project_of(&self.folder.path("a.tsp"), None).unwrap()
    }
}

fn text<'a>(project: &'a Project, path: &str) -> &'a str {
    project.file(id(project, path)).document.text()
}

#[test]
fn buffers_win_over_the_disk_and_need_no_file() {
    let editor = Editor::new();
    assert_eq!(editor.project().missing.len(), 1);
    editor.open("a.tsp", "// typed");
    editor.open("new.tsp", "// new");
    let found = editor.project();
    assert_eq!([text(&found, "a.tsp"), text(&found, "new.tsp")], ["// typed", "// new"]);
    assert_eq!(found.missing, []);
}

#[test]
fn an_untitled_buffer_is_a_project_with_no_place_for_overlays() {
    let editor = Editor::new();
    for name in ["untitled:Untitled-1", "/Untitled-1", "/no such folder/Untitled-1"] {
        editor.store.open(std::path::PathBuf::from(name), 1, &*importing(&["@typespec/http"]));
        let found = editor.loader.project_of(name.as_ref(), Some(&editor.folder.root)).unwrap();
        assert_eq!((found.file(found.entry).origin, found.missing.len()), (Origin::Base, 0));
        assert!(matches!(found.overlay_paths(found.entry), Err(NotWritable::Unsaved(_))), "{name}");
    }
}

#[test]
fn a_refresh_swaps_text_and_moves_missing_imports_without_the_disk() {
    let editor = Editor::new();
    let before = editor.project();
    std::fs::remove_dir_all(&editor.folder.root).unwrap();
    editor.open("main.tsp", &format!("// moved\n{}", importing(&["./a.tsp", "./new.tsp"])));
    let after = editor.loader.refresh(&before).unwrap();
    assert_eq!(
        after.file(after.entry).document.slice(after.missing[0].location.span),
        "\"./new.tsp\""
    );
    let a = id(&before, "a.tsp");
    assert!(Arc::ptr_eq(&before.file(a).document, &after.file(a).document));
}

#[test]
fn a_refresh_gives_up_when_the_files_may_differ() {
    let changes: [fn(&Editor); 7] = [
        |editor| editor.open("a.tsp", &importing(&["./main.tsp"])),
        |editor| editor.open("new.tsp", ""),
        |editor| editor.open("client.tsp", ""),
        |editor| editor.open("tsp-unions.yaml", "base: [a.tsp]"),
        |editor| drop(editor.store.close(&editor.folder.path("a.tsp"))),
        |editor| editor.loader.invalidate(&editor.folder.path("package.json")),
        |editor| editor.loader.invalidate_all(),
    ];
    for (index, change) in changes.into_iter().enumerate() {
        let editor = Editor::new();
        editor.project();
        editor.open("a.tsp", "// typed");
        let before = editor.project();
        change(&editor);
        assert!(editor.loader.refresh(&before).is_none(), "change {index}");
        assert!(editor.loader.refresh(&editor.project()).is_some(), "change {index}");
    }
}

#[test]
fn files_are_parsed_once_until_they_change_or_fall_out_of_use() {
    let editor = Editor::new();
    let document = |project: &Project| project.file(id(project, "a.tsp")).document.clone();
    let first = editor.project();
    editor.loader.retain([&first]);
    assert!(Arc::ptr_eq(&document(&first), &document(&editor.project())));

    editor.folder.write("a.tsp", "// saved by another program");
    let second = editor.project();
    assert_eq!(text(&second, "a.tsp"), "// saved by another program");
    let held = Arc::downgrade(&document(&second));
    drop(second);
    editor.loader.retain([]);
    assert!(held.upgrade().is_none());
}

#[test]
fn hypothetical_texts_add_up_and_leave_no_trace() {
    let editor = Editor::new();
    let real = editor.project();
    let once = real.with_texts([("new.tsp".into(), "// new".to_owned())]).unwrap();
    let twice = once.with_texts([("a.tsp".into(), "// other".to_owned())]).unwrap();
    assert_eq!([text(&twice, "a.tsp"), text(&twice, "new.tsp")], ["// other", "// new"]);
    assert_eq!(twice.file(id(&twice, "a.tsp")).encoding, Encoding::Utf8Bom);
    let again = editor.project();
    assert_eq!(paths(&again, Origin::Base), ["main.tsp", "a.tsp"]);
    assert_eq!(again.missing, real.missing);
}

#[test]
fn changes_on_the_disk_are_found_unless_a_buffer_hides_them() {
    let Editor { folder, store, loader } = Editor::new();
    let project = loader.load(&folder.path("main.tsp")).unwrap();
    assert!(loader.changed_on_disk(&project).is_empty());

    let changed = ["a.tsp", "client.tsp", "tsp-unions.yaml"];
    changed.iter().for_each(|path| folder.write(path, "\n"));
    assert_eq!(loader.changed_on_disk(&project), changed.map(|path| folder.path(path)));

    store.open(folder.path("a.tsp"), 1, "");
    std::fs::remove_file(folder.path("main.tsp")).unwrap();
    let changed = ["main.tsp", "client.tsp", "tsp-unions.yaml"];
    assert_eq!(loader.changed_on_disk(&project), changed.map(|path| folder.path(path)));
}

#[test]
fn one_search_finds_the_entries_of_many_files() {
    let Editor { folder, loader, .. } = Editor::new();
    folder.write("stray.tsp", importing(&["./main.tsp"]));
    let files = ["a.tsp", "main.tsp", "stray.tsp"].map(|path| folder.path(path));
    let main = Some(folder.path("main.tsp").into());
    let entries = loader.entries_of(files.iter().map(|file| (&**file, None)));
    assert_eq!(entries, [main.clone(), main, None]);
}

#[test]
fn an_import_leads_to_its_file() {
    let project = Editor::new().folder.load("main.tsp");
    assert_eq!(project.imported(project.entry, "./a.tsp"), Some(id(&project, "a.tsp")));
    assert_eq!(project.imported(project.entry, "./new.tsp"), None);
}

#[test]
fn a_missing_import_that_arrives_is_a_change_on_the_disk() {
    let Editor { folder, loader, .. } = Editor::new();
    let project = loader.load(&folder.path("main.tsp")).unwrap();
    folder.write("new.tsp", "");
    assert_eq!(loader.changed_on_disk(&project), [folder.path("new.tsp")]);
}
