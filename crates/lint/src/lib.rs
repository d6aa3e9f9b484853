//! The rule engine, its tester, and the rules: from an analysis to diagnostics and their fixes.
//! Knows nothing of the language server protocol or of output formats, and writes no file.

mod compiler;
mod diagnostic;
mod engine;
mod fix;
mod fix_all;
mod forecast;
mod ignore;
mod library;
mod near_fit;
mod rule;
pub mod rules;
mod serializers;
mod suppress;
mod tester;
mod walk;

pub use compiler::Audience;
pub use diagnostic::{Diagnostic, Related, SYNTAX_ERROR, UNRESOLVED};
pub use engine::Linter;
pub use fix::Fix;
pub use fix_all::{Fixed, Left, Outcome, Pass, Wanted, fix_all};
pub use forecast::{Forecast, forecast};
pub use library::{Library, RuleSet};
pub use rule::{Context, Listeners, Meta, NoOptions, Report, Rule};
pub use suppress::Suppression;
pub use tester::{Applied, Expectation, RuleTester};
pub use tsp_unions_overlay::{FileEdit, Refusal, Safety};
pub use tsp_unions_project::Severity;
// What a rule in another crate works with, so that it needs only this one.
pub use {
    tsp_unions_project as project, tsp_unions_semantic as semantic, tsp_unions_unions as unions,
};

#[cfg(doctest)]
#[doc = include_str!("../../../docs/custom-rules.md")]
struct CustomRulesPage;
