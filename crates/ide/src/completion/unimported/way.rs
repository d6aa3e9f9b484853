//! How the cursor's file can reach the names of a namespace.

use smol_str::SmolStr;
use tsp_unions_overlay::{FileEdit, header_edits};
use tsp_unions_project::TextEdit;
use tsp_unions_semantic::{Found, Lookup, NameKind, NamespaceId, Symbol, Symbols};
use tsp_unions_syntax::{Span, quote_name, quote_string};

use super::outside::Outside;
use crate::completion::{Item, Request};

/// A `using`, or else the namespace written out, and an `import` if one is needed.
///
/// The namespace is written out where the bare name means something else, and where a `using`
/// would make a name that the file has already ambiguous.
pub struct Way {
    /// What stands before the name, with its dot.
    qualifier: String,
    edits: Vec<TextEdit>,
    detail: String,
}

impl Way {
    pub fn to_namespace(request: &Request<'_>, namespace: NamespaceId, is_taken: bool) -> Self {
        let symbols = request.program().symbols();
        let names = [NameKind::Plain, NameKind::Decorator].into_iter().flat_map(|kind| {
            let inside = symbols.names(kind).filter(move |&(home, _)| home == namespace);
            inside.map(move |(_, name)| (name, kind))
        });
        Self::new(request, &symbols.path(namespace), None, is_taken || collides(request, names))
    }

    pub fn to_outside(request: &Request<'_>, outside: &Outside, is_taken: bool) -> Self {
        let names = outside.names.iter().map(|(name, kind)| (name, kind.name_kind()));
        let is_written_out = is_taken || !sees(request, &outside.path) && collides(request, names);
        Self::new(request, &outside.path, Some(&outside.specifier), is_written_out)
    }

    fn new(
        request: &Request<'_>,
        path: &[SmolStr],
        import: Option<&str>,
        is_written_out: bool,
    ) -> Self {
        let dotted = path.iter().map(|name| quote_name(name)).collect::<Vec<_>>().join(".");
        let using = (!is_written_out && !sees(request, path)).then(|| dotted.clone());
        let qualifier = match is_written_out {
            false => String::new(),
            true if path.is_empty() => "global.".to_owned(),
            true if is_shadowed(request, &path[0]) => format!("global.{dotted}."),
            true => format!("{dotted}."),
        };
        let words = [
            import.map(|specifier| format!("import {}", quote_string(specifier))),
            using.as_ref().map(|namespace| format!("using {namespace}")),
            qualifier.strip_suffix('.').map(|namespace| format!("in {namespace}")),
        ];
        let detail = words.into_iter().flatten().collect::<Vec<_>>().join(", ");
        Self { qualifier, edits: edits(request, import.map(str::to_owned), using), detail }
    }

    pub fn apply(&self, item: Item) -> Item {
        let text = format!("{}{}", self.qualifier, item.insert.as_deref().unwrap_or(&item.label));
        Item { edits: self.edits.clone(), detail: Some(self.detail.clone()), ..item.writing(text) }
    }
}

fn edits(request: &Request<'_>, import: Option<String>, using: Option<String>) -> Vec<TextEdit> {
    let (file, start) =
        (request.program().project().file(request.context.file()), request.typing.start);
    let mut edits = header_edits(&file.document, import.as_slice(), using.as_slice());
    // The statement that is being typed may be the first, and too broken to count as one.
    for edit in edits.iter_mut().filter(|edit| edit.span.start >= request.typing.word.start) {
        *edit = TextEdit { span: Span::empty(start), text: format!("{}\n\n", edit.text.trim()) };
    }
    FileEdit::new(file.path.to_path_buf(), Some(file.document.clone()), edits).edits
}

/// Whether the names of a namespace are in scope at the cursor once they exist.
fn sees(request: &Request<'_>, path: &[SmolStr]) -> bool {
    let symbols = request.program().symbols();
    let full = ["global"].into_iter().chain(path.iter().map(|name| &**name));
    let Found::One(Symbol::Namespace(id)) =
        symbols.find_path(&Lookup::default(), full, NameKind::Plain)
    else {
        return false;
    };
    let lookup = symbols.lookup(request.context.file(), request.context.scope());
    [Symbols::GLOBAL, symbols.standard()].contains(&id)
        || lookup.usings.contains(&id)
        || lookup.levels.iter().any(|level| level.namespace == id || level.usings.contains(&id))
}

/// Whether the file uses a name that a `using` of these would make ambiguous. What the namespaces
/// around the cursor declare is safe, since it comes before any `using` at the top of the file.
fn collides<'n>(
    request: &Request<'_>,
    mut names: impl Iterator<Item = (&'n SmolStr, NameKind)>,
) -> bool {
    let (symbols, file) = (request.program().symbols(), request.context.file());
    let lookup = symbols.lookup(file, request.context.scope());
    let top = Lookup { levels: Vec::new(), usings: lookup.usings.clone() };
    names.any(|(name, kind)| {
        symbols.find(&top, name, kind) != Found::Nothing
            && !request.names.spelled(file, name).is_empty()
    })
}

/// Whether the name of a top-level namespace means something else at the cursor.
fn is_shadowed(request: &Request<'_>, name: &str) -> bool {
    let symbols = request.program().symbols();
    let lookup = symbols.lookup(request.context.file(), request.context.scope());
    symbols.find(lookup, name, NameKind::Plain)
        != symbols.member(Symbols::GLOBAL, name, NameKind::Plain)
}
