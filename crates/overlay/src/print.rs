//! Writes the code of an overlay as text, which the formatter then lays out.

use tsp_unions_format::generated;
use tsp_unions_syntax::{quote_member_name, quote_name};

use crate::code::{Annotations, Decorator, Expr, Member, NewKind, NewType};
use crate::speller::Speller;

const WIDTH: usize = 80;
const INDENT: &str = "  ";

/// Prints into one scope of one file, at some depth of braces.
pub(crate) struct Printer<'s, 'a> {
    pub scope: &'s Speller<'a>,
    pub depth: usize,
}

impl Printer<'_, '_> {
    /// `@@name(args);`
    pub fn augment(&self, decorator: &Decorator) -> String {
        let name = self.scope.decorator(decorator.path);
        self.statement(
            self.without_warning(|| format!("@@{name}({});\n", self.list(&decorator.args))),
        )
    }

    pub fn declaration(&self, new: &NewType) -> String {
        let comment = new.comment.as_deref().map(|comment| self.comment(comment));
        let code = self.without_warning(|| {
            let (decorators, name) = (self.decorators(&new.annotations), quote_name(&new.name));
            let heading = match &new.kind {
                NewKind::Union => format!("union {name}"),
                NewKind::Model { extends: None } => format!("model {name}"),
                NewKind::Model { extends: Some(base) } => {
                    format!("model {name} extends {}", self.inline(base))
                }
            };
            format!("{decorators}{heading} {{\n{}}}\n", self.body(&new.members))
        });
        comment.unwrap_or_default() + &self.statement(doc(&new.annotations.doc) + &code)
    }

    /// The lines of some members of one model or union.
    pub fn members(&self, members: &[Member]) -> String {
        let is_union = matches!(members, [Member::Variant { .. }, ..]);
        let code = self.body(members);
        generated::members(if is_union { "union" } else { "model" }, &code, self.depth)
            .unwrap_or(code)
    }

    /// `// text`, wrapped.
    pub fn comment(&self, text: &str) -> String {
        let (text, indent) = (text.replace(char::is_control, " "), INDENT.repeat(self.depth));
        let lines = wrap(&text, WIDTH.saturating_sub(indent.len() + 3));
        lines
            .lines()
            .map(|line| format!("{indent}// {line}").trim_end().to_owned() + "\n")
            .collect()
    }

    /// A type or a value on one line.
    pub fn inline(&self, expr: &Expr) -> String {
        stacker::maybe_grow(64 * 1024, 1024 * 1024, || match expr {
            Expr::Declared(decl, steps) => self.scope.declared(*decl, steps),
            Expr::Standard(name) => self.scope.standard(name),
            Expr::ClientMember(name, member) => {
                format!("{}.{member}", self.scope.client_type(name))
            }
            Expr::New(id) => self.scope.new_type(*id),
            Expr::Literal(text) => text.clone(),
            Expr::Array(element) if matches!(**element, Expr::Union(_)) => {
                format!("({})[]", self.inline(element))
            }
            Expr::Array(element) => self.inline(element) + "[]",
            Expr::Instance(template, args) => {
                format!("{}<{}>", self.inline(template), self.list(args))
            }
            Expr::Tuple(items) => format!("[{}]", self.list(items)),
            Expr::ArrayValue(items) => format!("#[{}]", self.list(items)),
            Expr::Union(options) => self.join(options, " | "),
            Expr::ObjectValue(entries) if entries.is_empty() => "#{}".to_owned(),
            Expr::ObjectValue(entries) => {
                let entries = entries.iter().map(|(name, value)| {
                    format!("{}: {}", quote_member_name(name), self.inline(value))
                });
                format!("#{{ {} }}", entries.collect::<Vec<_>>().join(", "))
            }
        })
    }

    /// Code that the formatter refuses, for nesting too deep, stays as it is and gets its error later.
    fn statement(&self, code: String) -> String {
        generated::statements(&code, self.depth).unwrap_or(code)
    }

