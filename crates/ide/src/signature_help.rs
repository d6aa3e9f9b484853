//! The parameters of the decorator, function or template whose arguments are being typed.

use std::ops::Range;

use tsp_unions_semantic::Program;
use tsp_unions_semantic::names::{Definition, Names};
use tsp_unions_syntax::quote_member_name;

use crate::Cursor;
use crate::describe::{docs, source_line, template_parameter};
use crate::markup::Block;
use crate::typing::{Bracket, Callee, Typing};

/// A signature, and the parameter in it that the cursor is at.
pub struct SignatureHelp {
    /// The signature, on one line.
    pub label: String,
    /// What its docs say.
    pub docs: Option<Block>,
    /// Its parameters, without the target of a decorator that stands before that.
    pub parameters: Vec<ParameterHelp>,
    /// An index into `parameters`. `None` if there are too many arguments.
    pub active: Option<usize>,
}

/// One parameter in a [`SignatureHelp`].
pub struct ParameterHelp {
    /// Its bytes in the label.
    pub range: Range<usize>,
    /// What its docs say.
    pub docs: Option<Block>,
}

/// The help for the innermost list of arguments around the cursor.
pub fn signature_help(program: &Program, Cursor { file, offset }: Cursor) -> Option<SignatureHelp> {
    let (names, document) = (Names::new(program), &program.project().file(file).document);
    let typing = Typing::at(document, offset);
    let depth = typing.frames.iter().rposition(|frame| {
        matches!(frame.bracket, Bracket::Arguments | Bracket::TemplateArguments)
    })?;
    let callee = typing.callee(&names, &typing.context(&names, file), depth)?;
    let is_template = typing.frames[depth].bracket == Bracket::TemplateArguments;
    let all = if is_template { of_template(&names, &callee)? } else { of_call(&names, &callee)? };

    let skipped = usize::from(callee.sign == "@");
    let name = quote_member_name(names.name(callee.definition)?);
    let (open, close) = if is_template { ('<', '>') } else { ('(', ')') };
    let mut label = format!("{}{name}{open}", callee.sign);
    let mut parameters = Vec::new();
    for (text, definition) in all.into_iter().skip(skipped) {
        label += if parameters.is_empty() { "" } else { ", " };
        let docs = definition.and_then(|it| docs(&names, it)).map(Block::Docs);
        parameters.push(ParameterHelp { range: label.len()..label.len() + text.len(), docs });
        label += &text;
    }
    label.push(close);

    let has_rest = names.parameters(callee.definition).last().is_some_and(|it| it.rest);
    let last = parameters.len().saturating_sub(1);
    let index = if has_rest { last.min(callee.index - skipped) } else { callee.index - skipped };
    let (docs, active) =
        (docs(&names, callee.definition), (index < parameters.len()).then_some(index));
    Some(SignatureHelp { label, docs: docs.map(Block::Docs), parameters, active })
}

/// The text of each parameter, and the definition that its docs belong to.
type Parameters = Vec<(String, Option<Definition>)>;

fn of_template(names: &Names<'_>, callee: &Callee) -> Option<Parameters> {
    let (program, Definition::Decl(decl)) = (names.program(), callee.definition) else {
        return None;
    };
    let all = program[decl].params.iter().enumerate().map(|(index, param)| {
        let definition = Definition::TemplateParameter(decl, index);
        (template_parameter(program, decl.file, param), Some(definition))
    });
    Some(all.collect::<Vec<_>>()).filter(|all| !all.is_empty())
}

fn of_call(names: &Names<'_>, callee: &Callee) -> Option<Parameters> {
    let at = *names.locations(callee.definition).first()?;
    let list = names.program().ast(at.file).parameters_of(at.span)?;
    let all = list.parameters.iter().enumerate().map(|(index, parameter)| {
        let definition = match callee.definition {
            Definition::Decl(decl) => Some(Definition::Parameter(decl, index)),
            _ => None,
        };
        (source_line(names.program(), at.file, parameter.span), definition)
    });
    Some(all.collect())
}
