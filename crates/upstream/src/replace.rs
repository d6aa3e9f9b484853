//! Takes a union out of the source, and leaves its `null` and its other responses where they are.

use rustc_hash::FxHashSet;
use tsp_unions_project::{FileId, Location};
use tsp_unions_semantic::{DeclRef, Known, Program, Syntax, Type};
use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{DeclKind, Decorator, ExprId, ExprKind, MemberKind};
use tsp_unions_unions::{Analysis, Role, Site, components};

use crate::home::extent;
use crate::patch::Patch;
use crate::print::formatted;
use crate::proposal::Proposal;
use crate::words::{excerpt, indent_at, ticked};

/// A union that one type is to take the place of.
pub(crate) struct Target<'a> {
    program: &'a Program,
    site: &'a Site,
    file: FileId,
    /// The statement that it is in.
    pub statement: DeclRef,
    options: Vec<Written>,
}

/// One option of the union.
struct Written {
    /// With its name and annotations, in a declaration.
    span: Span,
    expr: ExprId,
    ty: Type,
    fate: Fate,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    Kept,
    Replaced,
    /// It is a response, and this part of it is the body.
    Wraps(Span),
}

impl<'a> Target<'a> {
    pub fn new(analysis: &'a Analysis, site: &'a Site) -> Result<Self, String> {
        let (program, file) = (analysis.program(), site.place.location.file);
        let (ast, union) = (program.ast(file), &program[site.written]);
        match site.place.role {
            Role::Records => {
                return Err("it is written nowhere, but made of the records that a model spreads"
                    .to_owned());
            }
            Role::Instance => return Err("it is written in a library's template".to_owned()),
            _ => {}
        }
        if site.place.in_template
            && components(program, Type::Union(site.written))
                .iter()
                .any(|&ty| program.is_generic(ty))
        {
            return Err("it is in a template, and each instance has variants of its own".to_owned());
        }
        let syntax: Vec<_> = match site.place.syntax {
            Syntax::Expr(_, expr) => match &ast[expr].kind {
                ExprKind::Union(options) => {
                    options.iter().map(|&option| (ast[option].span, option)).collect()
                }
                _ => Vec::new(),
            },
            Syntax::Decl(decl) => match &program[decl].kind {
                DeclKind::Union { members, .. } => {
                    let variants = members.iter().filter_map(|&member| match ast[member].kind {
                        MemberKind::Variant { ty, .. } => Some((ast[member].span, ty)),
                        _ => None,
                    });
                    variants.collect()
                }
                _ => Vec::new(),
            },
        };
        let wanted: FxHashSet<_> = site.verdict.components.iter().copied().collect();
        let (mut options, mut covered) = (Vec::new(), FxHashSet::default());
        for ((span, expr), &ty) in syntax.into_iter().zip(&union.written) {
            let leaves = components(program, ty);
            let is_replaced = !leaves.is_empty() && leaves.iter().all(|leaf| wanted.contains(leaf));
            covered.extend(leaves.into_iter().filter(|_| is_replaced));
            options.push(Written {
                span,
                expr,
                ty,
                fate: if is_replaced { Fate::Replaced } else { Fate::Kept },
            });
        }
        if covered.is_empty() {
            for option in &mut options {
                if let Some((span, body)) =
                    body_in(program, Location { file, span: option.span }, &wanted)
                {
                    option.fate = Fate::Wraps(span);
                    covered.insert(body);
                }
            }
        }
        let declaration = site.place.declaration;
        let mut statements = ast[program[declaration].scope].decls.iter().copied();
        let decl = statements
            .find(|&decl| ast[decl].span.contains(site.place.extent))
            .unwrap_or(declaration.decl);
        let target = Self { program, site, file, statement: DeclRef { file, decl }, options };

        let replaced = target.options.iter().filter(|option| option.fate != Fate::Kept);
        let texts: FxHashSet<String> = replaced
            .map(|option| target.source(option, "T").split_whitespace().collect())
            .collect();
        let is_mixed = |option: &Written| {
            option.fate == Fate::Kept
                && components(program, option.ty).iter().any(|leaf| wanted.contains(leaf))
        };
        if covered != wanted || texts.len() != 1 || target.options.iter().any(is_mixed) {
            return Err("its variants are the bodies of responses that are declared apart, and merging those means choosing their headers".to_owned());
        }
        Ok(target)
    }