    /// The union that an overlay stands for may hold a deprecated type, and the overlay must not add a warning.
    fn without_warning(&self, print: impl FnOnce() -> String) -> String {
        match self.scope.watching_deprecated(print) {
            (text, true) => {
                format!("#suppress \"deprecated\" \"The spec still allows it.\"\n{text}")
            }
            (text, false) => text,
        }
    }

    fn body(&self, members: &[Member]) -> String {
        members.iter().map(|member| self.member(member)).collect()
    }

    fn member(&self, member: &Member) -> String {
        match member {
            Member::Spread(source) => format!("...{};\n", self.inline(source)),
            Member::Variant { doc: text, name, ty } => {
                let name = name.as_ref().map(|name| format!("{}: ", quote_member_name(name)));
                format!("{}{}{},\n", doc(text), name.unwrap_or_default(), self.inline(ty))
            }
            Member::Property(property) => {
                let above =
                    doc(&property.annotations.doc) + &self.decorators(&property.annotations);
                let (name, ty) = (quote_member_name(&property.name), self.inline(&property.ty));
                let mark = if property.optional { "?" } else { "" };
                let default = property.default.as_ref().map(|it| format!(" = {}", self.inline(it)));
                format!("{above}{name}{mark}: {ty}{};\n", default.unwrap_or_default())
            }
        }
    }

    /// Each on a line of its own, where the formatter leaves it.
    fn decorators(&self, annotations: &Annotations) -> String {
        let line = |decorator: &Decorator| {
            format!("@{}({})\n", self.scope.decorator(decorator.path), self.list(&decorator.args))
        };
        annotations.decorators.iter().map(line).collect()
    }

    fn list(&self, items: &[Expr]) -> String {
        self.join(items, ", ")
    }

    fn join(&self, items: &[Expr], separator: &str) -> String {
        items.iter().map(|item| self.inline(item)).collect::<Vec<_>>().join(separator)
    }
}

fn doc(text: &Option<String>) -> String {
    match text.as_deref().map(str::trim).filter(|text| !text.is_empty()).map(escape_doc) {
        None => String::new(),
        Some(text) if text.contains('\n') => {
            format!("/**\n * {}\n */\n", text.replace('\n', "\n * "))
        }
        Some(text) => format!("/** {text} */\n"),
    }
}

/// Never breaks a line inside backticks. The text has no control character, so one can stand in for a space there.
fn wrap(text: &str, width: usize) -> String {
    let parts = text.split('`').enumerate();
    let parts: Vec<_> = parts
        .map(|(index, part)| part.replace(' ', if index % 2 == 0 { " " } else { "\0" }))
        .collect();
    let options = textwrap::Options::new(width)
        .break_words(false)
        .word_separator(textwrap::WordSeparator::AsciiSpace);
    textwrap::fill(&parts.join("`"), options.word_splitter(textwrap::WordSplitter::NoHyphenation))
        .replace('\0', " ")
}

/// `*/` would end the comment, `@` outside code would start a tag, and a backtick has to be closed on its line.
fn escape_doc(text: &str) -> String {
    let text = text.replace("\r\n", "\n").replace('\r', "\n").replace("*/", "*\\/");
    let (mut escaped, mut rest, mut in_fence) = (String::new(), text.as_str(), false);
    while let Some(at) = rest.find(['`', '@']) {
        escaped += &rest[..at];
        rest = &rest[at..];
        let closing = rest[1..].find(['`', '\n']).filter(|&end| rest[1 + end..].starts_with('`'));
        let (length, piece) = match closing {
            _ if rest.starts_with('@') => (1, if in_fence { "@" } else { "\\@" }),
            _ if rest.starts_with("```") => {
                in_fence = !in_fence;
                (3, "```")
            }
            Some(end) => (end + 2, &rest[..end + 2]),
            None => (1, "'"),
        };
        escaped += piece;
        rest = &rest[length..];
    }
    escaped + rest
}
