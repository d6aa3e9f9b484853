//! Semantic tokens.

use tsp_unions_ide::tokens::{self, Token, TokenKind};
use tsp_unions_syntax::Span;

use crate::fixture::Fixture;

const WHOLE: Span = Span::new(0, u32::MAX);

fn show(fixture: &Fixture, tokens: &[Token]) -> String {
    let show = |token: &Token| {
        let kind = match token.kind {
            TokenKind::Name(kind) => format!("{kind:?}"),
            other => format!("{other:?}"),
        };
        let marks =
            [(token.is_declaration, "!"), (token.is_deprecated, "-"), (token.is_from_library, "*")];
        let marks: String = marks.iter().filter(|it| it.0).map(|it| it.1).collect();
        format!("{}={kind}{marks}", &fixture.text()[token.span.range()])
    };
    tokens.iter().map(show).collect::<Vec<_>>().join(" ")
}

#[test]
fn each_name_is_coloured_by_what_it_resolves_to() {
    let fixture = Fixture::new(
        "$0namespace N;\n#deprecated \"\"\nenum E { a }\n@doc(\"\") model M<T> { p: T | E.a | string | Gone }",
    );
    assert_eq!(
        show(&fixture, &tokens::names(&fixture.program, fixture.cursor().file, WHOLE)),
        "N=Namespace! E=Enum!- a=EnumMember! @doc=Decorator* M=Model! T=TemplateParameter! \
         p=Property! T=TemplateParameter E=Enum- a=EnumMember string=Scalar*"
    );
}

#[test]
fn without_a_grammar_the_rest_is_coloured_too_one_line_at_a_time() {
    let fixture = Fixture::new("$0/* a\r\nb */ model M { \"k\": 1 | \"v\" }");
    assert_eq!(
        show(&fixture, &tokens::all(&fixture.program, fixture.cursor().file, WHOLE)),
        "/* a=Comment b */=Comment model=Keyword M=Model! \"k\"=Property! 1=Number \"v\"=String"
    );
}

#[test]
fn a_part_of_a_file_has_only_its_own() {
    let fixture = Fixture::new("$0model A {}\n«model B {}»\nmodel C {}");
    let found = tokens::names(&fixture.program, fixture.cursor().file, fixture.marked[0].span);
    assert_eq!(show(&fixture, &found), "B=Model!");
}
