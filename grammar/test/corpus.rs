//! Runs the cases in `corpus/` as `tree-sitter test` would, and checks the queries.

use std::fs;
use std::path::Path;

use tree_sitter::{Parser, Query};
use tsp_unions_grammar::{FOLDS_QUERY, HIGHLIGHTS_QUERY, INDENTS_QUERY, LANGUAGE, table};

#[test]
fn every_case_has_its_tree() {
    let mut parser = Parser::new();
    let mut cases = 0;
    for file in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("test/corpus")).unwrap() {
        let text = fs::read_to_string(file.unwrap().path()).unwrap();
        let parts: Vec<_> = text.split(&"=".repeat(80)).skip(1).collect();
        for case in parts.chunks(2) {
            let (source, expected) = case[1].split_once(&"-".repeat(80)).unwrap();
            let expected: Vec<_> = expected.split_whitespace().collect();
            for language in [LANGUAGE, table::EXPANDED] {
                parser.set_language(&language.into()).unwrap();
                let found = parser.parse(source, None).unwrap().root_node().to_sexp();
                assert_eq!(found, expected.join(" "), "{}", case[0].trim());
            }
            cases += 1;
        }
    }
    assert!(cases > 0);
}

#[test]
fn the_queries_fit_the_grammar() {
    for query in [HIGHLIGHTS_QUERY, FOLDS_QUERY, INDENTS_QUERY] {
        assert!(Query::new(&LANGUAGE.into(), query).unwrap().pattern_count() > 0);
    }
}

#[test]
fn older_editors_can_load_the_parser() {
    assert_eq!(tree_sitter::Language::new(LANGUAGE).abi_version(), 14);
}
