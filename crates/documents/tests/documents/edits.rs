use std::path::Path;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use tsp_unions_documents::{Change, Document, DocumentStore, Position};

use crate::at;

const START: &str = "import \"a\";\r\nnamespace N;\n/** 😀 */\r\n@doc(\"é\")\nmodel A<T> extends B {\r\n  \
    a?: \"x${b}\" | C<d>[];\r  ...E;\n}\nnamespace M {\n  #suppress \"a\"\n  union U { a: b, `c` }\n  \
    op f(g: h): \"\"\"\n  i\n  \"\"\";\n}\n// j\ninterface I { k(): l; }\nenum E { m: 1 }\n@@n(A.a, #{ o: 1 });\n";

#[rustfmt::skip]
const PASTES: &[&str] = &[
    "", "", " ", "\n", "\r", "\r\n", "😀", "é", "a", "1", "{", "}", "(", ")", "<", ">", "[", "]", ";",
    ",", ":", ".", "|", "@", "#", "\"", "\"\"\"", "`", "${", "/*", "*/", "//", "\\", "model ", "op ",
    " is ", "internal ", " | null", "b: c;", "namespace O {", "\nmodel P {}\n",
];

fn change() -> impl Strategy<Value = Change> {
    let ranged = (0..22u32, 0..28u32, select(&[0, 0, 0, 0, 1][..]), 0..4u32, select(PASTES));
    let ranged = ranged.prop_map(|(line, column, lines, columns, text)| Change {
        range: Some(at(line, column)..at(line + lines, column + columns)),
        text: text.into(),
    });
    // Going back to the start shows that no trace of an error stays in the tree.
    prop_oneof![6 => ranged, 1 => Just(Change { range: None, text: START.into() })]
}

/// The offset of a position, found the slow and plain way.
fn offset(text: &str, target: Position) -> usize {
    let mut now = at(0, 0);
    for (offset, character) in text.char_indices() {
        let next = now.column + character.len_utf16() as u32;
        if now.line == target.line && (next > target.column || matches!(character, '\r' | '\n')) {
            return offset;
        }
        let ends_line =
            character == '\n' || character == '\r' && !text[offset..].starts_with("\r\n");
        now = if ends_line { at(now.line + 1, 0) } else { at(now.line, next) };
    }
    text.len()
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Default::default()
    })]

    #[test]
    fn edits_leave_the_text_and_tree_of_a_fresh_parse(
        batches in prop::collection::vec(prop::collection::vec(change(), 1..3), 1..10),
    ) {
        let (store, path) = (DocumentStore::default(), Path::new("a.tsp"));
        prop_assert!(store.open(path, 0, START).ast().errors.is_empty());
        let mut text = START.to_owned();
        for batch in batches {
            for change in &batch {
                let range = change.range.as_ref().map_or(0..text.len(), |range| {
                    offset(&text, range.start)..offset(&text, range.end)
                });
                text.replace_range(range, &change.text);
            }
            let (edited, fresh) = (store.change(path, 1, batch).unwrap(), Document::new(&*text));
            prop_assert_eq!(edited.text(), &text);
            prop_assert!(edited.ast() == fresh.ast(), "the trees differ for {:?}", text);
            prop_assert_eq!(edited.position(u32::MAX), fresh.position(u32::MAX));
        }
    }
}
