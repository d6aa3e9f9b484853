//! Names, counts and source text, for people to read.

use rustc_hash::FxHashSet;
use tsp_unions_project::Location;
use tsp_unions_semantic::{Known, NameKind, Program};
use tsp_unions_syntax::ast::DeclKind;
use tsp_unions_syntax::{Span, quote_string};
pub(crate) use tsp_unions_unions::words::{count, list, mention, ticked};
use tsp_unions_unions::{Analysis, Site};

/// Well within what any file system takes, at four bytes a character.
const MAX_FILE_NAME: usize = 200;

/// A string value in backticks.
pub(crate) fn value(text: &str) -> String {
    ticked(&quote_string(text))
}

/// The words of a text, each with a capital, as an identifier of both TypeSpec and C#.
pub(crate) fn pascal(text: &str) -> String {
    // The C# compiler takes no character that needs a surrogate pair.
    let is_part =
        |c: char| c.is_alphanumeric() && unicode_ident::is_xid_continue(c) && c.len_utf16() == 1;
    match text.split(|c| !is_part(c)).map(capitalised).collect::<String>() {
        name if name.is_empty() => "Value".to_owned(),
        name if name.starts_with(unicode_ident::is_xid_start) => name,
        name => format!("_{name}"),
    }
}

/// A word with its first letter in upper case.
pub fn capitalised(word: &str) -> String {
    let mut characters = word.chars();
    characters.next().into_iter().flat_map(char::to_uppercase).chain(characters).collect()
}

/// A name for a type that stands for a union, from the way to it.
pub fn type_name(analysis: &Analysis, site: &Site) -> String {
    let declaration = &analysis.program()[site.place.declaration];
    let is_operation = matches!(declaration.kind, DeclKind::Operation(_));
    let path = site.place.path.iter().map(|name| match name.as_str() {
        "returnType" if is_operation => "Response",
        name => name,
    });
    let words: Vec<_> =
        declaration.name.iter().map(|name| name.text.as_str()).chain(path).collect();
    pascal(&words.join(" "))
}

/// The name of every type and namespace, in the spec and in the SDK.
pub(crate) fn declared_names(program: &Program) -> impl Iterator<Item = &str> {
    let symbols = program.symbols();
    let declared = symbols.names(NameKind::Plain).filter(|&(id, _)| id != symbols.standard());
    let renames = program.applied().filter(|(_, applied)| applied.known == Some(Known::ClientName));
    let renames = renames.filter_map(|(_, applied)| program.string(applied.arg(0)?));
    declared.map(|(_, name)| name.as_str()).chain(renames)
}

/// Gives out names that differ in more than their case.
#[derive(Default)]
pub struct Names(FxHashSet<String>);

impl Names {
    pub(crate) fn without<'a>(taken: impl IntoIterator<Item = &'a str>) -> Self {
        Self(taken.into_iter().map(str::to_lowercase).collect())
    }

    pub(crate) fn is_free(&self, name: &str) -> bool {
        !self.0.contains(&name.to_lowercase())
    }

    /// The wanted name, with a number after it if that is taken.
    pub(crate) fn take(&mut self, wanted: &str) -> String {
        let numbered = (2..).map(|number| format!("{wanted}{number}"));
        let mut candidates = std::iter::once(wanted.to_owned()).chain(numbered);
        candidates.find(|name| self.0.insert(name.to_lowercase())).unwrap_or_default()
    }

    /// The stem of a file's name, from an identifier.
    pub fn take_file(&mut self, identifier: &str) -> String {
        self.take(&identifier[..identifier.floor_char_boundary(MAX_FILE_NAME)])
    }
}

/// The white space at the start of the line that an offset is on.
pub(crate) fn indent_at(text: &str, offset: u32) -> &str {
    let line = &text[text[..offset as usize].rfind(['\n', '\r']).map_or(0, |at| at + 1)..];
    &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
}

/// Source text with `\n` for line ends, moved left as far as its first line is indented, or its closing brace.
pub(crate) fn excerpt(program: &Program, at: Location) -> String {
    let source = program.project().file(at.file).document.text();
    let is_block = program.text(at).ends_with('}') && !program.text(at).starts_with(['|', '(']);
    let indent = indent_at(source, if is_block { at.span.end } else { at.span.start });
    let text = program.text(at).replace("\r\n", "\n").replace('\r', "\n");
    // All lines move alike or none does, since the indentation in a triple-quoted string counts.
    let fits = |line: &str| line.trim().is_empty() || line.starts_with(indent);
    let indent = if text.lines().skip(1).all(fits) { indent } else { "" };
    text.split('\n')
        .map(|line| line.strip_prefix(indent).unwrap_or(line))
        .collect::<Vec<_>>()
        .join("\n")
}

/// A union as it is written, from the name of the property, alias or declaration that has it.
pub fn union_source(program: &Program, site: &Site) -> String {
    /// A property that is longer than its union by more than this is mostly something else.
    const MAX_CONTEXT: u32 = 120;
    let place = &site.place;
    let (file, extent) = (place.location.file, place.extent);
    if !program[site.written].is_expression() {
        let keyword = if place.name.is_some() { "union " } else { "" };
        let span = Span::new(place.location.span.start, extent.end);
        return keyword.to_owned() + &quotation(program, Location { file, span });
    }
    let mut members = program.ast(file).members.values();
    let property = place.property.as_ref().and_then(|name| {
        let member = members.find(|member| member.name() == Some(name))?;
        Some(Span::new(name.span.start, member.span.end))
    });
    match (
        property.filter(|span| span.contains(extent) && span.len() <= extent.len() + MAX_CONTEXT),
        &place.name,
    ) {
        (Some(span), _) => quotation(program, Location { file, span }) + ";",
        (None, Some(name)) => {
            format!(
                "alias {};",
                quotation(program, Location { file, span: name.span.cover(extent) })
            )
        }
        (None, None) => quotation(program, place.location),
    }
}

/// An [`excerpt`] that is cut short if it would not fit an issue. Without the cut, each of many nested
/// unions would quote nearly the whole file.
fn quotation(program: &Program, at: Location) -> String {
    const MAX_BYTES: usize = 16_384;
    let kept = program.text(at).floor_char_boundary(MAX_BYTES) as u32;
    if kept == at.span.len() {
        return excerpt(program, at);
    }
    let span = Span::new(at.span.start, at.span.start + kept);
    excerpt(program, Location { span, ..at })
        + "\n// The rest is past the limit of 16 KiB for a quotation."
}
