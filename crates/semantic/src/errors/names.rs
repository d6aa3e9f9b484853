//! Names that are unknown, ambiguous, declared twice or not meant for this package.

use tsp_unions_project::Location;
use tsp_unions_syntax::ast::{
    Ast, DeclKind, ExprKind, MemberKind, ModifierKind, Name, Path, Segment, Signature,
};
use tsp_unions_syntax::{quote_member_name, quote_name};

use super::pass::Place;
use super::{CompilerError, ErrorCode, QuickFix, spelling};
use crate::*;

/// How many of the other declarations of a name are pointed out.
const MAX_RELATED: usize = 5;

/// What a path is written as.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Reference,
    Decorator,
    Using,
    /// Here the name of a template stands for all its instances.
    AugmentTarget,
}

/// Reports what does not resolve in a path. Gives the last thing in it that a namespace declares.
pub(super) fn check_path(place: Place<'_>, path: &Path, role: Role) -> Option<Symbol> {
    let (first, mut rest) = path.0.split_first()?;
    let kind_before = |rest: &[Segment]| match role {
        Role::Decorator if rest.is_empty() => NameKind::Decorator,
        _ => NameKind::Plain,
    };
    if let Some((template, index)) =
        place.parameter(&first.name.text).filter(|_| role != Role::Decorator)
    {
        place.pass.usage.borrow_mut().parameters.insert((template.decl, index));
        if let Some(member) = rest.first().filter(|_| template.arguments.is_none()) {
            check_member_of_parameter(place, template.decl, index, member);
        }
        return None;
    }

    let (mut name, mut within) = (&first.name, None);
    let symbol = loop {
        let sought = Sought { name, kind: kind_before(rest), within, role };
        let symbol = sought.find(place)?;
        let next = rest.split_first().filter(|(next, _)| !next.meta);
        match next.and_then(|next| Some((next, as_namespace(place.program, symbol)?))) {
            Some(((next, further), id)) => (name, within, rest) = (&next.name, Some(id), further),
            None => break symbol,
        }
    };
    if let Symbol::Decl(decl) = symbol {
        check_access(place, decl, name);
    }
    match (rest.first(), symbol) {
        (None, _) => {}
        (Some(_), Symbol::Decl(decl))
            if role != Role::AugmentTarget && needs_arguments(place, decl) =>
        {
            let message = format!("The template `{}` needs arguments.", name.text);
            place.report(ErrorCode::InvalidTemplateArgs, name.span, message);
            if !matches!(place.program[decl].kind, DeclKind::Alias(_)) {
                check_members(place, &rest[..1]);
            }
        }
        (Some(_), Symbol::Decl(decl)) if role != Role::Decorator && !is_value(place, decl) => {
            check_members(place, rest);
            check_meta_member(place, decl, rest);
        }
        (Some(next), _) => {
            let message = format!("`{}` has no member `{}`.", name.text, next.name.text);
            place.report(ErrorCode::InvalidRef, next.name.span, message);
            return None;
        }
    }
    Some(symbol)
}

/// The namespace that a name is, or is an alias for.
fn as_namespace(program: &Program, mut symbol: Symbol) -> Option<NamespaceId> {
    let symbols = program.symbols();
    for _ in 0..limits::MAX_DEPTH {
        let decl = match symbol {
            Symbol::Namespace(id) => return Some(id),
            Symbol::Decl(decl) if program[decl].params.is_empty() => decl,
            _ => return None,
        };
        let DeclKind::Alias(value) = program[decl].kind else { return None };
        let ExprKind::Reference { path, .. } = &program.ast(decl.file)[value].kind else {
            return None;
        };
        let names = path.0.iter().map(|segment| segment.name.text.as_str());
        let lookup = symbols.lookup(decl.file, program[decl].scope);
        let Found::One(next) = symbols.find_path(lookup, names, NameKind::Plain) else {
            return None;
        };
        symbol = next;
    }
    None
}

