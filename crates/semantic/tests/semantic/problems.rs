use tsp_unions_semantic::Type;

use crate::{check, named, program};

#[test]
fn an_unknown_name_spoils_only_what_needs_it() {
    check(
        r#"
import "not-installed";
model Known { id: string }
alias Partly = Known | Gone; //= Known | ? `Gone` is not declared, and the import "not-installed" is missing
model Built extends Gone { own: 1 } //= {own: 1, ? `Gone` is not declared, and the import "not-installed" is missing}
alias Hidden = Built.other; //= ? `Gone` is not declared, and the import "not-installed" is missing
alias Seen = Built.own::type; //= 1"#,
    );
}

#[test]
fn a_source_of_the_wrong_kind_is_named() {
    check(
        r#"
enum Size { small }
model Spread { ...Size } //= {? `Size` is not a model}
op copy is Size; //=  => ? `Size` is not an operation
extern fn compute(): unknown;
alias Computed = compute(); //= ? `compute` is a JavaScript function, which is never run"#,
    );
}

#[test]
fn every_kind_of_cycle_ends() {
    check(
        r#"
alias A = B; //= ? `A` is defined in terms of itself
alias B = A;
model Is is Is; //= {? `Is` is defined in terms of itself}
model Extends extends Extends {} //= {? `Extends` is defined in terms of itself}
model Spreads { ...Spreads } //= {? `Spreads` is defined in terms of itself}
model Own { a: Own.a::type } //= {a: ? `Own.a::type` is defined in terms of itself}
enum Members { ...Members, one } //= "one"
scalar base extends base; //= base
op again is again; //=  => ? `again` is defined in terms of itself"#,
    );
}

#[test]
fn a_template_that_grows_without_end_meets_the_limit() {
    let program = program("model Grow<T> { next: Grow<{ inner: T }> } alias A = Grow<string>;");
    let reasons: Vec<_> = program.runaways().map(|problem| &problem.reason).collect();
    assert_eq!(
        reasons,
        ["the template `Grow` is instantiated deeper than the limit of 256 levels"]
    );
}

#[test]
fn a_long_chain_of_aliases_resolves() {
    let chain: String = (0..5_000).map(|n| format!("alias A{n} = A{};\n", n + 1)).collect();
    let program = program(&(chain + "alias A5000 = null;"));
    assert_eq!(named(&program, "A0"), Type::Null);
}
