//! The snippets are one to a line, with `⏎` for a line end. The compiler agrees on each of them.

use tsp_unions_syntax::ast::ErrorKind;
use tsp_unions_syntax::parse;

#[test]
fn oddities_are_accepted() {
    for line in include_str!("valid.txt").lines() {
        assert_eq!(parse(&line.replace('⏎', "\n")).errors, [], "{line}");
    }
}

#[test]
fn each_fault_is_reported_where_it_is() {
    let mut report = String::new();
    for line in include_str!("invalid.txt").lines() {
        let mut text = line.replace('⏎', "\n");
        let errors = parse(&text).errors;
        assert!(!errors.is_empty(), "{line}");
        assert!(errors.iter().all(|error| error.kind == ErrorKind::Invalid), "{line}");
        for error in errors.iter().rev() {
            text.insert(error.span.end as usize, '»');
            text.insert(error.span.start as usize, '«');
        }
        let messages: Vec<_> = errors.iter().map(|error| &*error.message).collect();
        report += &format!("{:44}{}\n", text.replace('\n', "⏎"), messages.join(" "));
    }
    insta::assert_snapshot!(report);
}

#[test]
fn each_broken_statement_has_one_error() {
    let ast = parse("model A { a b c; d e f }\nmodel B {}\nalias C = ;\n@a using D;");
    let messages: Vec<_> = ast.errors.iter().map(|error| &*error.message).collect();
    let decorated = "A decorator cannot be put on a `using` statement.";
    assert_eq!(messages, ["Expected `:`.", "Expected a type or a value.", decorated]);
}
