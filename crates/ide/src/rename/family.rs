//! All that has to be renamed together, and whether it may be.

use rustc_hash::FxHashSet;
use tsp_unions_project::Location;
use tsp_unions_semantic::names::{Definition, Names, Occurrence, Role};
use tsp_unions_semantic::{DeclRef, Program};
use tsp_unions_syntax::ast::{ModifierKind, Name};
use tsp_unions_syntax::{
    LexemeKind, lexemes, name_value, quote_member_name, quote_name, quote_string,
};

use super::Refusal;
use crate::Cursor;
use crate::words::place;

/// The definitions that have to keep one name, and every place where that name is written.
///
/// It is more than one definition where a property overrides another, or where one key of `#{ … }`
/// or one string stands for several properties.
pub struct Family {
    pub at_cursor: Name,
    pub definitions: FxHashSet<Definition>,
    occurrences: Vec<Occurrence>,
    /// The places of the name inside strings, such as that of `@discriminator`.
    strings: Vec<Location>,
}

impl Family {
    /// The family of the name at the cursor, unless it may not be renamed.
    pub fn at(names: &Names<'_>, cursor: Cursor) -> Result<Self, Refusal> {
        let found = names.at(cursor.file, cursor.offset).ok_or(Refusal::NoName)?;
        let name = &found.name.text;
        if found.definitions.is_empty() {
            return Err(Refusal::Unresolved { name: name.to_string() });
        }
        let files = names.program().project().iter();
        let mut occurrences: Vec<_> =
            files.flat_map(|(file, _)| names.spelled(file, name)).collect();
        check_syntax(names.program(), name, &occurrences)?;
        let mut ties = names.ties(name);

        let mut definitions: FxHashSet<_> = found.definitions.iter().copied().collect();
        let groups = occurrences.iter().map(|it| &it.definitions[..]).filter(|it| it.len() > 1);
        let mut groups: Vec<_> =
            groups.chain(ties.iter().map(|tie| &tie.definitions[..])).collect();
        loop {
            let (touching, rest): (Vec<_>, _) =
                groups.into_iter().partition(|group| touches(&definitions, group));
            if touching.is_empty() {
                break;
            }
            definitions.extend(touching.into_iter().flatten());
            groups = rest;
        }
        occurrences.retain(|it| touches(&definitions, &it.definitions));
        ties.retain(|tie| touches(&definitions, &tie.definitions));
        let strings = ties.into_iter().flat_map(|tie| tie.strings).collect();
        let family = Self { at_cursor: found.name, definitions, occurrences, strings };
        family.check_owners(names)?;
        Ok(family)
    }

    /// Each place with its new text.
    pub fn respelled(&self, program: &Program, new_name: &str) -> Vec<(Location, String)> {
        let names = self.occurrences.iter().map(|found| {
            (found.location(), respell(found, program.text(found.location()), new_name))
        });
        let quoted = quote_string(new_name);
        let inside = &quoted[1..quoted.len() - 1];
        names.chain(self.strings.iter().map(|&at| (at, inside.to_owned()))).collect()
    }

    fn check_owners(&self, names: &Names<'_>) -> Result<(), Refusal> {
        let project = names.program().project();
        let places = self.occurrences.iter().map(Occurrence::location);
        let places: Vec<_> = places.chain(self.strings.iter().copied()).collect();
        let is_declared = |it: &Occurrence| matches!(it.role, Role::Declaration | Role::Key);
        if places.iter().any(|at| !project.file(at.file).origin.is_project())
            || !self.occurrences.iter().any(is_declared)
        {
            return Err(Refusal::Library { name: self.at_cursor.text.to_string() });
        }
        if let Some(&at) =
            places.iter().find(|at| project.is_named_base(&project.file(at.file).path))
        {
            return Err(Refusal::Base { place: place(project, at) });
        }
        match self.implemented_in_javascript(names.program()) {
            Some(at) => Err(Refusal::JavaScript { place: place(project, at) }),
            None => Ok(()),
        }
    }

    /// An `extern` declaration whose full name would change.
    fn implemented_in_javascript(&self, program: &Program) -> Option<Location> {
        let files = program.project().iter().filter(|(_, file)| file.origin.is_project());
        let mut decls = files.flat_map(|(file, _)| {
            program.ast(file).decls.iter().map(move |(decl, _)| DeclRef { file, decl })
        });
        let found = decls.find(|&decl| {
            let modifiers = program.ast(decl.file).modifiers_of(program.name_location(decl).span);
            let around = program.symbols().ancestors(program.namespace_of(decl));
            let mut parts = around.map(Definition::Namespace).chain([Definition::Decl(decl)]);
            modifiers.iter().any(|it| it.kind == ModifierKind::Extern)
                && parts.any(|part| self.definitions.contains(&part))
        });
        found.map(|decl| program.name_location(decl))
    }
}

fn touches(family: &FxHashSet<Definition>, group: &[Definition]) -> bool {
    group.iter().any(|definition| family.contains(definition))
}

/// Refuses if the name is written in a broken statement, in a part that could not be read.
fn check_syntax(program: &Program, name: &str, known: &[Occurrence]) -> Result<(), Refusal> {
    for (file, source) in program.project().iter() {
        let ast = source.document.ast();
        let (Some(broken), Some(error)) = (ast.broken, ast.errors.first()) else { continue };
        let words = lexemes(source.document.text(), broken.start)
            .take_while(|it| it.span.start < broken.end)
            .filter(|it| it.kind == LexemeKind::Name && name_value(it.text) == name);
        let mut places = words.map(|word| Location { file, span: word.span });
        if places.any(|at| known.binary_search_by_key(&at, Occurrence::location).is_err()) {
            let place = place(program.project(), Location { file, span: error.span });
            return Err(Refusal::SyntaxError { place });
        }
    }
    Ok(())
}

/// Writes a new name in the style of the old one. Backticks come and go as they are needed, but
/// those that the old name did not need are the author's choice, and stay.
fn respell(found: &Occurrence, written: &str, new_name: &str) -> String {
    let is_member = matches!(
        found.definitions[0],
        Definition::Member(_) | Definition::Parameter(..) | Definition::ConstructorParameter(..)
    );
    let quote = match found.role {
        Role::Selection | Role::Key => quote_member_name,
        Role::Declaration | Role::DocTag if is_member => quote_member_name,
        _ => quote_name,
    };
    let text = quote(new_name);
    let is_by_choice = written.starts_with('`') && !quote(&found.name.text).starts_with('`');
    if written.starts_with('"') {
        quote_string(new_name)
    } else if is_by_choice && !text.starts_with('`') {
        format!("`{text}`")
    } else {
        text
    }
}
