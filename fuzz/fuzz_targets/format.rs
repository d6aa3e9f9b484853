//! Any text has a lossless tree. A valid one is formatted once and for all, and keeps its code and
//! its comments.
#![no_main]

use tsp_unions_format::{Error, Options, format, is_formatted};
use tsp_unions_syntax::parse;
use tsp_unions_syntax::tree::{Kind, SyntaxNode, SyntaxTree};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let tree = SyntaxTree::parse(text);
    assert_eq!(tree.root().tokens().map(SyntaxNode::text).collect::<String>(), text);
    // A narrow page makes short texts break their lines.
    let options = Options::new(Some(24), None, None);
    match format(text, options) {
        Ok(formatted) => {
            assert_eq!(parse(&formatted).errors, []);
            assert_eq!(format(&formatted, options).as_ref(), Ok(&formatted));
            assert_eq!(is_formatted(&formatted, options), Ok(true));
            assert_eq!(is_formatted(text, options), Ok(formatted == text));
            assert_eq!(comment_letters(&SyntaxTree::parse(formatted)), comment_letters(&tree));
        }
        Err(error) => assert!(matches!(error, Error::Syntax(_)), "{error}"),
    }
});

/// Sorted, since a comment may pass another.
fn comment_letters(tree: &SyntaxTree) -> Vec<char> {
    let is_comment = |token: &SyntaxNode| matches!(token.kind(), Kind::Comment | Kind::DocComment);
    let characters = tree.root().tokens().filter(is_comment).flat_map(|token| token.text().chars());
    let mut letters: Vec<_> = characters.filter(|it| it.is_alphanumeric()).collect();
    letters.sort();
    letters
}
