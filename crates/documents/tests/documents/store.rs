use std::path::{Path, PathBuf};

use tsp_unions_documents::{Change, Document, DocumentStore, NotOpen};
use tsp_unions_syntax::MAX_SIZE;
use tsp_unions_syntax::ast::ErrorKind;

use crate::at;

fn insert(column: u32, text: &str) -> Change {
    Change { range: Some(at(0, column)..at(0, column)), text: text.into() }
}

#[test]
fn a_snapshot_outlives_changes_and_closing() {
    let (store, path) = (DocumentStore::default(), Path::new("b.tsp"));
    let first = store.open(path, 1, "model A {}");
    store.open("a.tsp", 1, "");
    let second = store.change(path, 2, [insert(7, "B"), insert(8, "C")]).unwrap();
    assert_eq!(store.paths(), ["a.tsp", "b.tsp"].map(PathBuf::from));
    assert_eq!(store.close(path).unwrap().version(), Some(2));
    assert_eq!((first.text(), first.version()), ("model A {}", Some(1)));
    assert_eq!((second.text(), Document::new("").version()), ("model ABC {}", None));
    assert!(store.get(path).is_none());
    assert_eq!(store.change(path, 3, []).unwrap_err(), NotOpen(path.into()));
}

#[test]
fn an_oversized_buffer_is_refused_until_it_shrinks() {
    let (store, path) = (DocumentStore::default(), Path::new("a.tsp"));
    store.open(path, 1, "model A {}");
    let large = store.change(path, 2, [insert(10, &" ".repeat(MAX_SIZE))]).unwrap();
    let [error] = &large.ast().errors[..] else { panic!("{:?}", large.ast().errors) };
    assert!(error.kind == ErrorKind::Limit && error.message.contains("16 MiB"));
    let cut = Change { range: Some(at(0, 10)..at(1, 0)), text: String::new() };
    assert_eq!(store.change(path, 3, [cut]).unwrap().ast(), Document::new("model A {}").ast());
}

#[test]
fn changes_from_several_threads_are_all_kept() {
    let (store, path) = (DocumentStore::default(), Path::new("a.tsp"));
    store.open(path, 0, "");
    let write = || (0..50).for_each(|_| drop(store.change(path, 1, [insert(0, ";")]).unwrap()));
    std::thread::scope(|scope| (0..4).for_each(|_| drop(scope.spawn(write))));
    assert_eq!(store.get(path).unwrap().text(), ";".repeat(200));
}
