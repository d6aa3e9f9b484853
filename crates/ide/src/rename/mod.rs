//! Renaming a name wherever it is written, and mending imports when files move.

mod family;
mod files;
mod verify;

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use tsp_unions_documents::Document;
use tsp_unions_overlay::FileEdit;
use tsp_unions_project::TextEdit;
use tsp_unions_semantic::Program;
use tsp_unions_semantic::names::Names;
use tsp_unions_syntax::{Span, name_value};

use self::family::Family;
pub use self::files::{Move, move_files};
use crate::Cursor;
use crate::navigation::cursor_in;

/// Why something is not renamed. Each place is given as `path:line`.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs)]
pub enum Refusal {
    #[error("There is no name here.")]
    NoName,
    #[error("`{name}` does not resolve, so its other uses cannot be found.")]
    Unresolved { name: String },
    #[error("`{name}` belongs to a library or to the language, so it cannot be renamed here.")]
    Library { name: String },
    #[error("JavaScript implements {place} under its present name, and would no longer be found.")]
    JavaScript { place: String },
    #[error("This would change {place}, which is part of the base spec and is never edited here.")]
    Base { place: String },
    #[error("The syntax error at {place} may hide a use of the name. Mend it first.")]
    SyntaxError { place: String },
    #[error("A name cannot be empty, or hold a line break or a control character.")]
    InvalidName,
    #[error("`{name}` is taken already, in {place}.")]
    Taken { name: String, place: String },
    #[error("After this rename, the name at {place} would mean something else.")]
    ChangesMeaning { place: String },
    #[error("This rename would cause an error at {place}. {message}")]
    NewError { place: String, message: String },
    #[error("The result cannot be checked: {0}")]
    Unloadable(String),
}

/// A name that can be renamed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Renamable {
    /// Where it is written at the cursor.
    pub span: Span,
    /// Its text, without backticks or quotes.
    pub name: String,
}

/// Says what would be renamed, before the user is asked for the new name.
pub fn prepare(program: &Program, cursor: Cursor) -> Result<Renamable, Refusal> {
    let name = Family::at(&Names::new(program), cursor)?.at_cursor;
    Ok(Renamable { span: name.span, name: name.text.into() })
}

/// The edits that give a new name to what the cursor is on. Each program has to be a whole one.
/// `others` are the other projects, which may share files with this one.
pub fn rename(
    program: &Program,
    cursor: Cursor,
    new_name: &str,
    others: &[&Program],
) -> Result<Vec<FileEdit>, Refusal> {
    let new_name = name_value(new_name.trim());
    if new_name.is_empty() || new_name.contains(char::is_control) {
        return Err(Refusal::InvalidName);
    }
    let others =
        others.iter().filter_map(|&other| Some((other, cursor_in(other, program, cursor)?)));
    let mut all = Edits::default();
    for (index, (program, cursor)) in [(program, cursor)].into_iter().chain(others).enumerate() {
        let names = Names::new(program);
        let family = match Family::at(&names, cursor) {
            Err(Refusal::Unresolved { .. }) if index > 0 => continue,
            found => found?,
        };
        if family.at_cursor.text == new_name {
            break;
        }
        let mut edits = Edits::default();
        for (at, text) in family.respelled(program, &new_name) {
            let file = program.project().file(at.file);
            edits.add(&file.path, &file.document, TextEdit { span: at.span, text: text.clone() });
            all.add(&file.path, &file.document, TextEdit { span: at.span, text });
        }
        verify::check(&names, &family, &new_name, &edits.finish())?;
    }
    Ok(all.finish())
}

/// Edits by file. One that two projects ask for is made once.
#[derive(Default)]
struct Edits(BTreeMap<Arc<Path>, (Arc<Document>, Replacements)>);

type Replacements = BTreeMap<Span, String>;

impl Edits {
    fn add(&mut self, path: &Arc<Path>, document: &Arc<Document>, edit: TextEdit) {
        let file =
            self.0.entry(path.clone()).or_insert_with(|| (document.clone(), BTreeMap::new()));
        file.1.insert(edit.span, edit.text);
    }

    fn finish(self) -> Vec<FileEdit> {
        let files = self.0.into_iter().map(|(path, (document, edits))| {
            let edits = edits.into_iter().map(|(span, text)| TextEdit { span, text }).collect();
            FileEdit::new(path.to_path_buf(), Some(document), edits)
        });
        files.collect()
    }
}
