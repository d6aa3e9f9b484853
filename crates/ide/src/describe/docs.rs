//! The docs of a definition, read from the syntax.

use tsp_unions_project::{FileId, Location};
use tsp_unions_semantic::NameKind;
use tsp_unions_semantic::names::{Definition, Names, doc_tags};
use tsp_unions_syntax::ast::{Decorator, ExprKind, Meta};
use tsp_unions_syntax::{doc_text, string_value};

/// The text of `@@doc`, or of `@doc`, or of the doc comment, or of a tag such as `@param`.
pub fn docs(names: &Names<'_>, definition: Definition) -> Option<String> {
    let mut annotations = names.annotations(definition).into_iter();
    augmented(names, definition)
        .or_else(|| annotations.find_map(|(file, meta)| written_before(names, file, meta)))
        .or_else(|| tagged(names, definition))
        .filter(|text| !text.trim().is_empty())
}

/// The message of a `#deprecated` on a definition.
pub fn deprecation<'a>(names: &Names<'a>, definition: Definition) -> Option<&'a str> {
    let mut directives = names.annotations(definition).into_iter().flat_map(|it| &it.1.directives);
    let directive = directives.find(|directive| directive.name.text == "deprecated")?;
    Some(directive.args.first().map_or("", |message| &message.text))
}

fn written_before(names: &Names<'_>, file: FileId, meta: &Meta) -> Option<String> {
    let comment = || Some(doc_text(names.program().text(Location { file, span: meta.doc? })));
    meta.decorators.iter().find_map(|it| doc_argument(names, file, it)).or_else(comment)
}

/// The last `@@doc` wins.
fn augmented(names: &Names<'_>, definition: Definition) -> Option<String> {
    let program = names.program();
    let all = program.project().iter().flat_map(|(file, _)| {
        program.ast(file).augments.iter().map(move |augment| (file, augment))
    });
    let texts = all.filter_map(|(file, augment)| {
        let ExprKind::Reference { path, .. } = &program.ast(file)[augment.target].kind else {
            return None;
        };
        let last = &path.0.last()?.name;
        let is_it = names.name(definition) == Some(&last.text)
            && names.at(file, last.span.start)?.definitions.contains(&definition);
        is_it.then(|| doc_argument(names, file, &augment.decorator))?
    });
    texts.last()
}

/// The text that a decorator is given, if it is `@doc`.
fn doc_argument(names: &Names<'_>, file: FileId, decorator: &Decorator) -> Option<String> {
    let context = names.context_at(file, decorator.span.start);
    let applied = names.resolve(&context, &decorator.path.0, NameKind::Decorator)?.definition()?;
    let &argument =
        decorator.args.first().filter(|_| names.has_full_name(applied, "TypeSpec.doc"))?;
    let value = names.follow(&names.meaning_of_expression(file, argument))?;
    let span = names.program().ast(file)[argument].span;
    let written = names.program().text(Location { file, span });
    match names.syntax(&value)? {
        ExprKind::String(Some(text)) => Some(text.to_string()),
        _ => written.starts_with('"').then(|| string_value(written)),
    }
}

fn tagged(names: &Names<'_>, definition: Definition) -> Option<String> {
    let (owner, name) = (names.owner(definition)?, names.name(definition)?);
    let text = names.program().project().file(owner.file).document.text();
    let is_template = matches!(definition, Definition::TemplateParameter(..));
    let mut tags = doc_tags(text, names.program()[owner].meta.doc?);
    Some(tags.find(|tag| tag.is_template == is_template && tag.name.text == name)?.text())
}
