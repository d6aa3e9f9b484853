//! Lays code out as `tsp format` does, so that formatting an overlay changes nothing.

use pretty::{Arena, DocAllocator, DocBuilder};
use tsp_unions_syntax::{quote_member_name, quote_name};

use crate::code::{Decorator, Expr, Member, NewKind, NewType};
use crate::scope::Scope;

const WIDTH: usize = 80;
pub(crate) const INDENT: &str = "  ";

type Doc<'a> = DocBuilder<'a, Arena<'a>>;

/// Prints into one scope of one file, at some depth of braces.
pub(crate) struct Printer<'s, 'a> {
    pub scope: &'s Scope<'a>,
    pub depth: usize,
}

impl Printer<'_, '_> {
    /// `@@name(args);`
    pub fn augment(&self, decorator: &Decorator) -> String {
        let arena = Arena::new();
        let name = format!("@@{}", self.scope.decorator(decorator.path));
        self.without_warning(|| {
            let args = decorator.args.iter().map(|arg| self.expr(&arena, arg));
            self.render(arena.text(name).append(list(&arena, "(", args, ");")))
        })
    }

    pub fn declaration(&self, new: &NewType) -> String {
        let comment = new.comment.as_deref().map(|comment| self.comment(comment));
        let code =
            self.without_warning(|| self.decorators(&new.annotations.decorators) + &self.body(new));
        comment.unwrap_or_default() + &self.doc(new.annotations.doc.as_deref()) + &code
    }

    /// The union that an overlay stands for may hold a deprecated type, and the overlay must not add a warning.
    fn without_warning(&self, print: impl FnOnce() -> String) -> String {
        match self.scope.watching_deprecated(print) {
            (text, true) => {
                self.lines("#suppress \"deprecated\" \"The spec still allows it.\"") + &text
            }
            (text, false) => text,
        }
    }

    fn body(&self, new: &NewType) -> String {
        let (arena, mut text) = (Arena::new(), String::new());
        let name = quote_name(&new.name);
        let heading = match &new.kind {
            NewKind::Union => arena.text(format!("union {name}")),
            NewKind::Model { extends: None } => arena.text(format!("model {name}")),
            NewKind::Model { extends: Some(base) } => {
                let extends = arena.line().append("extends ").append(self.expr(&arena, base));
                arena.text(format!("model {name}")).append(extends.nest(2).group())
            }
        };
        if new.members.is_empty() {
            return text + &self.render(heading.append(" {}"));
        }
        text += &self.render(heading.append(" {"));
        text += &Printer { depth: self.depth + 1, ..*self }.members(&new.members);
        text + &self.lines("}")
    }

    /// The lines of a body. A member that takes several is set apart by blank ones.
    pub fn members(&self, members: &[Member]) -> String {
        let (mut text, mut was_tall) = (String::new(), false);
        for member in members {
            let (above, line) = self.member(member);
            let is_tall = !above.is_empty();
            if !text.is_empty() && (is_tall || was_tall) {
                text.push('\n');
            }
            text += &(above + &line);
            was_tall = is_tall;
        }
        text
    }

    /// `// text`, wrapped.
    pub fn comment(&self, text: &str) -> String {
        let text = text.replace(char::is_control, " ");
        let lines = wrap(&text, WIDTH.saturating_sub(self.depth * INDENT.len() + 3));
        lines.lines().map(|line| self.lines(&format!("// {line}"))).collect()
    }

    /// A type on one line, for a title.
    pub fn inline(&self, expr: &Expr) -> String {
        self.expr(&Arena::new(), expr).pretty(usize::MAX / 4).to_string()
    }

    fn member(&self, member: &Member) -> (String, String) {
        let arena = Arena::new();
        let (above, line) = match member {
            Member::Spread(source) => {
                (String::new(), arena.text("...").append(self.expr(&arena, source)).append(";"))
            }
            Member::Variant { doc, name, ty } => {
                let name = name.as_ref().map(|name| format!("{}: ", quote_member_name(name)));
                (
                    self.doc(doc.as_deref()),
                    arena.text(name.unwrap_or_default()).append(self.expr(&arena, ty)).append(","),
                )
            }
            Member::Property(property) => {
                let mark = if property.optional { "?" } else { "" };
                let name = arena.text(format!("{}{mark}: ", quote_member_name(&property.name)));
                let default = property
                    .default
                    .as_ref()
                    .map(|value| arena.text(" = ").append(self.expr(&arena, value)));
                (
                    self.doc(property.annotations.doc.as_deref())
                        + &self.decorators(&property.annotations.decorators),
                    name.append(self.expr(&arena, &property.ty)).append(default).append(";"),
                )
            }
        };
        (above, self.render(line))
    }

