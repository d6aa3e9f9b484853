//! Properties that have to keep one name, though no reference leads from one to another.
//!
//! A property is tied to the one that it overrides. Some decorators and templates of the standard
//! libraries also name a property in a string, such as `@discriminator("kind")`.

use rustc_hash::FxHashSet;
use tsp_unions_project::{FileId, Location};
use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{ExprId, ExprKind};

use super::{Definition, Meaning, Names};
use crate::{Applied, Known, ModelId, NameKind, OperationId, Type};

/// Properties and strings that work together only while they all have one name.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tie {
    /// The properties.
    pub definitions: Vec<Definition>,
    /// The name inside each string.
    pub strings: Vec<Location>,
}

impl Names<'_> {
    /// Every tie among the properties that have a name. This needs a whole program.
    pub fn ties(&self, name: &str) -> Vec<Tie> {
        let mut search = Search { names: self, name, found: Vec::new() };
        for (model, _) in self.program.models() {
            search.model(model);
        }
        for (union, _) in self.program.unions() {
            search.discriminated(Type::Union(union));
        }
        for &operation in self.program.operations() {
            search.operation(operation);
        }
        search.interface_routes();
        search.servers();
        search.selections();
        search.found
    }
}

struct Search<'n, 'a> {
    names: &'n Names<'a>,
    name: &'n str,
    found: Vec<Tie>,
}

