//! What can follow a dot.

use indexmap::IndexMap;
use tsp_unions_syntax::ast::{DeclKind, ExprId, ExprKind, MemberId, MemberKind};

use super::meaning::What;
use super::{Context, Definition, Meaning, Names};
use crate::{DeclRef, MemberRef, ModelId, NameKind, Program, Type};

impl<'a> Names<'a> {
    /// The members of something by name, with those that it inherits or spreads. Only a namespace
    /// has members of the kind [`NameKind::Decorator`].
    pub fn members(&self, parent: &Meaning, kind: NameKind) -> IndexMap<&'a str, Meaning> {
        let symbols = self.program.symbols();
        if let Some(Definition::Namespace(id)) = self.follow(parent).and_then(|it| it.definition())
        {
            let inside = symbols.names(kind).filter(|&(namespace, _)| namespace == id);
            let members = inside.filter_map(|(_, name)| {
                Some((name.as_str(), self.found(symbols.member(id, name, kind), &parent.context)?))
            });
            return members.collect();
        }
        if kind == NameKind::Decorator {
            return IndexMap::new();
        }
        let mut written = Collector::run(self, parent, None);
        let Some((program, model)) = self.evaluated_model(parent) else { return written };
        let properties = program.all_properties(model).into_iter().filter_map(|id| {
            let (name, definition) =
                (program[id].name.as_str(), Definition::Member(program[id].syntax));
            Some((name, written.swap_remove(name).or_else(|| self.meaning(definition))?))
        });
        properties.collect()
    }

    /// One of the [`members`](Self::members).
    pub fn member(&self, parent: &Meaning, name: &str, kind: NameKind) -> Option<Meaning> {
        if let Some(Definition::Namespace(id)) = self.follow(parent).and_then(|it| it.definition())
        {
            return self.found(self.program.symbols().member(id, name, kind), &parent.context);
        }
        if kind == NameKind::Decorator {
            return None;
        }
        Collector::run(self, parent, Some(name)).swap_remove(name).or_else(|| {
            let (program, model) = self.evaluated_model(parent)?;
            self.meaning(Definition::Member(program[program.property(model, name)?].syntax))
        })
    }

    /// Decorators and functions can drop and add properties, which only the evaluator follows.
    fn evaluated_model(&self, parent: &Meaning) -> Option<(&'a Program, ModelId)> {
        let decl = parent.decl().or_else(|| self.follow(parent)?.decl())?;
        let program = self.program.typed();
        match program.type_of_declaration(decl)? {
            ty @ Type::Model(id) if !program.is_generic(ty) => Some((program, id)),
            _ => None,
        }
    }
}

/// Gathers members from the syntax. Of two with one name, the nearer wins.
struct Collector<'n, 'a> {
    names: &'n Names<'a>,
    /// The only name that is of interest, if there is one.
    wanted: Option<&'n str>,
    found: IndexMap<&'a str, Meaning>,
}

impl<'n, 'a> Collector<'n, 'a> {
    fn run(
        names: &'n Names<'a>,
        parent: &Meaning,
        wanted: Option<&'n str>,
    ) -> IndexMap<&'a str, Meaning> {
        let mut collector = Self { names, wanted, found: IndexMap::new() };
        collector.all_of(parent);
        collector.found
    }

    fn all_of(&mut self, parent: &Meaning) {
        let names = self.names;
        names.step(|| {
            let Meaning { what, context } = names.follow(parent)?;
            match what {
                What::Named(Definition::Decl(decl)) => self.declaration(decl, &context),
                What::Written(expr) => self.expression(expr, &context),
                What::Named(_) => {}
            }
            Some(())
        });
    }

    fn declaration(&mut self, decl: DeclRef, context: &Context) {
        match &self.names.program[decl].kind {
            DeclKind::Model { is, extends, members, .. } => {
                self.body(members, context);
                self.sources(is.iter().chain(extends), context);
            }
            DeclKind::Enum { members } | DeclKind::Union { members, .. } => {
                self.body(members, context)
            }
            DeclKind::Interface { extends, operations } => {
                for &operation in operations {
                    let operation = DeclRef { decl: operation, ..decl };
                    self.add(Definition::Decl(operation), &self.names.enter(context, operation));
                }
                // Of two bases with one operation, the later wins.
                self.sources(extends.iter().rev(), context);
            }
            DeclKind::Scalar { extends, constructors, .. } => {
                for index in 0..constructors.len() {
                    self.add(Definition::Constructor(decl, index), context);
                }
                self.sources(extends, context);
            }
            _ => {}
        }
    }

    fn expression(&mut self, expr: ExprId, context: &Context) {
        match self.names.kind(expr, context) {
            ExprKind::Model(members) => self.body(members, context),
            ExprKind::Intersection(operands) => self.sources(operands, context),
            // A later entry replaces an earlier one.
            ExprKind::ObjectValue(entries) => {
                for (index, entry) in entries.iter().enumerate().rev() {
                    match entry.name {
                        Some(_) => self.add(Definition::Key(context.file, expr, index), context),
                        None => self.sources([&entry.value], context),
                    }
                }
            }
            _ => {}
        }
    }

    fn body(&mut self, members: &[MemberId], context: &Context) {
        let file = context.file;
        for &member in members {
            match &self.names.program.ast(file)[member].kind {
                MemberKind::Spread(source) => self.sources([source], context),
                _ => self.add(Definition::Member(MemberRef { file, member }), context),
            }
        }
    }

    fn sources<'e>(&mut self, sources: impl IntoIterator<Item = &'e ExprId>, context: &Context) {
        for &source in sources {
            if self.wanted.is_none() || self.found.is_empty() {
                self.all_of(&Meaning::written(source, context));
            }
        }
    }

    fn add(&mut self, definition: Definition, context: &Context) {
        let name = self.names.name(definition);
        if let Some(name) = name.filter(|&name| self.wanted.is_none_or(|wanted| wanted == name)) {
            self.found.entry(name).or_insert_with(|| Meaning::named(definition, context));
        }
    }
}
