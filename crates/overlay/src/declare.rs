//! Finds the type that stands for a union, or declares it.

use std::collections::BTreeSet;

use tsp_unions_semantic::Type;
use tsp_unions_unions::{Category, Site};

use crate::catalog::Key;
use crate::code::{Annotations, Expr, NewId, NewKind, NewType};
use crate::names::Context;
use crate::{Planner, Refusal};

impl Planner<'_> {
    /// Gives a name to the new type that a union is going to get, in place of the usual one.
    pub fn choose_name(&mut self, site: &Site, name: &str) {
        let shapes = &mut self.catalog.shapes;
        let longhand = match site.verdict.category {
            Category::Shorthand(found) => Some(Key::Copy(shapes.of(Type::Model(found.longhand)))),
            _ => None,
        };
        let keys = shapes.union_key(self.program, &site.verdict).into_iter().chain(longhand);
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
        if let Some(existing) = self.catalog.existing(&key).filter(|_| chosen.is_none()) {
            return self.name(existing).ok_or_else(|| self.unwritable(existing));
        }
        let mut context = Context::of_group(self.analysis, self.catalog.group(&key))
            .unwrap_or_else(|| context.clone());
        let id = self.declare(&context.name)?;
        if let Some(name) = chosen {
            self.names.replace_last(&name)?;
            (self.draft.types[id].name, context.name) = (name.clone(), name);
        }

        // Entered first, so that a type that holds itself finds it.
        let (index, _) = self.draft.shared.insert_full(key, (Expr::New(id), BTreeSet::new()));
        self.draft.shared[index].1 = self.with_caveats(|planner| fill(planner, id, &context))?.1;
        Ok(Expr::New(id))
    }

    /// A new, empty model.
    pub(crate) fn declare(&mut self, name: &str) -> Result<NewId, Refusal> {
        let (mut paths, namespace) = self.home()?;
        match self.check_file(&paths.models) {
            Err(Refusal::Retired(..)) => paths.models.clone_from(&paths.client),
            outcome => outcome?,
        }
        self.check_file(&paths.client)?;
        let namespace = crate::assemble::namespace_in(self.analysis, &paths.models, namespace);
        let kind = NewKind::Model { extends: None };
        let name = self.names.take(name);
        self.draft.types.push(NewType {
            name,
            namespace,
            kind,
            comment: None,
            annotations: Annotations::default(),
            members: Vec::new(),
        });
        self.draft.homes.push(paths);
        Ok(self.draft.types.len() - 1)
    }
}
