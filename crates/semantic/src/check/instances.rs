//! The instances of templates so far, and what is left of the limits on them.

use rustc_hash::FxHashMap;
use tsp_unions_project::Location;

use crate::*;

/// A template, the instance around it, and the arguments that were given.
pub(super) type Key = (DeclRef, Option<InstanceId>, Box<[Option<Type>]>);

#[derive(Default)]
pub(super) struct Instances {
    by_key: FxHashMap<Key, InstanceId>,
    /// The templates that have passed a limit, and are not expanded again.
    runaway: FxHashMap<DeclRef, ProblemId>,
    /// How many more expressions and members may be evaluated inside instances.
    budget: usize,
}

impl Instances {
    pub fn with_budget(budget: usize) -> Self {
        Self { budget, ..Self::default() }
    }

    pub fn spend(&mut self, amount: usize) {
        self.budget = self.budget.saturating_sub(amount);
    }

    pub fn find(&self, key: &Key) -> Option<InstanceId> {
        self.by_key.get(key).copied()
    }

    /// The one instance with all of these arguments.
    pub fn intern(&mut self, program: &mut Program, instance: Instance) -> InstanceId {
        let args = instance.args.iter().copied().map(Some).collect();
        let entry = self.by_key.entry((instance.template, instance.parent, args));
        *entry.or_insert_with(|| program.arenas.instances.alloc(instance))
    }

    /// Lets an instance be found by a key that leaves some arguments to their defaults.
    pub fn add_key(&mut self, key: Key, instance: InstanceId) {
        self.by_key.insert(key, instance);
    }

    /// Why a template, named at a location, may not have a new instance at some depth.
    pub fn refusal(
        &mut self,
        program: &mut Program,
        template: DeclRef,
        depth: u32,
        location: Location,
    ) -> Option<ProblemId> {
        if let Some(&problem) = self.runaway.get(&template) {
            return Some(problem);
        }
        let kind = if depth > limits::MAX_DEPTH {
            ProblemKind::TemplateTooDeep
        } else if self.budget == 0 && depth > 1 {
            ProblemKind::TemplateTooLarge
        } else {
            return None;
        };
        let problem = program.add_problem(kind, location);
        self.runaway.insert(template, problem);
        program.runaways.push(problem);
        Some(problem)
    }
}

impl Instance {
    /// `args` may lack the last few, while their defaults are evaluated.
    pub(super) fn new(
        program: &Program,
        template: DeclRef,
        parent: Option<InstanceId>,
        args: Box<[Type]>,
        depth: u32,
    ) -> Self {
        let outer = parent.map(|id| &program[id]);
        let generic = outer.is_some_and(|outer| outer.generic)
            || args.iter().any(|&arg| program.is_generic(arg));
        let is_own_parameter = |(&arg, index)| arg == Type::Parameter(template, index);
        let declared = outer.is_none_or(|outer| outer.declared)
            && args.len() == program[template].params.len()
            && args.iter().zip(0..=u16::MAX).all(is_own_parameter);
        Self { template, args, parent, generic, declared, origin: None, depth }
    }
}