/// The table of symbols does not follow such a `using`, so the names that it brings are not known.
fn has_using_through_alias(place: Place<'_>) -> bool {
    let symbols = place.program.symbols();
    let scopes = std::iter::successors(Some(place.scope), |&id| place.ast[id].parent);
    let mut usings = scopes.flat_map(|id| place.ast[id].usings.iter().map(move |it| (id, it)));
    usings.any(|(scope, using)| {
        (1..using.path.0.len()).any(|length| {
            let names = using.path.0[..length].iter().map(|segment| segment.name.text.as_str());
            let found =
                symbols.find_path(symbols.lookup(place.file, scope), names, NameKind::Plain);
            matches!(found, Found::One(alias @ Symbol::Decl(_))
                if as_namespace(place.program, alias).is_some())
        })
    })
}

fn needs_arguments(place: Place<'_>, decl: DeclRef) -> bool {
    place.program[decl].params.first().is_some_and(|first| first.default.is_none())
}

fn is_value(place: Place<'_>, decl: DeclRef) -> bool {
    matches!(place.program[decl].kind, DeclKind::Const { .. } | DeclKind::Function { .. })
}

/// One name of a path, to be found in a namespace or else from the scope.
struct Sought<'a> {
    name: &'a Name,
    kind: NameKind,
    within: Option<NamespaceId>,
    role: Role,
}

