//! What the half-typed code means: what is being called, and what type is expected.

use tsp_unions_project::FileId;
use tsp_unions_semantic::NameKind;
use tsp_unions_semantic::names::{Context, Definition, Expected, Meaning, Names};
use tsp_unions_syntax::{Lexeme, name_value, string_value};

use super::{Bracket, Typing, trailing_path};

/// The decorator, function or template whose arguments are being typed.
pub struct Callee {
    pub meaning: Meaning,
    pub definition: Definition,
    /// The parameter that the current argument is for. A decorator's target has the index 0.
    pub index: usize,
    /// `@`, `@@`, or nothing.
    pub sign: &'static str,
    /// Where its name starts.
    start: u32,
}

impl Typing<'_> {
    /// What is in scope at the cursor. A half-typed statement may end before the cursor, but not
    /// before the last token that was typed.
    pub fn context(&self, names: &Names<'_>, file: FileId) -> Context {
        names.context_at(file, self.previous.unwrap_or(self.word.start))
    }

    /// What the frame at a depth holds the arguments of.
    pub fn callee(&self, names: &Names<'_>, context: &Context, depth: usize) -> Option<Callee> {
        let frame = &self.frames[depth];
        let (path, before) = trailing_path(&self.frames[depth.checked_sub(1)?].item);
        let is_before = |&sign: &&str| before.last().is_some_and(|it| it.text == sign);
        let sign = ["@", "@@"].into_iter().find(is_before).unwrap_or_default();
        let kind = if sign.is_empty() { NameKind::Plain } else { NameKind::Decorator };
        let meaning = names.resolve(context, &path, kind)?;
        let definition = meaning.definition()?;
        let index = match (frame.bracket, &frame.item[..], definition) {
            (Bracket::TemplateArguments, [name, sign, ..], Definition::Decl(decl))
                if sign.text == "=" =>
            {
                let params = &names.program()[decl].params;
                params.iter().position(|param| param.name.text == name_value(name.text))?
            }
            (Bracket::TemplateArguments | Bracket::Arguments, ..) => {
                frame.earlier.len() + usize::from(sign == "@")
            }
            _ => return None,
        };
        Some(Callee { meaning, definition, index, sign, start: path.first()?.name.span.start })
    }

    /// The type that the current item of the frame at a depth should have.
    pub fn expected(&self, names: &Names<'_>, context: &Context, depth: usize) -> Expected {
        let frame = &self.frames[depth];
        let around = || self.expected(names, context, depth - 1);
        let find = || {
            Some(match (frame.bracket, &frame.item[..]) {
                (Bracket::Arguments, _) => {
                    let callee = self.callee(names, context, depth)?;
                    let target = match (callee.sign, frame.earlier.first()) {
                        ("@", _) => {
                            let target = names.enclosing(context.file(), callee.start);
                            target.and_then(|target| names.meaning(target))
                        }
                        ("@@", Some(first)) => {
                            names.resolve(context, &trailing_path(first).0, NameKind::Plain)
                        }
                        _ => None,
                    };
                    names.expected_argument(&callee.meaning, callee.index, target.as_ref())
                }
                (Bracket::TemplateArguments, _) => {
                    let callee = self.callee(names, context, depth)?;
                    names.expected_template_argument(&callee.meaning, callee.index)
                }
                (Bracket::List, _) => names.expected_item(&around(), frame.earlier.len()),
                (Bracket::Group, _) => around(),
                (Bracket::TemplateParameters | Bracket::Gap, _) => return None,
                (_, [first, rest @ ..]) if rest.iter().any(|it| it.text == "=") => {
                    let owner = names.enclosing(context.file(), first.span.start)?;
                    names.expected_value(&names.meaning(owner)?)
                }
                (Bracket::ObjectValue | Bracket::Model, [key, _, ..]) => {
                    names.expected_entry(&around(), &key_text(key)).1
                }
                _ => return None,
            })
        };
        find().unwrap_or_default()
    }

    /// The names of the keys, properties or template arguments that the innermost frame has so far.
    pub fn given_names(&self) -> Vec<String> {
        let named = self.frame().earlier.iter().filter_map(|item| match &item[..] {
            [name, sign, ..] if matches!(sign.text, ":" | "?" | "=") => Some(key_text(name)),
            _ => None,
        });
        named.collect()
    }
}

fn key_text(key: &Lexeme<'_>) -> String {
    if key.text.starts_with('"') { string_value(key.text) } else { name_value(key.text) }
}
