//! Writes a type again with every untyped union in it replaced.

use tsp_unions_semantic::{Header, ModelId, Owner, Syntax, Type, UnionId, Value, limits};
use tsp_unions_syntax::ast::ExprKind;
use tsp_unions_unions::{
    Category, Emitted, Form, Slot, Step, Verdict, address, array_form, emitted, is_declaration,
    is_exploded, options, part_payload,
};

use crate::carry::is_hidden;
use crate::code::Expr;
use crate::family::Family;
use crate::names::{Context, plain};
use crate::reach::holds_stranded;
use crate::wrapper::alone;
use crate::{Caveat, Planner, Refusal, Strategy};

impl Planner<'_> {
    pub(crate) fn rewrite(&mut self, ty: Type, context: &Context) -> Result<Expr, Refusal> {
        self.nested(|planner| planner.rewrite_here(ty, context))
    }

    /// What stands for a union, whether or not it has a name.
    pub(crate) fn rewrite_variants(
        &mut self,
        union: UnionId,
        context: &Context,
    ) -> Result<Expr, Refusal> {
        let program = self.program;
        if let Some(verdict) = self.fixable(union)? {
            return Ok(self.replace_union(union, &verdict, context)?.or_null(verdict.nullable));
        }
        let written = options(program, union).filter(|&ty| ty != Type::Never);
        let variants = written.map(|ty| self.rewrite(ty, context));
        let variants = variants.collect::<Result<Vec<_>, _>>()?;
        if variants.is_empty() {
            Err(self.unwritable(Type::Union(union)))
        } else {
            Ok(Expr::union(variants))
        }
    }

    /// A reference to a type as it is, if it has a name.
    pub(crate) fn name(&self, ty: Type) -> Option<Expr> {
        let program = self.program;
        let (parent, member) = match ty {
            Type::EnumMember(id) => {
                (Type::Enum(program[id].parent), Some(program[id].name.clone()))
            }
            Type::Variant(id) => (Type::Union(program[id].parent), Some(program[id].name.clone()?)),
            _ => (ty, None),
        };
        let mut address = address(program, parent).filter(|_| !program.is_generic(ty))?;
        address.steps.extend(member.map(Step::Member));
        Some(Expr::Declared(address.root, address.steps))
    }

    /// A reference to a model that leaves no untyped union behind: its name, or its template with new arguments.
    pub(crate) fn refer(
        &mut self,
        model: ModelId,
        context: &Context,
    ) -> Result<Option<Expr>, Refusal> {
        let (program, ty) = (self.program, Type::Model(model));
        let header = &program[model].header;
        if is_declaration(program, ty) {
            return Ok(self.name(ty));
        }
        if header.instance.is_none() || program.is_patched(ty) {
            let name = self.patch_reference(model).or_else(|| self.name(ty));
            return Ok(name.filter(|_| !holds_stranded(self.analysis, vec![ty], &[])));
        }
        let Some((template, args)) = self.template_of(header) else { return Ok(None) };
        // A new argument might not meet the constraint that the old one did.
        let is_free = |&(index, _): &(usize, &Type)| {
            let constraint = program[template].params[index]
                .constraint
                .map(|id| &program.ast(template.file)[id].kind);
            constraint
                .is_none_or(|kind| matches!(kind, ExprKind::Model(members) if members.is_empty()))
                || matches!(args[index], Type::Model(_))
        };
        let replaced: Vec<Type> =
            args.iter().enumerate().filter(is_free).map(|(_, &arg)| arg).collect();
        let changes = |arg: &Type| matches!(*arg, Type::Union(id) if emitted(program, id) == Emitted::BinaryData);
        if args.iter().any(|arg| *arg == Type::Opaque || (changes(arg) && !replaced.contains(arg)))
            || holds_stranded(self.analysis, vec![ty], &replaced)
        {
            return Ok(None);
        }
        let args = args.iter().map(|&arg| self.rewrite(arg, &context.part("item")));
        Ok(Some(Expr::Instance(
            Box::new(Expr::Declared(template, Vec::new())),
            args.collect::<Result<_, _>>()?,
        )))
    }

    fn rewrite_here(&mut self, ty: Type, context: &Context) -> Result<Expr, Refusal> {
        let program = self.program;
        Ok(match ty {
            Type::Array(id) => {
                Expr::Array(Box::new(self.rewrite(program[id].ty, &context.item())?))
            }
            Type::Record(id) => {
                Expr::instance("Record", vec![self.rewrite(program[id].ty, &context.value())?])
            }
            Type::Tuple(id) => Expr::Tuple(self.rewrite_all(&program[id].items, &context.item())?),
            Type::Union(id) => self.rewrite_union(id, context)?,
            // The emitter takes a part in a replacement for a model with no properties.
            Type::Model(_) if part_payload(program, ty).is_some() => {
                return Err(self.unwritable(ty));
            }
            Type::Model(id) => self.rewrite_model(id, context)?,
            Type::Property(_) | Type::Variant(_) => match self.name(ty) {
                Some(name) if self.analysis.binary_data_in(ty, true).is_none() => name,
                _ => self.rewrite(program.referent(ty), context)?,
            },
            Type::Scalar(id) if program[id].header.instance.is_some() => {
                let (template, args) =
                    self.template_of(&program[id].header).ok_or_else(|| self.unwritable(ty))?;
                Expr::Instance(
                    Box::new(Expr::Declared(template, Vec::new())),
                    self.rewrite_all(args, context)?,
                )
            }
            Type::String(id) | Type::StringTemplate(Some(id)) => Expr::string(&program[id]),
            Type::StringTemplate(None) => Expr::Standard("string"),
            Type::Number(number) if number.get().is_finite() => {
                Expr::Literal(number.get().to_string())
            }
            Type::Boolean(_) | Type::Null | Type::Void | Type::Never | Type::Unknown => {
                Expr::Literal(program.display(ty))
            }
            Type::Value(id) => match &program[id] {
                Value::Array(items) => Expr::ArrayValue(self.rewrite_all(items, context)?),
                Value::Object(entries) => {
                    let entries = entries
                        .iter()
                        .map(|(name, &value)| Ok((name.clone(), self.rewrite(value, context)?)));
                    Expr::ObjectValue(entries.collect::<Result<_, Refusal>>()?)
                }
            },
            _ => self.name(ty).ok_or_else(|| self.unwritable(ty))?,
        })
    }

    fn rewrite_all(&mut self, types: &[Type], context: &Context) -> Result<Vec<Expr>, Refusal> {
        types.iter().map(|&ty| self.rewrite(ty, context)).collect()
    }

    fn rewrite_union(&mut self, union: UnionId, context: &Context) -> Result<Expr, Refusal> {
        let (program, ty) = (self.program, Type::Union(union));
        let header = &program[union].header;
        let name = match header.owner {
            Some(Owner::Alias(alias))
                if header.instance.is_none() && program.is_statement(alias) =>
            {
                Some(Expr::Declared(alias, Vec::new()))
            }
            _ => self.name(ty),
        };
        match (name, emitted(program, union), self.fixable(union)?) {
            (Some(name), ..) if self.analysis.alternate(ty).is_some() => Ok(name),
            (Some(name), _, None) if !holds_stranded(self.analysis, vec![ty], &[]) => Ok(name),
            (None, Emitted::BinaryData, None) => {
                let verdict = self.analysis.verdict(union);
                Ok(self.wrap_as_it_is(union, context)?.or_null(verdict.nullable))
            }
            _ => self.rewrite_variants(union, context),
        }
    }

    /// The wrapper for a union whose variants the spec does not tell apart. Even with no C#, one
    /// inside a model that has to be copied gets it, since no new type may hold `BinaryData`.
    fn wrap_as_it_is(&mut self, union: UnionId, context: &Context) -> Result<Expr, Refusal> {
        let mut verdict = self.analysis.verdict(union);
        let apart = |slot: &Slot| match &slot.form {
            Form::Hierarchy(_) if slot.components.len() == verdict.components.len() => {
                slot.components.iter().map(|&ty| alone(slot, ty)).collect()
            }
            _ => vec![slot.clone()],
        };
        verdict.slots = verdict.slots.iter().flat_map(apart).collect();
        if !(2..=limits::MAX_DEPTH as usize).contains(&verdict.slots.len()) {
            return Err(self.unwritable(Type::Union(union)));
        }
        self.request.caveats.insert(Caveat::Ambiguous);
        self.wrapper(union, &verdict, context)
    }

    fn rewrite_model(&mut self, model: ModelId, context: &Context) -> Result<Expr, Refusal> {
        let program = self.program;
        // `Order.shipping::type` would do, but the SDK's users get a better name from a copy.
        let is_anonymous = matches!(
            program[model].header.owner,
            Some(Owner::Property(_) | Owner::Parameters(_) | Owner::Return(_))
        );
        let reference = if is_anonymous { None } else { self.refer(model, context)? };
        match (reference, program[model].indexer) {
            (Some(reference), _) => Ok(reference),
            (None, Some(indexer)) if program.all_properties(model).is_empty() => {
                self.rewrite(indexer, context)
            }
            (None, _) => self.copy(model, context),
        }
    }

    /// The verdict on a union that is untyped, and that an overlay can stand for.
    fn fixable(&self, union: UnionId) -> Result<Option<Verdict>, Refusal> {
        if emitted(self.program, union) != Emitted::BinaryData {
            return Ok(None);
        }
        let verdict = self.analysis.verdict(union);
        match &verdict.category {
            Category::Unresolved(reason) if !is_declaration(self.program, Type::Union(union)) => {
                Err(Refusal::Unresolved(reason.clone()))
            }
            _ => Ok(self.analysis.can_replace(union, &verdict).then_some(verdict)),
        }
    }

    fn replace_union(
        &mut self,
        union: UnionId,
        verdict: &Verdict,
        context: &Context,
    ) -> Result<Expr, Refusal> {
        let program = self.program;
        let header = &program[union].header;
        let asked = self
            .request
            .choice
            .filter(|(syntax, _)| *syntax == header.syntax)
            .map(|(_, strategy)| strategy);
        // A named union's type lives in its own area, whichever fix is the first to need it.
        let home = self.request.home.clone();
        let site = self
            .analysis
            .site_of(union)
            .filter(|site| site.place.name.is_some() && !site.place.in_template);
        if site.is_some() && asked.is_none() {
            self.move_to(header.syntax.file(), header.namespace)?;
        }
        let context = &match site.map(|site| Context::of_site(self.analysis, site)) {
            Some(named) if program.is_patched(Type::Union(union)) => named.part("patch"),
            named => named.unwrap_or_else(|| context.clone()),
        };
        let parameter = self.request.parameter.take();

        let strategy = match asked {
            // A wrapper cannot send the items of a list one by one.
            _ if parameter.is_some_and(|it| is_exploded(program, it)) => Strategy::Array,
            Some(asked) => asked,
            None if self.wrapped.contains(&header.syntax) => Strategy::Wrapper,
            None => Strategy::unasked(verdict),
        };
        let replacement = match (
            strategy,
            &verdict.category,
            array_form(program, verdict),
            Family::of(verdict),
        ) {
            _ if self.analysis.obstacle_in(union, verdict).is_some() => {
                self.wrap_as_it_is(union, context)?
            }
            (Strategy::Longhand, Category::Shorthand(found), ..)
                if asked.is_some() || !is_hidden(program, Type::Model(found.longhand)) =>
            {
                let (shorthand, mapped) =
                    (plain(&program.display(found.shorthand)), plain(&program[found.mapped].name));
                self.request.caveats.insert(Caveat::Longhand { shorthand, mapped });
                self.rewrite(Type::Model(found.longhand), context)?
            }
            (Strategy::Array, _, Some(array), _) => {
                // In a parameter, a list of one is sent just as the single value is.
                self.request.caveats.extend(parameter.is_none().then_some(Caveat::Array));
                self.rewrite(array, context)?
            }
            (.., Some(family)) => {
                if asked.is_some() && family.is_plain() {
                    self.request.further_subtypes = self.further_subtypes(&family);
                }
                self.hierarchy(&family, context, program.doc(Type::Union(union)))?
            }
            _ => match &verdict.slots[..] {
                [slot] => self.slot_type(slot, context, program.doc(Type::Union(union)))?,
                _ => self.wrapper(union, verdict, context)?,
            },
        };
        self.keep_subtypes(union, verdict, &replacement)?;
        (self.request.home, self.request.parameter) = (home, parameter);
        self.request.replaced.push((header.syntax, replacement.clone()));
        if asked.is_some() {
            self.request.replacement.get_or_insert_with(|| replacement.clone());
        }
        Ok(replacement)
    }

    /// The template that a type is the whole of, and its arguments.
    fn template_of<'p>(&self, header: &Header) -> Option<(tsp_unions_semantic::DeclRef, &'p [Type])>
    where
        Self: 'p,
    {
        let program = self.program;
        let instance = &program[header.instance?];
        let is_whole = header.syntax == Syntax::Decl(instance.template)
            || header.owner == Some(Owner::Alias(instance.template));
        (is_whole && program.is_statement(instance.template))
            .then_some((instance.template, &instance.args))
    }
}
