//! Finds the type that stands for a union, or declares it in the right file and namespace.

use std::collections::BTreeSet;

use indexmap::IndexSet;
use smol_str::SmolStr;
use tsp_unions_project::OverlayPaths;
use tsp_unions_semantic::{Found, NameKind, NamespaceId, PropertyId, Symbol, Symbols, Type};
use tsp_unions_unions::{Category, Site, object_model};

use crate::assemble::namespace_in;
use crate::catalog::Key;
use crate::code::{Annotations, Expr, NewId, NewKind, NewType};
use crate::family::Family;
use crate::names::{Context, Name, distinct_words};
use crate::{Planner, Refusal};

impl Planner<'_> {
    /// Gives a name to the new type that a union is going to get, in place of the usual one.
    pub fn choose_name(&mut self, site: &Site, name: &str) {
        let shapes = &mut self.catalog.shapes;
        let longhand = match site.verdict.category {
            Category::Shorthand(found) => Some(Key::Copy(shapes.of(Type::Model(found.longhand)))),
            _ => None,
        };
        let key = shapes.union_key(self.analysis, &site.verdict);
        let keys = key.map(|key| self.key_of_kin(key)).into_iter().chain(longhand);
        self.catalog.chosen.extend(keys.map(|key| (key, name.to_owned())));
    }

    /// The type for a key: the one that exists or is planned, or else a new one that `fill` completes.
    pub(crate) fn shared(
        &mut self,
        key: Key,
        context: &Context,
        fill: impl FnOnce(&mut Self, NewId, &Context) -> Result<(), Refusal>,
    ) -> Result<Expr, Refusal> {
        if let Some((expr, caveats)) = self.draft.shared.get(&key) {
            self.request.caveats.extend(caveats.iter().cloned());
            return Ok(expr.clone());
        }
        let chosen = self.catalog.chosen.get(&key).cloned();
        if chosen.is_none()
            && let Some((existing, caveat)) = self.existing(&key)
        {
            self.request.caveats.extend(caveat);
            return self.name(existing).ok_or_else(|| self.unwritable(existing));
        }
        let mut context = self.catalog.context(&key).unwrap_or_else(|| context.clone());
        if let Some(name) = chosen {
            self.names.check(&name)?;
            context.name = Name::chosen(&name);
        }
        context
            .name
            .avoid(self.properties_for(&key).into_iter().map(|id| self.program[id].name.as_str()));
        let outer_home = self.request.home.clone();
        self.move_to_common(&key)?;
        let id = self.declare(&context.name)?;

        // Entered first, so that a type that holds itself finds it.
        let (index, _) = self.draft.shared.insert_full(key, (Expr::New(id), BTreeSet::new()));
        self.draft.shared[index].1 = self.with_caveats(|planner| fill(planner, id, &context))?.1;
        self.request.home = outer_home;
        Ok(Expr::New(id))
    }

    /// A new, empty model.
    pub(crate) fn declare(&mut self, name: &Name) -> Result<NewId, Refusal> {
        let (mut paths, namespace) = self.home()?;
        match self.check_file(&paths.models) {
            Err(Refusal::Retired(..)) => paths.models.clone_from(&paths.client),
            outcome => outcome?,
        }
        self.check_file(&paths.client)?;
        let (namespace, unborn) = match self.house_namespace(&mut paths)? {
            Some(found) => found,
            None => (namespace_in(self.analysis, &paths.models, namespace), Vec::new()),
        };
        self.draft.types.push(NewType {
            name: self.names.take(name),
            namespace,
            unborn,
            kind: NewKind::Model { extends: None },
            comment: None,
            annotations: Annotations::default(),
            members: Vec::new(),
        });
        self.draft.homes.push(paths);
        Ok(self.draft.types.len() - 1)
    }

    /// The contexts for the models derived from a base, one for each value of the tag.
    ///
    /// Behind a prefix they keep the names of the variants, if no other union could want any of those.
    pub(crate) fn derived_contexts(&self, base: &Context, family: &Family) -> Vec<Context> {
        let words =
            distinct_words(family.distinct_cases().into_iter().map(|(value, _)| value.as_str()));
        let mut contexts: Vec<_> = words.iter().map(|word| base.part(word)).collect();
        let variants = family.distinct_cases().into_iter().zip(&words);
        let noun_last = variants.map(|(&(_, ty), word)| {
            base.with_noun_last(word, self.program.header(ty)?.name.as_deref()?)
        });
        let noun_last = noun_last.collect::<Option<Vec<_>>>().unwrap_or_default();
        for (context, name) in contexts.iter_mut().zip(noun_last) {
            context.name.candidates.insert(0, name);
        }
        if self.house.prefix.is_empty()
            || base.name.is_chosen
            || family.envelope.is_some()
            || !family.nested.is_empty()
        {
            return contexts;
        }
        let own = family.cases.iter().map(|&(_, ty)| self.catalog.rivals().own_name(ty, 1));
        let own = own.collect::<Option<IndexSet<_>>>().filter(|own| own.len() == contexts.len());
        for (context, own) in contexts.iter_mut().zip(own.into_iter().flatten()) {
            let own = Context::of_path(&[own]).name.candidates;
            context.name.candidates.splice(..0, own.into_iter().take(1));
        }
        contexts
    }

    /// The properties of the models that the type for a key, or one derived from it, is going to spread.
    fn properties_for(&self, key: &Key) -> Vec<PropertyId> {
        let shapes = match key {
            Key::Hierarchy { cases, .. } => cases.iter().map(|&(_, shape)| shape).collect(),
            &Key::Copy(shape) => vec![shape],
            _ => Vec::new(),
        };
        let types = shapes.into_iter().filter_map(|shape| self.catalog.shapes.example(shape));
        let models = types.filter_map(|ty| object_model(self.program, ty));
        let models: IndexSet<_> = models.collect();
        models.into_iter().flat_map(|model| self.program.all_properties(model)).collect()
    }

    /// Sends a type that several areas share to the common file, so that none of them imports another.
    fn move_to_common(&mut self, key: &Key) -> Result<(), Refusal> {
        let project = self.analysis.project();
        let mut sites = self.catalog.sharers(key);
        // A union that gets a wrapper which the project has needs no new type for a part of it.
        sites.retain(|site| {
            let own = self.catalog.shapes.union_key(self.analysis, &site.verdict);
            own.is_none_or(|own| own == *key || self.existing(&own).is_none())
        });
        let areas: BTreeSet<_> =
            sites.iter().map(|site| project.area(site.place.location.file)).collect();
        if areas.len() > 1
            && let Some((paths, _)) = &mut self.request.home
        {
            paths.models = project.common_overlay_paths()?.models;
        }
        Ok(())
    }

    /// The team's namespace, as far as it exists and the rest of its name. Only the other file may be able to hold it.
    fn house_namespace(
        &self,
        paths: &mut OverlayPaths,
    ) -> Result<Option<(NamespaceId, Vec<SmolStr>)>, Refusal> {
        let Some(path) = self.house.namespace.as_ref().filter(|_| !self.request.adds_to_existing)
        else {
            return Ok(None);
        };
        let (mut namespace, mut rest) = (Symbols::GLOBAL, &path[..]);
        while let [first, others @ ..] = rest {
            match self.program.symbols().member(namespace, first, NameKind::Plain) {
                Found::One(Symbol::Namespace(inner)) => (namespace, rest) = (inner, others),
                Found::Nothing => break,
                _ => return Err(Refusal::NameTaken(first.to_string())),
            }
        }
        let project = self.analysis.project();
        let mut files = [paths.models.clone(), paths.client.clone()].into_iter();
        match files.find(|file| namespace_in(self.analysis, file, namespace) == namespace) {
            Some(file) => paths.models = file,
            None if project.config.overlay.namespace.is_none() => return Ok(None),
            None => {
                return Err(Refusal::OtherNamespace(
                    project.relative(&paths.models),
                    path.join("."),
                ));
            }
        }
        Ok(Some((namespace, rest.to_vec())))
    }
}