impl<'a> Search<'_, 'a> {
    /// An override, and a `@discriminator`.
    fn model(&mut self, model: ModelId) {
        let program = self.names.program;
        if let Some(inherited) = program[model].base.and_then(|base| self.property(base)) {
            self.add(self.property(model).into_iter().chain([inherited]), Vec::new());
        }
        let Some(applied) = program.decorator(Type::Model(model), Known::Discriminator) else {
            return;
        };
        let (mut family, mut pending) = (FxHashSet::default(), vec![model]);
        while let Some(next) = pending.pop() {
            pending
                .extend(family.insert(next).then(|| &program[next].derived).into_iter().flatten());
        }
        let strings =
            applied.args.first().and_then(|it| self.string(applied.location.file, it.expr));
        if let Some(string) = strings {
            let tags: Vec<_> = family.into_iter().filter_map(|it| self.property(it)).collect();
            self.add(tags, vec![string]);
        }
    }

    /// `@discriminated(#{ envelope: "none", discriminatorPropertyName: "kind" })`
    fn discriminated(&mut self, ty: Type) -> Option<()> {
        let program = self.names.program;
        let (Type::Union(union), Some(applied)) = (ty, program.decorator(ty, Known::Discriminated))
        else {
            return None;
        };
        let (file, options) = (applied.location.file, applied.args.first()?);
        program.string(program.field(options.ty, "envelope")?).filter(|&it| it == "none")?;
        let string =
            self.string(file, self.entry(file, options.expr, "discriminatorPropertyName")?)?;
        let tags = program[union].variants.iter().filter_map(|&id| match program[id].ty {
            Type::Model(model) => self.property(model),
            _ => None,
        });
        self.add(tags.collect::<Vec<_>>(), vec![string]);
        Some(())
    }

    /// A parameter in the route of an operation or of a namespace around it, and the operations
    /// whose parameters have to match.
    fn operation(&mut self, id: OperationId) {
        let (program, ty) = (self.names.program, Type::Operation(id));
        let Some(parameter) = self.parameter(id) else { return };
        let around = program.symbols().ancestors(program[id].header.namespace).map(Type::Namespace);
        let routes = around.chain([ty]).flat_map(|holder| self.routes(holder)).collect();
        if !self.has_wire_name(parameter) {
            self.add([parameter], routes);
        }
        for decorator in ["TypeSpec.overload", "Azure.ClientGenerator.Core.override"] {
            for applied in self.decorators(ty, decorator) {
                if let Some(Type::Operation(other)) = applied.arg(0) {
                    self.add(self.parameter(other).into_iter().chain([parameter]), Vec::new());
                }
            }
        }
    }

    fn interface_routes(&mut self) {
        let names = self.names;
        for &(decl, ty) in names.program.declarations() {
            let routes = if matches!(ty, Type::Interface(_)) { self.routes(ty) } else { continue };
            let Some(interface) = names.meaning(Definition::Decl(decl)) else { continue };
            let operations = names.members(&interface, NameKind::Plain).into_values();
            let parameters =
                operations.filter_map(|it| self.member(names.meta_members(&it).first()?));
            self.add(parameters.filter(|&it| !self.has_wire_name(it)).collect::<Vec<_>>(), routes);
        }
    }

    /// `@server("https://{host}", "…", { host: string })`
    fn servers(&mut self) {
        for (namespace, _) in self.names.program.symbols().namespaces.iter() {
            for applied in self.decorators(Type::Namespace(namespace), "TypeSpec.Http.server") {
                let (file, Some(last)) = (applied.location.file, applied.args.last()) else {
                    continue;
                };
                let parameter = self.member(&self.names.meaning_of_expression(file, last.expr));
                self.add(parameter, self.placeholders(applied));
            }
        }
    }

    /// `OmitProperties<Pet, "id" | "name">` and `PickProperties`
    fn selections(&mut self) {
        let names = self.names;
        for (file, source) in names.program.project().iter() {
            for expr in source.document.ast().exprs.values() {
                let ExprKind::Reference { path, args } = &expr.kind else { continue };
                let [model, keys] = &args[..] else { continue };
                let strings: Vec<_> = match &source.document.ast()[keys.value].kind {
                    ExprKind::Union(keys) => {
                        keys.iter().flat_map(|&it| self.string(file, it)).collect()
                    }
                    _ => self.string(file, keys.value).into_iter().collect(),
                };
                if strings.is_empty() {
                    continue;
                }
                let context = names.context_at(file, expr.span.start);
                let template = names.resolve(&context, &path.0, NameKind::Plain);
                let is = |name| {
                    template
                        .iter()
                        .flat_map(Meaning::definition)
                        .any(|it| names.has_full_name(it, name))
                };
                if is("TypeSpec.OmitProperties") || is("TypeSpec.PickProperties") {
                    self.add(self.member(&Meaning::written(model.value, &context)), strings);
                }
            }
        }
    }

    fn add(&mut self, definitions: impl IntoIterator<Item = Definition>, strings: Vec<Location>) {
        let mut definitions: Vec<_> = definitions.into_iter().collect();
        definitions.dedup();
        if definitions.len() + strings.len() > 1 {
            self.found.push(Tie { definitions, strings });
        }
    }

    fn property(&self, model: ModelId) -> Option<Definition> {
        let program = self.names.program;
        Some(Definition::Member(program[program.property(model, self.name)?].syntax))
    }

    fn parameter(&self, operation: OperationId) -> Option<Definition> {
        self.property(self.names.program[operation].parameters?)
    }

    fn member(&self, parent: &Meaning) -> Option<Definition> {
        self.names.member(parent, self.name, NameKind::Plain)?.definition()
    }

    /// Whether `@path` or `@query` gives a parameter the name that a route uses.
    fn has_wire_name(&self, parameter: Definition) -> bool {
        self.names.annotations(parameter).into_iter().any(|(file, meta)| {
            meta.decorators.iter().any(|decorator| {
                let last = decorator.path.0.last().map(|it| it.name.text.as_str());
                let is_name = |&arg: &ExprId| {
                    matches!(self.names.program.ast(file)[arg].kind, ExprKind::String(_))
                        || self.entry(file, arg, "name").is_some()
                };
                matches!(last, Some("path" | "query")) && decorator.args.iter().any(is_name)
            })
        })
    }

    fn decorators(&self, ty: Type, full_name: &str) -> Vec<&'a Applied> {
        let all = self.names.program.decorators(ty).into_iter().map(|id| &self.names.program[id]);
        let is_it = |decl| self.names.has_full_name(Definition::Decl(decl), full_name);
        all.filter(|applied| applied.declaration.is_some_and(is_it)).collect()
    }

    fn routes(&self, holder: Type) -> Vec<Location> {
        let routes = self.decorators(holder, "TypeSpec.Http.route").into_iter();
        routes.flat_map(|route| self.placeholders(route)).collect()
    }

    /// The name in the braces of a URI template, such as `{id}` or `{?top,skip}`, which is the first
    /// argument of a decorator.
    fn placeholders(&self, applied: &Applied) -> Vec<Location> {
        let (program, file) = (self.names.program, applied.location.file);
        let Some(first) = applied.args.first() else { return Vec::new() };
        let span = program.ast(file)[first.expr].span;
        let text = program.text(Location { file, span });
        let is_whole = |&(at, _): &(usize, &str)| {
            let (before, after) = (&text[..at], &text[at + self.name.len()..]);
            let Some((outside, inside)) = before.rsplit_once('{') else { return false };
            let is_first =
                inside.trim_start_matches(['+', '#', '.', '/', ';', '?', '&']).is_empty();
            (is_first || inside.ends_with(',') && !inside.contains('}'))
                && !outside.ends_with('$')
                && after.starts_with(['}', ',', '*', ':'])
        };
        let starts = text.match_indices(self.name).filter(is_whole);
        starts.map(|(at, _)| self.name_at(file, span.start + at as u32)).collect()
    }

    /// The name inside a string that holds nothing else.
    fn string(&self, file: FileId, expr: ExprId) -> Option<Location> {
        let span = self.names.program.ast(file)[expr].span;
        let text = self.names.program.text(Location { file, span });
        let inside = text.strip_prefix('"')?.strip_suffix('"')?;
        (inside == self.name).then(|| self.name_at(file, span.start + 1))
    }

    fn name_at(&self, file: FileId, start: u32) -> Location {
        Location { file, span: Span::new(start, start + self.name.len() as u32) }
    }

    /// The value of a key of an object value.
    fn entry(&self, file: FileId, object: ExprId, key: &str) -> Option<ExprId> {
        let ExprKind::ObjectValue(entries) = &self.names.program.ast(file)[object].kind else {
            return None;
        };
        entries
            .iter()
            .rfind(|it| it.name.as_ref().is_some_and(|it| it.text == key))
            .map(|it| it.value)
    }
}