impl Sought<'_> {
    fn find(&self, place: Place<'_>) -> Option<Symbol> {
        let (symbols, text) = (place.program.symbols(), &self.name.text);
        let found = match self.within {
            Some(namespace) => symbols.member(namespace, text, self.kind),
            // A `using` before `namespace A;` does not see into `A`.
            None if self.role == Role::Using && place.scope == Ast::ROOT => {
                let usings = symbols.lookup(place.file, place.scope).usings.clone();
                symbols.find(&Lookup { levels: Vec::new(), usings }, text, self.kind)
            }
            None => symbols.find(symbols.lookup(place.file, place.scope), text, self.kind),
        };
        if let Found::One(symbol) = found {
            self.note_usage(place, symbol);
            if self.is_brought_twice(place) {
                self.report_brought_twice(place);
                return None;
            }
            return Some(symbol);
        }
        place.pass.usage.borrow_mut().has_unknown_name = true;
        let may_be_javascript = matches!(self.role, Role::Decorator | Role::Using);
        match found {
            // A `using` sees only those before it, so a later one cannot make it ambiguous.
            Found::Ambiguous if self.within.is_none() && self.role != Role::Using => {
                self.report_ambiguous(place)
            }
            Found::Nothing
                if place.certainty().is_undeclared(text, may_be_javascript)
                    && !has_using_through_alias(place) =>
            {
                place.pass.add(self.unknown(place));
            }
            _ => {}
        }
        None
    }

    /// Every file uses `TypeSpec` already, so `using TypeSpec;` at its top brings each name again.
    fn is_brought_twice(&self, place: Place<'_>) -> bool {
        let symbols = place.program.symbols();
        let lookup = symbols.lookup(place.file, place.scope);
        let has_name =
            |id: &NamespaceId| symbols.member(*id, &self.name.text, self.kind) != Found::Nothing;
        let mut inner = lookup.levels.iter().flat_map(|it| it.usings.iter().chain([&it.namespace]));
        lookup.usings.contains(&symbols.standard())
            && self.within.is_none()
            && self.role != Role::Using
            && has_name(&symbols.standard())
            && !inner.any(has_name)
    }

    fn report_brought_twice(&self, place: Place<'_>) {
        let Name { text, span } = self.name;
        let message = format!(
            "`{text}` is ambiguous, because `using TypeSpec;` brings it a second time. Remove that line."
        );
        place.report(ErrorCode::AmbiguousSymbol, *span, message);
    }

    fn note_usage(&self, place: Place<'_>, symbol: Symbol) {
        let symbols = place.program.symbols();
        let home = match symbol {
            _ if self.within.is_some() || place.is_in_instance() => None,
            Symbol::Decl(decl) => Some(place.program.namespace_of(decl)),
            Symbol::Namespace(id) => place.program[id].parent,
            Symbol::Null => Some(symbols.standard()),
        };
        let levels = &symbols.lookup(place.file, place.scope).levels;
        if let Some(home) = home.filter(|&home| levels.iter().all(|level| level.namespace != home))
        {
            place.pass.usage.borrow_mut().namespaces.insert(home);
        }
    }

    /// A name that is declared twice is reported at its declarations. Inside a namespace block,
    /// the compiler lets the first `using` win.
    fn report_ambiguous(&self, place: Place<'_>) {
        let (symbols, text) = (place.program.symbols(), &self.name.text);
        let lookup = symbols.lookup(place.file, place.scope);
        let has_name = |id: &NamespaceId| symbols.member(*id, text, self.kind) != Found::Nothing;
        let mut inner = lookup.levels.iter().flat_map(|it| it.usings.iter().chain([&it.namespace]));
        let outer =
            [Symbols::GLOBAL, symbols.standard()].into_iter().chain(lookup.usings.iter().copied());
        let mut homes: Vec<_> = outer.filter(has_name).collect();
        homes.sort();
        homes.dedup();
        if homes.len() < 2 || inner.any(has_name) {
            return;
        }
        let full = |&home| format!("{}.{}", dotted(symbols, home), quote_member_name(text));
        let names: Vec<_> = homes.iter().map(full).collect();
        let message = format!("`{text}` is ambiguous: it can be `{}`.", names.join("` or `"));
        let mut error = place.error(ErrorCode::AmbiguousSymbol, self.name.span, message);
        error.fixes.extend(names.iter().map(|name| QuickFix::respell(self.name.span, name)));
        place.pass.add(error);
    }

    fn unknown(&self, place: Place<'_>) -> CompilerError {
        let (symbols, Name { text, span }) = (place.program.symbols(), self.name);
        let sign = if self.kind == NameKind::Decorator { "@" } else { "" };
        let message = match self.within {
            Some(id) => format!("The namespace `{}` has no `{sign}{text}`.", dotted(symbols, id)),
            None => format!("`{sign}{text}` is not declared."),
        };
        let mut error = place.error(ErrorCode::InvalidRef, *span, message);
        error.unknown_name = Some((text.clone(), self.kind));
        if !place.pass.searches.take() {
            return error;
        }
        if self.within.is_none() {
            self.offer_usings(place, &mut error);
        }
        if error.fixes.is_empty()
            && self.within.is_none()
            && (sign, text.as_str()) == ("", "number")
        {
            error.message += " Did you mean `float64`?";
            return error.with_fix(QuickFix::respell(*span, "float64"));
        }
        let namespaces = self.within.map_or_else(|| visible(place), |id| vec![id]);
        let names = symbols.names(self.kind).filter(|(id, _)| namespaces.contains(id));
        let params = place.template.iter().flat_map(|it| &place.program[it.decl].params);
        let params = params
            .map(|param| &param.name.text)
            .filter(|_| self.within.is_none() && sign.is_empty());
        match error.fixes.is_empty() {
            true => spelling::suggest(
                error,
                text,
                names.map(|(_, name)| name).chain(params).map(|it| it.as_str()),
            ),
            false => error,
        }
    }

    fn offer_usings(&self, place: Place<'_>, error: &mut CompilerError) {
        let symbols = place.program.symbols();
        let homes = symbols.names(self.kind).filter(|&(_, name)| *name == self.name.text);
        let mut homes: Vec<_> = homes.map(|(id, _)| dotted(symbols, id)).collect();
        homes.retain(|home| !home.ends_with(".Private") && !home.contains(".Prototypes"));
        homes.sort();
        if let Some(first) = homes.first() {
            error.message += &format!(" The namespace `{first}` has one, but is not in scope.");
        }
        let fixes = homes.iter().take(MAX_RELATED).map(|home| match self.role {
            Role::Using => QuickFix::respell(
                self.name.span,
                &format!("{home}.{}", quote_member_name(&self.name.text)),
            ),
            _ => QuickFix::add_using(place.ast, home),
        });
        error.fixes.extend(fixes);
    }
}