    fn decorators(&self, decorators: &[Decorator]) -> String {
        let (arena, mut text) = (Arena::new(), String::new());
        for decorator in decorators {
            let args = decorator.args.iter().map(|arg| self.expr(&arena, arg));
            let args = match &decorator.args[..] {
                [] => arena.nil(),
                [Expr::ObjectValue(_)] => arena.concat(args).parens(),
                [Expr::Literal(literal)] if literal.starts_with('"') => arena.concat(args).parens(),
                _ => list(&arena, "(", args, ")"),
            };
            text += &self.render(
                arena.text(format!("@{}", self.scope.decorator(decorator.path))).append(args),
            );
        }
        text
    }

    fn doc(&self, doc: Option<&str>) -> String {
        let Some(doc) = doc.map(str::trim).filter(|doc| !doc.is_empty()).map(escape_doc) else {
            return String::new();
        };
        if !doc.contains('\n') {
            return self.lines(&format!("/** {doc} */"));
        }
        let body: String = doc.lines().map(|line| format!(" * {line}\n")).collect();
        self.lines(&format!("/**\n{body} */"))
    }

    fn expr<'d>(&self, arena: &'d Arena<'d>, expr: &Expr) -> Doc<'d> {
        let all =
            |items: &[Expr]| items.iter().map(|item| self.expr(arena, item)).collect::<Vec<_>>();
        stacker::maybe_grow(64 * 1024, 1024 * 1024, || match expr {
            Expr::Declared(decl, steps) => arena.text(self.scope.declared(*decl, steps)),
            Expr::Standard(name) => arena.text(self.scope.standard(name)),
            Expr::ClientMember(name, member) => {
                arena.text(format!("{}.{member}", self.scope.client_type(name)))
            }
            Expr::New(id) => arena.text(self.scope.new_type(*id)),
            Expr::Literal(text) => arena.text(text.clone()),
            Expr::Array(element) if matches!(**element, Expr::Union(_)) => {
                self.expr(arena, element).parens().append("[]")
            }
            Expr::Array(element) => self.expr(arena, element).append("[]"),
            Expr::Instance(template, args) => self.expr(arena, template).append(match &args[..] {
                [only] => self.expr(arena, only).angles(),
                _ => list(arena, "<", all(args), ">"),
            }),
            Expr::Tuple(items) => list(arena, "[", all(items), "]"),
            Expr::ArrayValue(items) => list(arena, "#[", all(items), "]"),
            Expr::Union(options) => {
                let start = arena.hardline().append("| ").flat_alt(arena.nil());
                let options = all(options).into_iter().map(|option| option.nest(2));
                start.append(arena.intersperse(options, arena.line().append("| "))).nest(2).group()
            }
            Expr::ObjectValue(entries) if entries.is_empty() => arena.text("#{}"),
            Expr::ObjectValue(entries) => {
                let entries = entries.iter().map(|(name, value)| {
                    arena
                        .text(format!("{}: ", quote_member_name(name)))
                        .append(self.expr(arena, value))
                });
                let entries = arena.intersperse(entries, arena.text(",").append(arena.line()));
                let body =
                    arena.line().append(entries).append(arena.text(",").flat_alt(arena.nil()));
                arena.text("#{").append(body.nest(2)).append(arena.line()).append("}").group()
            }
        })
    }

    fn render(&self, doc: Doc<'_>) -> String {
        self.lines(&doc.pretty(WIDTH.saturating_sub(self.depth * INDENT.len())).to_string())
    }

    /// Indents each line, and ends it.
    fn lines(&self, text: &str) -> String {
        let indent = INDENT.repeat(self.depth);
        text.lines().map(|line| format!("{}\n", format!("{indent}{line}").trim_end())).collect()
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

/// On one line if all of it fits, or else an item a line.
fn list<'d>(
    arena: &'d Arena<'d>,
    open: &'static str,
    items: impl IntoIterator<Item = Doc<'d>>,
    close: &'static str,
) -> Doc<'d> {
    let items = arena.intersperse(items, arena.text(",").append(arena.line()));
    arena
        .text(open)
        .append(arena.line_().append(items).nest(2))
        .append(arena.line_())
        .append(close)
        .group()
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
