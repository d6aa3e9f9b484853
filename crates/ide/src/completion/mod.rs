//! What can be typed at the cursor.
//!
//! The tokens before the cursor say what kind of word belongs there, and each module below offers
//! one kind. All but the list of untyped unions work from the syntax and the symbol table.

mod decorators;
mod item;
mod keywords;
mod scope;
mod strings;
mod unimported;
mod untyped;
mod values;

use tsp_unions_documents::Document;
use tsp_unions_lint::Linter;
use tsp_unions_project::Project;
use tsp_unions_semantic::names::{Context, Definition, Names};
use tsp_unions_semantic::{NameKind, Program};
use tsp_unions_syntax::Span;
use tsp_unions_unions::Analysis;

pub use self::item::{Item, ItemKind, Rank};
use crate::Cursor;
use crate::markup::Block;
use crate::typing::{Bracket, Inside, Typing};

/// What is offered at a cursor.
#[derive(Debug, Default)]
pub struct Completions {
    /// The text that an item takes the place of.
    pub span: Span,
    /// By rank, and then by label. Names in scope are all here: the editor filters them.
    pub items: Vec<Item>,
    /// Whether names that are not in scope were left out, so that more letters may bring more.
    pub is_incomplete: bool,
}

/// What completion can use besides the program. It does without any of them.
#[derive(Clone, Copy, Default)]
pub struct Surroundings<'a> {
    /// That of the same project, if [`wants_analysis`] says so.
    pub analysis: Option<&'a Analysis>,
    /// For the ids of rules.
    pub linter: Option<&'a Linter>,
    /// The other projects that the editor has loaded, whose files could be imported.
    pub projects: &'a [&'a Project],
    /// Whether the editor asks by itself, because a sign such as `(` or `:` was typed. Then only a
    /// short list is worth a pop-up, and not every name in scope.
    pub is_after_sign: bool,
}

/// Whether the cursor is in the target of an `@@alternateType`, where the untyped unions come first.
pub fn wants_analysis(document: &Document, offset: u32) -> bool {
    untyped::is_in_target(&Typing::at(document, offset))
}

/// What can be typed at the cursor.
pub fn complete(program: &Program, cursor: Cursor, surroundings: Surroundings<'_>) -> Completions {
    let names = Names::new(program);
    let typing = Typing::at(&program.project().file(cursor.file).document, cursor.offset);
    let request =
        Request { context: typing.context(&names, cursor.file), names, typing, surroundings };
    let mut found = Completions { span: request.typing.word, ..Completions::default() };
    match request.typing.inside {
        Inside::Code => request.code(&mut found),
        Inside::String => strings::add(&request, &mut found),
        Inside::Other => {}
    }
    found.items.sort_by_cached_key(|it| {
        (it.rank, first_bytes(&it.label), it.label.clone(), it.detail.clone())
    });
    found
}

/// The first bytes of a label, as a number that sorts as they do and is much quicker to compare.
fn first_bytes(label: &str) -> u128 {
    u128::from_be_bytes(std::array::from_fn(|at| label.as_bytes().get(at).copied().unwrap_or(0)))
}

/// The signature and docs of an item, which are too long to send with every item of a list.
pub fn details(program: &Program, definition: Definition) -> Vec<Block> {
    crate::hover::blocks(&Names::new(program), definition)
}

/// All that the modules below are given.
struct Request<'a> {
    names: Names<'a>,
    typing: Typing<'a>,
    context: Context,
    surroundings: Surroundings<'a>,
}

impl Request<'_> {
    fn code(&self, found: &mut Completions) {
        let (frame, (qualifier, before)) = (self.typing.frame(), self.typing.qualifier());
        let lead = before.last().map_or("", |lexeme| lexeme.text);
        if let Some(directive) = frame.directive() {
            return keywords::add_directives(self, directive, &mut found.items);
        }
        let wanted = match lead {
            "@" | "@@" => scope::Wanted::Decorators,
            "using" => scope::Wanted::Namespaces,
            "namespace" if qualifier.is_some() => scope::Wanted::Namespaces,
            _ => scope::Wanted::Expressions,
        };
        if let Some((path, sign)) = qualifier {
            scope::add_members(self, &path, sign, wanted, &mut found.items);
        } else if wanted != scope::Wanted::Expressions {
            scope::add_names(self, wanted, found);
        } else if self.awaits_expression() {
            self.expression(found);
        } else if frame.item.is_empty()
            && matches!(frame.bracket, Bracket::ObjectValue | Bracket::Model)
        {
            values::add_keys(self, &mut found.items);
        } else if !self.surroundings.is_after_sign {
            keywords::add_by_place(&self.typing, &mut found.items);
        }
        match wanted {
            scope::Wanted::Decorators => decorators::rank(self, lead, &mut found.items),
            _ => untyped::add(self, &mut found.items),
        }
        scope::add_other_endings(self, wanted, &mut found.items);
    }

    fn awaits_expression(&self) -> bool {
        use Bracket::*;
        let frame = self.typing.frame();
        match frame.bracket {
            Enum if frame.back(0) == ":" => false,
            Union | TemplateArguments | Arguments | List | Group | Gap if frame.item.is_empty() => {
                true
            }
            _ => frame.awaits_expression(),
        }
    }

    fn expression(&self, found: &mut Completions) {
        if self.surroundings.is_after_sign && !untyped::is_in_target(&self.typing) {
            return;
        }
        scope::add_names(self, scope::Wanted::Expressions, found);
        keywords::add_in_expression(&self.typing, &mut found.items);
        values::add_literals(self, &mut found.items);
        values::add_argument_names(self, &mut found.items);
    }

    fn program(&self) -> &Program {
        self.names.program()
    }

    /// The depth of the innermost frame.
    fn depth(&self) -> usize {
        self.typing.frames.len() - 1
    }

    /// Whether a bare name finds a definition from the cursor.
    fn finds(&self, name: &str, kind: NameKind, definition: Definition) -> bool {
        self.names.find(&self.context, name, kind).and_then(|it| it.definition())
            == Some(definition)
    }
}