    /// Where an option that is just this type is written.
    pub fn option(&self, ty: Type) -> Option<(Location, &'a ExprKind)> {
        let expr =
            &self.program.ast(self.file)[self.options.iter().find(|option| option.ty == ty)?.expr];
        Some((Location { file: self.file, span: expr.span }, &expr.kind))
    }

    /// The name of the union or its alias, if a model can take that over.
    pub fn name(&self) -> Option<&'a str> {
        let place = &self.site.place;
        let is_statement = !place.in_template && place.role != Role::InlineDeclaration;
        place
            .name
            .as_ref()
            .filter(|_| is_statement && self.is_whole())
            .map(|name| name.text.as_str())
    }

    /// The decorators and directives of a named union that the model which replaces it keeps.
    pub fn annotations(&self) -> String {
        let meta = &self.program[self.statement].meta;
        // What was suppressed was about a union.
        let directives =
            meta.directives.iter().filter(|directive| directive.name.text != "suppress");
        let decorators = meta.decorators.iter().filter(|decorator| !is_one_of(decorator));
        let spans = directives
            .map(|directive| directive.span)
            .chain(decorators.map(|decorator| decorator.span));
        spans.map(|span| excerpt(self.program, Location { file: self.file, span }) + "\n").collect()
    }

    /// The doc comment of a named union, as a line.
    pub fn doc(&self) -> Option<String> {
        let span = self.program[self.statement].meta.doc?;
        Some(excerpt(self.program, Location { file: self.file, span }) + "\n")
    }

    /// The change that puts a type of the spec in its place.
    pub fn with_existing(
        &self,
        analysis: &Analysis,
        ty: &str,
        summary: String,
    ) -> Result<Proposal, String> {
        let mut patch = Patch::default();
        self.replace(&mut patch, ty)?;
        let what = format!("Use {} for {}", ticked(ty), ticked(&analysis.label(self.site)));
        Ok(Proposal {
            what,
            summary,
            notes: Vec::new(),
            patch: patch.render(self.program.project())?,
        })
    }

    /// Puts declarations in the place of the whole statement.
    pub fn replace_statement(&self, patch: &mut Patch, declarations: &[String]) {
        let statement = &self.program[self.statement];
        let (mut span, text) = (extent(statement.span, &statement.meta), self.text());
        if declarations.is_empty() {
            let (before, after) =
                (text[..span.start as usize].trim_end(), text[span.end as usize..].trim_start());
            match after.is_empty()
                || (after.starts_with('}') && text[span.end as usize..].starts_with(['\n', '\r']))
            {
                true => span.start = before.len() as u32,
                false => span.end = (text.len() - after.len()) as u32,
            }
        }
        patch.replace(
            self.file,
            span,
            formatted(&declarations.join("\n\n"), indent_at(text, span.start)),
        );
    }

    /// Puts a type in the place of the options that it stands for.
    pub fn replace(&self, patch: &mut Patch, ty: &str) -> Result<(), String> {
        let (place, first) =
            (&self.site.place, self.options.iter().position(|option| option.fate != Fate::Kept));
        let staying = self
            .options
            .iter()
            .enumerate()
            .filter(|&(index, option)| option.fate == Fate::Kept || Some(index) == first);
        let mut parts: Vec<_> = staying.map(|(_, option)| self.source(option, ty)).collect();
        parts.extend(self.lacks_null().then(|| "null".to_owned()));
        match (place.syntax, &place.name) {
            (Syntax::Expr(..), _) => self.replace_expression(patch, &parts),
            (Syntax::Decl(_), _) if parts.len() > 1 => {
                for (index, option) in
                    self.options.iter().enumerate().filter(|(_, option)| option.fate != Fate::Kept)
                {
                    let null = if self.lacks_null() { ", null" } else { "" };
                    match Some(index) == first {
                        true => {
                            patch.replace(self.file, option.span, self.source(option, ty) + null)
                        }
                        false => patch.replace(
                            self.file,
                            Span::new(self.options[index - 1].span.end, option.span.end),
                            "",
                        ),
                    }
                }
            }
            (Syntax::Decl(_), _) if place.role == Role::InlineDeclaration => {
                patch.replace(self.file, place.extent, parts.concat())
            }
            // The emitter does not unwrap a union of one variant.
            (Syntax::Decl(_), Some(name)) if !place.in_template && !self.has_decorators() => {
                let name = self.program.text(Location { file: self.file, span: name.span });
                self.replace_statement(
                    patch,
                    &[format!(
                        "{}alias {name} = {};",
                        self.doc().unwrap_or_default(),
                        parts.concat()
                    )],
                );
            }
            (Syntax::Decl(_), _) => {
                return Err("it would become an alias, which could not keep its decorators or template parameters".to_owned());
            }
        }
        Ok(())
    }

    fn replace_expression(&self, patch: &mut Patch, parts: &[String]) {
        let (text, mut span) = (self.text(), self.site.place.location.span);
        let (before, after) =
            (text[..span.start as usize].trim_end(), text[span.end as usize..].trim_start());
        let mut new = parts.join(" | ");
        if parts.len() > 1 && (after.starts_with(['[', '&']) || before.ends_with('&')) {
            new = format!("({new})");
        }
        // A union that began on a line of its own is now short.
        if before.ends_with([':', '='])
            && !before.rsplit('\n').next().is_some_and(|line| line.contains("//"))
        {
            (span.start, new) = (before.len() as u32, format!(" {new}"));
        }
        patch.replace(self.file, span, new);

        let mut members = self.program.ast(self.file).members.values();
        let property = self
            .site
            .place
            .property
            .as_ref()
            .and_then(|name| members.find(|member| member.name() == Some(name)));
        let decorators = property.iter().flat_map(|property| &property.meta.decorators);
        for decorator in decorators.filter(|decorator| parts.len() == 1 && is_one_of(decorator)) {
            let end = text.len() - text[decorator.span.end as usize..].trim_start().len();
            patch.replace(self.file, Span::new(decorator.span.start, end as u32), "");
        }
    }

    /// An option as it will be, given what replaces the variants.
    fn source(&self, option: &Written, ty: &str) -> String {
        let (text, span) = (self.text(), self.program.ast(self.file)[option.expr].span);
        match option.fate {
            Fate::Kept => text[span.range()].to_owned(),
            Fate::Replaced => ty.to_owned(),
            Fate::Wraps(body) => {
                let around = [Span::new(span.start, body.start), Span::new(body.end, span.end)];
                around.map(|part| &text[part.range()]).join(ty)
            }
        }
    }

    fn is_whole(&self) -> bool {
        !self.site.verdict.nullable
            && self.options.iter().all(|option| option.fate == Fate::Replaced)
    }

    /// Whether the union's `null` is inside an option that is replaced, so that it has to be written
    /// again.
    fn lacks_null(&self) -> bool {
        self.site.verdict.nullable && self.options.iter().all(|option| option.ty != Type::Null)
    }

    fn has_decorators(&self) -> bool {
        let decorators = self.program.decorators(Type::Union(self.site.written)).into_iter();
        decorators.map(|id| self.program[id].known).any(|known| known != Some(Known::OneOf))
    }

    fn text(&self) -> &'a str {
        self.program.project().file(self.file).document.text()
    }
}

/// The one reference in a response to a body that is wanted.
fn body_in(
    program: &Program,
    response: Location,
    wanted: &FxHashSet<Type>,
) -> Option<(Span, Type)> {
    let references = program.references().iter().filter(|reference| {
        reference.location.file == response.file
            && response.span.contains(reference.location.span)
            && wanted.contains(&reference.ty)
    });
    let found: FxHashSet<_> =
        references.map(|reference| (reference.location.span, reference.ty)).collect();
    let &(name, ty) = found.iter().next().filter(|_| found.len() == 1)?;
    let is_named = |kind: &ExprKind| matches!(kind, ExprKind::Reference { path, .. } if path.span().end == name.end);
    Some((program.ast(response.file).exprs.values().find(|expr| is_named(&expr.kind))?.span, ty))
}

/// `@oneOf` is an error on anything but a union.
fn is_one_of(decorator: &Decorator) -> bool {
    decorator.path.0.last().is_some_and(|last| last.name.text == Known::OneOf.path().1)
}
