//! Any edits leave the tree of a fresh parse.
#![no_main]

use std::path::Path;

use tsp_unions_documents::{Change, Document, DocumentStore};

// After the text, each `¦` starts an edit: two characters for where, one for how much goes, and what comes.
libfuzzer_sys::fuzz_target!(|input: &str| {
    let (store, path) = (DocumentStore::default(), Path::new("main.tsp"));
    let mut parts = input.split('¦');
    let mut document = store.open(path, 0, parts.next().unwrap_or_default());
    for (version, edit) in (1..).zip(parts) {
        let mut characters = edit.chars();
        let mut number = || characters.next().map_or(0, |character| u32::from(character) % 128);
        let start = (number() * 128 + number()) % (document.text().len() as u32 + 1);
        let range = document.position(start)..document.position(start + number() % 16);
        let change = Change { range: Some(range), text: characters.as_str().into() };
        document = store.change(path, version, [change]).expect("the buffer is open");
        assert_eq!(document.ast(), Document::new(document.text()).ast());
    }
});