/// The namespaces whose names need no qualifier.
fn visible(place: Place<'_>) -> Vec<NamespaceId> {
    let symbols = place.program.symbols();
    let lookup = symbols.lookup(place.file, place.scope);
    let inner =
        lookup.levels.iter().flat_map(|level| level.usings.iter().chain([&level.namespace]));
    inner.chain(&lookup.usings).copied().chain([Symbols::GLOBAL, symbols.standard()]).collect()
}

fn dotted(symbols: &Symbols, namespace: NamespaceId) -> String {
    let names: Vec<_> = symbols.path(namespace).iter().map(|name| quote_name(name)).collect();
    if names.is_empty() { "global".to_owned() } else { names.join(".") }
}

fn check_access(place: Place<'_>, decl: DeclRef, name: &Name) {
    let program = place.program;
    let modifiers = program.ast(decl.file).modifiers_of(program.name_location(decl).span);
    if modifiers.iter().any(|modifier| modifier.kind == ModifierKind::Internal)
        && place.is_own()
        && !program.project().file(decl.file).origin.is_project()
    {
        let message = format!("`{}` is internal to its library.", name.text);
        place.report(ErrorCode::InvalidRef, name.span, message);
    }
}

/// Checks the names that follow that of a type, up to the first that fails.
fn check_members(place: Place<'_>, segments: &[Segment]) {
    for (index, segment) in segments.iter().enumerate() {
        let Some(holder) = place.program.holder_of(place.file, &segment.name) else { return };
        // The check has not found a member that the compiler may have, or it is reported already.
        if index > 0 && matches!(holder, Type::Unresolved(_))
            || !check_member(place, holder, segment)
        {
            return;
        }
    }
}

/// The compiler resolves `Model.property::type` and `operation::returnType` only to a type that
/// is written as a name or as a model.
fn check_meta_member(place: Place<'_>, decl: DeclRef, segments: &[Segment]) {
    let program = place.program;
    let Some(Segment { name, meta: true }) = segments.last() else { return };
    let written = match (
        &program[decl].kind,
        segments.len(),
        name.text.as_str(),
        program.holder_of(place.file, name),
    ) {
        _ if !program[decl].params.is_empty()
            || place.certainty().is_partial_outline(decl.file) =>
        {
            return;
        }
        (&DeclKind::Operation(Signature::Declared { returns, .. }), 1, "returnType", _) => returns,
        (DeclKind::Model { members, .. }, 2, "type", Some(Type::Property(id))) => {
            let MemberRef { file, member } = program[id].syntax;
            match program.ast(file)[member].kind {
                MemberKind::Property { ty, .. }
                    if file == decl.file && members.contains(&member) =>
                {
                    ty
                }
                _ => return,
            }
        }
        _ => return,
    };
    use ExprKind::{Array, Boolean, Number, String, Tuple, Union};
    if matches!(
        program.ast(decl.file)[written].kind,
        Array(_) | Boolean(_) | Number(_) | String(_) | Tuple(_) | Union(_)
    ) {
        let message = format!(
            "`::{}` reaches only a type that is written as a name or as a model. Give this one an alias.",
            name.text
        );
        place.report(ErrorCode::InvalidRef, name.span, message);
    }
}

