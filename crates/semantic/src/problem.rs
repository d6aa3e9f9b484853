//! Why something does not resolve.

use smol_str::SmolStr;
use tsp_unions_project::Location;

use crate::{ProblemId, Program, limits};

/// Why something does not resolve.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// What is wrong.
    pub kind: ProblemKind,
    /// The same as a clause that can follow "because", such as "`Pet` is not declared".
    pub reason: String,
    /// Where.
    pub location: Location,
    /// Whether a name is surely gone, as opposed to hidden by a missing import, a cycle or a limit.
    pub undeclared: bool,
}

/// What is wrong with the text at the location of a [`Problem`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProblemKind {
    /// Nothing has the name.
    Undeclared,
    /// Nothing has the name, but this import is missing and may declare it.
    MissingImport(SmolStr),
    /// More than one declaration has the name.
    Ambiguous,
    /// It is defined in terms of itself.
    Circular,
    /// It is not the kind of type that its place needs.
    WrongKind(TypeKind),
    /// The template is given too many arguments, too few, or one with an unknown name.
    WrongArguments,
    /// It is damaged by a syntax error.
    SyntaxError,
    /// It calls a function, which only JavaScript implements.
    FunctionCall,
    /// `typeof` is applied to a value whose type is not written.
    UnwrittenType,
    /// It nests deeper than [`limits::MAX_DEPTH`].
    TooDeep,
    /// The union has more than [`limits::MAX_COMPONENTS`].
    TooManyComponents,
    /// The string grows past [`limits::MAX_STRING`].
    StringTooLong,
    /// The template is instantiated deeper than [`limits::MAX_DEPTH`].
    TemplateTooDeep,
    /// The template expands past [`limits::MAX_EXPANSION`].
    TemplateTooLarge,
}

/// A kind of type that others can be built from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TypeKind {
    /// A model.
    Model,
    /// A scalar.
    Scalar,
    /// An enum.
    Enum,
    /// An operation.
    Operation,
    /// An interface.
    Interface,
}

impl Program {
    pub(crate) fn add_problem(&mut self, kind: ProblemKind, location: Location) -> ProblemId {
        let reason = kind.reason(&excerpt(self.text(location)));
        let undeclared = kind == ProblemKind::Undeclared;
        self.arenas.problems.alloc(Problem { kind, reason, location, undeclared })
    }
}

impl ProblemKind {
    fn reason(&self, text: &str) -> String {
        match self {
            Self::Undeclared => format!("`{text}` is not declared"),
            Self::MissingImport(import) => {
                format!("`{text}` is not declared, and the import \"{import}\" is missing")
            }
            Self::Ambiguous => {
                format!("`{text}` is ambiguous: more than one declaration has that name")
            }
            Self::Circular => format!("`{text}` is defined in terms of itself"),
            Self::WrongKind(wanted) => format!("`{text}` is not {}", wanted.with_article()),
            Self::WrongArguments => format!("`{text}` is given the wrong template arguments"),
            Self::SyntaxError => "a type that it needs has a syntax error".to_owned(),
            Self::FunctionCall => format!("`{text}` is a JavaScript function, which is never run"),
            Self::UnwrittenType => format!("the type of the value `{text}` is not written"),
            Self::TooDeep => limits::too_deep(),
            Self::TooManyComponents => limits::too_many_components(),
            Self::StringTooLong => {
                format!("a string in it grows past the limit of {} bytes", limits::MAX_STRING)
            }
            Self::TemplateTooDeep => format!(
                "the template `{text}` is instantiated deeper than the limit of {} levels",
                limits::MAX_DEPTH
            ),
            Self::TemplateTooLarge => {
                format!("the template `{text}` expands past the limit of 500,000 types and members")
            }
        }
    }
}

impl TypeKind {
    fn with_article(self) -> &'static str {
        match self {
            Self::Model => "a model",
            Self::Scalar => "a scalar",
            Self::Enum => "an enum",
            Self::Operation => "an operation",
            Self::Interface => "an interface",
        }
    }
}

/// The start of some source text, for a message.
pub(crate) fn excerpt(text: &str) -> String {
    text.chars().take_while(|c| !matches!(c, '\r' | '\n')).filter(|&c| c != '`').take(80).collect()
}
