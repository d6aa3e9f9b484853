use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tsp_unions_syntax::parse;
use tsp_unions_syntax::tree::{Kind, SyntaxNode, SyntaxTree};

use crate::EVERYTHING;

/// The nodes of a text as nested lists, with its tokens and comments as they are written.
fn shape(text: &str) -> String {
    fn children(node: SyntaxNode) -> String {
        let shown = node.children().filter(|child| child.kind() != Kind::Whitespace);
        let shown = shown.map(|child| match child.is_token() {
            true => child.text().to_owned(),
            false => format!("{:?}«{}»", child.kind(), children(child)),
        });
        shown.collect::<Vec<_>>().join(" ")
    }
    children(SyntaxTree::parse(text).root())
}

fn assert_lossless(text: &str) {
    let tree = SyntaxTree::parse(text);
    assert_eq!(tree.root().tokens().map(SyntaxNode::text).collect::<String>(), text);
    assert_eq!(tree.errors(), parse(text).errors);
    for node in tree.root().descendants().filter(|node| !node.is_token()) {
        assert_eq!(node.children().map(SyntaxNode::text).collect::<String>(), node.text());
        assert!(node.children().all(|child| child.parent() == Some(node)));
    }
    for token in tree.root().tokens() {
        assert_eq!(tree.token_at(token.span().start), Some(token));
        assert_eq!(tree.token_at(token.span().end - 1), Some(token));
    }
    assert_eq!(tree.token_at(text.len() as u32), None);
}

#[test]
fn it_keeps_what_the_ast_drops() {
    assert_eq!(
        shape("/** a */ extern dec b(c: (d) /* e */, ...f); // g"),
        "/** a */ Dec«extern dec b Parameters«( Parameter«c : Parenthesized«( d )»» /* e */ , \
         Parameter«... f» )» ;» // g"
    );
    assert_eq!(
        shape("#suppress a // b\nfn c(d?: \"${e} ${-1.5}\");"),
        "Function«Directive«# suppress a» // b fn c \
         Parameters«( Parameter«d ? : InterpolatedString«\"${ e } ${ -1.5 }\"»» )» ;»"
    );
}

#[test]
fn half_typed_code_has_the_nodes_that_it_is_going_to_have() {
    assert_eq!(
        shape("namespace N {\n  model A {\n    @doc(\n    b: C.\n    d: E<\"f\n  }\n"),
        "Namespace«namespace N Body«{ Model«model A ModelBody«{ \
         Property«Decorator«@ doc Arguments«(»» b : QualifiedName«C .»» \
         Property«d : TemplateInstance«E TemplateArguments«< \"f»»» }»»»»"
    );
    assert_eq!(shape("namespace N { % }"), "Namespace«namespace N Body«{ Error«%» }»»");
}

#[test]
fn an_offset_leads_to_its_token_and_node() {
    let tree = SyntaxTree::parse("alias A = B. /* c */ ");
    assert_eq!(tree.token_at(14).map(SyntaxNode::kind), Some(Kind::Comment));
    assert_eq!(tree.node_at(10).text(), "B.");
    assert_eq!(tree.node_at(99), tree.root());
    assert_eq!(tree.token_before(21).map(SyntaxNode::text), Some("."));
    assert_eq!(tree.token_before(0), None);
}

#[test]
fn an_error_elsewhere_changes_no_node() {
    assert_eq!(shape(&format!("{EVERYTHING}%")), shape(EVERYTHING) + " Error«%»");
}

#[test]
fn every_snippet_is_lossless() {
    let snippets = include_str!("valid.txt").lines().chain(include_str!("invalid.txt").lines());
    snippets.for_each(|line| assert_lossless(&line.replace('⏎', "\r\n")));
    for text in ["", "\u{feff}", "\u{feff} model A {}\0", EVERYTHING, &"alias = ;\n".repeat(120)] {
        assert_lossless(text);
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_damage_is_lossless(
        edits in prop::collection::vec((any::<usize>(), 0..9usize, "[ -~\n]{0,3}"), 1..6),
    ) {
        let mut text: Vec<char> = EVERYTHING.chars().collect();
        for (at, removed, added) in edits {
            let at = at % text.len();
            text.splice(at..text.len().min(at + removed), added.chars());
        }
        assert_lossless(&String::from_iter(text));
    }
}