/// The members of a parameter are those that its constraint promises.
fn check_member_of_parameter(place: Place<'_>, template: DeclRef, index: usize, member: &Segment) {
    let Some(constraint) = place.certainty().constraint_of(template, index) else {
        let parameter = &place.program[template].params[index].name.text;
        let message = format!(
            "`{parameter}` has no constraint that gives it a member `{}`.",
            member.name.text
        );
        return place.report(ErrorCode::InvalidRef, member.name.span, message);
    };
    if let ([only], false) = (&*constraint.types, member.meta) {
        check_member(place, *only, member);
    }
}

/// Whether a type surely has a member. It is reported if the type surely lacks it.
fn check_member(place: Place<'_>, holder: Type, Segment { name, meta }: &Segment) -> bool {
    let program = place.program;
    let is_plainly_there = match holder {
        Type::Model(id) => program.property(id, &name.text).is_some(),
        Type::Enum(id) => program[id].members.iter().any(|&it| program[it].name == name.text),
        _ => false,
    };
    if is_plainly_there && !meta {
        return true;
    }
    let members = match (holder, meta) {
        (Type::Property(_), true) => vec!["type"],
        (Type::Operation(_), true) => vec!["parameters", "returnType"],
        (_, true) => Vec::new(),
        (_, false) => member_names(program, holder),
    };
    let is_there = members.contains(&name.text.as_str());
    if !is_there && place.certainty().knows_members(holder) {
        let sign = if *meta { "::" } else { "" };
        let message = format!("{} has no member `{sign}{}`.", place.show(holder), name.text);
        let error = place.error(ErrorCode::InvalidRef, name.span, message);
        place.pass.add(spelling::suggest(error, &name.text, members));
    }
    is_there
}

fn member_names(program: &Program, holder: Type) -> Vec<&str> {
    match holder {
        Type::Model(id) => {
            program.all_properties(id).into_iter().map(|it| &*program[it].name).collect()
        }
        Type::Enum(id) => program[id].members.iter().map(|&it| &*program[it].name).collect(),
        Type::Union(id) => {
            program[id].variants.iter().filter_map(|&it| program[it].name.as_deref()).collect()
        }
        Type::Interface(id) => program[id].operations.keys().map(|name| name.as_str()).collect(),
        Type::Scalar(id) => constructors(program, id).map(|(_, name)| name.text.as_str()).collect(),
        _ => Vec::new(),
    }
}

/// The `init`s of a scalar and of its bases, each with its file.
pub(super) fn constructors(
    program: &Program,
    scalar: ScalarId,
) -> impl Iterator<Item = (tsp_unions_project::FileId, &Name)> {
    let declared =
        program.scalar_lineage(scalar).filter_map(|id| match program[id].header.syntax {
            Syntax::Decl(decl) => match &program[decl].kind {
                DeclKind::Scalar { constructors, .. } => Some((decl.file, constructors)),
                _ => None,
            },
            Syntax::Expr(..) => None,
        });
    declared.flat_map(|(file, names)| names.iter().map(move |name| (file, name)))
}

/// Reports a name of a statement that its namespace has twice.
pub(super) fn check_unique(place: Place<'_>, namespace: NamespaceId, name: &Name, kind: NameKind) {
    let program = place.program;
    if program.symbols().member(namespace, &name.text, kind) != Found::Ambiguous {
        return;
    }
    let message = format!("`{}` is declared more than once.", name.text);
    let mut error = place.error(ErrorCode::DuplicateSymbol, name.span, message);
    if place.pass.searches.take() {
        let decls = program[namespace].statements.iter().flat_map(|&(file, scope)| {
            program.ast(file)[scope].decls.iter().map(move |&decl| DeclRef { file, decl })
        });
        let twins = decls
            .filter(|&decl| program[decl].name.as_ref().is_some_and(|it| it.text == name.text));
        let others =
            twins.map(|decl| program.name_location(decl)).filter(|&at| at != error.location);
        let related = |at: Location| (at, "Another declaration".to_owned());
        error.related = others.take(MAX_RELATED).map(related).collect();
    }
    place.pass.add(error);
}
