//! A definition as a few lines of TypeSpec, without its annotations.

use tsp_unions_project::{FileId, Location};
use tsp_unions_semantic::names::{Definition, Names};
use tsp_unions_semantic::{DeclRef, MemberRef, NamespaceId, Program};
use tsp_unions_syntax::ast::{
    DeclKind, ExprId, ExprKind, MemberId, MemberKind, Signature, TemplateParam,
};
use tsp_unions_syntax::{LexemeKind, Span, lexemes, quote_member_name, quote_name};

use crate::words::one_line;

/// How many members of a body are shown.
const MAX_MEMBERS: usize = 12;

/// How many characters of an expression are shown.
const MAX_WIDTH: usize = 160;

/// How a definition is declared, with its full name.
pub fn signature(names: &Names<'_>, definition: Definition) -> String {
    let (program, name) = (names.program(), names.name(definition).unwrap_or_default());
    let Some(&Location { file, span }) = names.locations(definition).first() else {
        return name.to_owned();
    };
    let printer = Printer { names, file };
    let owner = names.owner(definition);
    match (definition, owner) {
        (Definition::Namespace(id), _) => format!("namespace {}", path(program, id).join(".")),
        (Definition::Decl(decl), _) => printer.declaration(decl),
        (Definition::Member(MemberRef { member, .. }), _) => {
            printer.holder(owner, member) + &printer.member(member)
        }
        (Definition::TemplateParameter(decl, index), _) => {
            format!("<{}>", template_parameter(program, file, &program[decl].params[index]))
        }
        (Definition::Parameter(decl, index), _) => {
            source_line(program, file, names.parameters(Definition::Decl(decl))[index].span)
        }
        (Definition::ConstructorParameter(decl, init, index), _) => source_line(
            program,
            file,
            names.parameters(Definition::Constructor(decl, init))[index].span,
        ),
        (Definition::Constructor(..), Some(scalar)) => {
            format!("init {}.{name}{}", printer.full_name(scalar), printer.parameters(definition))
        }
        (Definition::Key(_, object, index), _) => match &program.ast(file)[object].kind {
            ExprKind::ObjectValue(entries) => {
                format!("{}: {}", quote_member_name(name), printer.expression(entries[index].value))
            }
            _ => name.to_owned(),
        },
        _ => format!("::{name} = {}", source_line(program, file, span)),
    }
}

/// `T extends Constraint = Default`
pub fn template_parameter(program: &Program, file: FileId, param: &TemplateParam) -> String {
    let last = param.default.or(param.constraint).map(|expr| program.ast(file)[expr].span);
    source_line(program, file, last.map_or(param.name.span, |last| last.cover(param.name.span)))
}

/// The text of a span on one line, without comments, and cut short if it is long.
pub fn source_line(program: &Program, file: FileId, span: Span) -> String {
    let (mut line, mut end) = (String::new(), 0);
    let text = program.text(Location { file, span });
    for lexeme in lexemes(text, 0).filter(|it| it.kind != LexemeKind::Comment).take(MAX_WIDTH + 2) {
        line.extend((lexeme.span.start > end).then_some(' '));
        line.push_str(lexeme.text);
        end = lexeme.span.end;
    }
    one_line(line.trim_start().trim_start_matches("| "), MAX_WIDTH)
}

fn path(program: &Program, namespace: NamespaceId) -> Vec<String> {
    program.symbols().path(namespace).iter().map(|name| quote_name(name)).collect()
}

struct Printer<'n, 'a> {
    names: &'n Names<'a>,
    file: FileId,
}

impl Printer<'_, '_> {
    fn declaration(&self, decl: DeclRef) -> String {
        let (program, definition) = (self.names.program(), Definition::Decl(decl));
        let params = program[decl].params.iter();
        let params: Vec<_> = params.map(|it| template_parameter(program, self.file, it)).collect();
        let mut name = self.full_name(decl);
        if !params.is_empty() {
            name += &format!("<{}>", params.join(", "));
        }
        match &program[decl].kind {
            DeclKind::Model { is, extends, members, .. } => {
                let bases = self.clause(" is ", is) + &self.clause(" extends ", extends);
                format!("model {name}{bases}{}", self.members(members, ';'))
            }
            DeclKind::Scalar { extends, .. } => {
                format!("scalar {name}{}", self.clause(" extends ", extends))
            }
            DeclKind::Union { extends, members } => {
                let base = self.clause(" extends ", extends);
                format!("union {name}{base}{}", self.members(members, ','))
            }
            DeclKind::Enum { members } => format!("enum {name}{}", self.members(members, ',')),
            DeclKind::Interface { extends, .. } => {
                format!("interface {name}{}", self.clause(" extends ", extends))
            }
            DeclKind::Operation(Signature::Is(source)) => {
                format!("op {name} is {}", self.expression(*source))
            }
            &DeclKind::Operation(Signature::Declared { parameters, returns }) => {
                let list = self.operation_parameters(parameters);
                format!("op {name}({list}): {}", self.expression(returns))
            }
            DeclKind::Alias(value) => format!("alias {name} = {}", self.expression(*value)),
            DeclKind::Const { ty, value } => {
                format!("const {name}{} = {}", self.clause(": ", ty), self.expression(*value))
            }
            DeclKind::Decorator => format!("dec {name}{}", self.parameters(definition)),
            DeclKind::Function { returns } => {
                format!("fn {name}{}{}", self.parameters(definition), self.clause(": ", returns))
            }
        }
    }

