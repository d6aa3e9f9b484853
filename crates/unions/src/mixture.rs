//! Why a method with several responses returns `BinaryData`, and where `@@error` would end that.

use rustc_hash::FxHashSet;
use tsp_unions_semantic::{ModelId, Syntax, Type, UnionId};

use crate::address::address;
use crate::analysis::{Analysis, Site};
use crate::collections::FxIndexSet;
use crate::http::{effective_body, is_error};
use crate::kinds::object_model;
use crate::presence::options;
use crate::responses::{Sourced, have_no_one_type, returned_statuses, split};

/// Why the responses of a method have no one type.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mixture {
    /// Error responses lack `@error`. An `@@error` on each of these models or templates types the method.
    UnmarkedErrors(Vec<Type>),
    /// The error response of this status lacks `@error`, and has no model of its own to put that on.
    UnmarkableError(String),
    /// The successes of these statuses have different bodies.
    Statuses(Vec<String>),
    /// One status has different bodies, under these content types.
    ContentTypes(Vec<String>),
}

impl Analysis {
    /// Why a method returns `BinaryData` for a union of separate responses, if one does.
    ///
    /// Of the instances of a template, those that an overlay can fix come first.
    pub fn mixture(&self, site: &Site) -> Option<Mixture> {
        let (mut targets, mut other) = (FxIndexSet::default(), None);
        for &union in &site.mixed {
            match self.mixture_of(union) {
                Mixture::UnmarkedErrors(more) => targets.extend(more),
                mixture => _ = other.get_or_insert(mixture),
            }
        }
        let errors = Mixture::UnmarkedErrors(targets.iter().copied().collect());
        if targets.is_empty() { other } else { Some(errors) }
    }

    fn mixture_of(&self, union: UnionId) -> Mixture {
        let program = self.program();
        let (all, _) = split(program, options(program, union));
        let mut groups = returned_statuses(&all);
        groups.retain(|_, group| group.iter().any(|(_, response)| response.body.is_some()));
        let (successes, errors): (Vec<_>, Vec<_>) =
            groups.iter().partition(|(status, _)| status.is_success());

        let is_mixed_alone = |group: &Vec<&Sourced>| have_no_one_type(program, [group].into_iter());
        if let Some((_, group)) = successes.iter().find(|(_, group)| is_mixed_alone(group)) {
            let types = group.iter().flat_map(|(_, response)| &response.content_types);
            let types: FxIndexSet<_> = types.map(ToString::to_string).collect();
            return Mixture::ContentTypes(types.into_iter().collect());
        }
        if have_no_one_type(program, successes.iter().map(|&(_, group)| group)) {
            let statuses = successes.iter().map(|(status, _)| status.to_string());
            return Mixture::Statuses(statuses.collect());
        }
        let mut targets = FxIndexSet::default();
        for (status, group) in errors {
            // Of a status with several responses, the emitter asks only the first whether it is an error.
            let (_, first) = group[0];
            let is_shared = |body| group.iter().all(|(_, it)| it.body.is_none_or(|it| it == body));
            let body = first.body.filter(|&body| is_shared(body) && !is_mixed_alone(group));
            let body = body.map(|body| effective_body(program, body));
            if body.is_some_and(|body| is_error(program, body)) {
                continue;
            }
            let body = body.and_then(|body| object_model(program, body));
            match first.model.into_iter().chain(body).find_map(|model| self.markable(model)) {
                Some(target) => _ = targets.insert(Type::Model(target)),
                None => return Mixture::UnmarkableError(status.to_string()),
            }
        }
        Mixture::UnmarkedErrors(targets.into_iter().collect())
    }

    /// A model, or the template that it is an instance of, if an augment can mark that and no success with it.
    fn markable(&self, model: ModelId) -> Option<ModelId> {
        let program = self.program();
        let header = &program[model].header;
        let is_standard = program
            .symbols()
            .ancestors(header.namespace)
            .any(|id| id == program.symbols().standard());
        let successes = self.successes.get_or_init(|| self.find_successes());
        if is_standard
            || !matches!(header.syntax, Syntax::Decl(_))
            || successes.contains(&header.syntax)
        {
            return None;
        }
        let declared =
            header.instance.map_or(Some(model), |_| self.declared_model(header.syntax))?;
        address(program, Type::Model(declared)).map(|_| declared)
    }

    /// The declarations that must not get `@error`: those of successful responses, of their bodies, and
    /// of the models that would pass `@error` on to them.
    fn find_successes(&self) -> FxHashSet<Syntax> {
        let program = self.program();
        let mut pending = Vec::new();
        for &operation in program.operations() {
            for (_, response) in split(program, [program[operation].returns].into_iter()).0 {
                if !response.is_error && response.statuses.iter().any(|status| status.is_success())
                {
                    let body = response.body.map(|body| effective_body(program, body));
                    pending.extend(response.model);
                    pending.extend(body.and_then(|body| object_model(program, body)));
                }
            }
        }
        let mut seen = FxHashSet::default();
        while let Some(model) = pending.pop() {
            if seen.insert(model) {
                pending.extend(program[model].base.into_iter().chain(program[model].is));
            }
        }
        seen.into_iter().map(|model| program[model].header.syntax).collect()
    }
}