    /// The standard library's namespace is left out, as it is in scope everywhere.
    fn full_name(&self, decl: DeclRef) -> String {
        let (program, definition) = (self.names.program(), Definition::Decl(decl));
        let namespace = program.namespace_of(decl);
        let mut parts = match self.names.owner(definition) {
            Some(owner) if matches!(program[owner].kind, DeclKind::Interface { .. }) => {
                vec![self.full_name(owner)]
            }
            _ if namespace == program.symbols().standard() => Vec::new(),
            _ => path(program, namespace),
        };
        parts.extend(self.names.name(definition).map(quote_name));
        parts.join(".")
    }

    /// The name of a declaration and a dot, if a member is directly in its body.
    fn holder(&self, owner: Option<DeclRef>, member: MemberId) -> String {
        let has_it = |&owner: &DeclRef| match &self.names.program()[owner].kind {
            DeclKind::Model { members, .. }
            | DeclKind::Union { members, .. }
            | DeclKind::Enum { members } => members.contains(&member),
            _ => false,
        };
        owner.filter(has_it).map(|owner| self.full_name(owner) + ".").unwrap_or_default()
    }

    fn member(&self, id: MemberId) -> String {
        let member = &self.names.program().ast(self.file)[id];
        let name = member.name().map(|name| quote_member_name(&name.text)).unwrap_or_default();
        match &member.kind {
            MemberKind::Property { optional, ty, default, .. } => {
                let (mark, ty) = (if *optional { "?" } else { "" }, self.expression(*ty));
                format!("{name}{mark}: {ty}{}", self.clause(" = ", default))
            }
            MemberKind::Spread(source) => format!("...{}", self.expression(*source)),
            MemberKind::Variant { name: None, ty } => self.expression(*ty),
            MemberKind::Variant { ty, .. } => format!("{name}: {}", self.expression(*ty)),
            MemberKind::EnumMember { value, .. } => name + &self.clause(": ", value),
        }
    }

    fn members(&self, members: &[MemberId], separator: char) -> String {
        if members.is_empty() {
            return String::new();
        }
        format!(" {{\n{}}}", self.lines(members, separator))
    }

    fn lines(&self, members: &[MemberId], separator: char) -> String {
        let shown = members.iter().take(MAX_MEMBERS);
        let lines = shown.map(|&member| format!("  {}{separator}\n", self.member(member)));
        let rest = members.len().saturating_sub(MAX_MEMBERS);
        lines.chain((rest > 0).then(|| format!("  // and {rest} more\n"))).collect()
    }

    /// On one line if they are short, and otherwise one to a line.
    fn operation_parameters(&self, list: ExprId) -> String {
        let ExprKind::Model(members) = &self.names.program().ast(self.file)[list].kind else {
            return String::new();
        };
        let line = members.iter().map(|&it| self.member(it)).collect::<Vec<_>>().join(", ");
        if line.len() <= MAX_WIDTH / 3 { line } else { format!("\n{}", self.lines(members, ',')) }
    }

    fn parameters(&self, definition: Definition) -> String {
        let all = self.names.parameters(definition).iter();
        let all = all.map(|parameter| source_line(self.names.program(), self.file, parameter.span));
        format!("({})", all.collect::<Vec<_>>().join(", "))
    }

    /// Some expressions after a sign or a keyword, or nothing if there are none.
    fn clause<'e>(&self, lead: &str, exprs: impl IntoIterator<Item = &'e ExprId>) -> String {
        let texts: Vec<_> = exprs.into_iter().map(|&expr| self.expression(expr)).collect();
        if texts.is_empty() { String::new() } else { format!("{lead}{}", texts.join(", ")) }
    }

    fn expression(&self, expr: ExprId) -> String {
        let program = self.names.program();
        source_line(program, self.file, program.ast(self.file)[expr].span)
    }
}
