//! The one walk that serves every rule.

use std::panic::{AssertUnwindSafe, catch_unwind};

use tsp_unions_semantic::{Header, Type};
use tsp_unions_unions::Analysis;

use crate::Listeners;

/// The listeners of one rule.
pub(crate) struct Running<'a> {
    pub listeners: Listeners<'a>,
    /// What it said when it panicked, after which it hears nothing more.
    pub panic: Option<String>,
}

impl<'a> Running<'a> {
    /// A fault in one rule must not cost the user the others.
    pub fn guarded(&mut self, call: impl FnOnce(&mut Listeners<'a>)) {
        if let Err(payload) = catch_unwind(AssertUnwindSafe(|| call(&mut self.listeners))) {
            let text = payload
                .downcast_ref::<String>()
                .map(String::as_str)
                .or(payload.downcast_ref::<&str>().copied());
            (self.listeners, self.panic) =
                (Listeners::new(), Some(text.unwrap_or("no message").to_owned()));
        }
    }
}

/// Calls one listener of every rule that has it.
macro_rules! tell {
    ($rules:expr, $listener:ident($($node:expr)?)) => {
        for rule in $rules.iter_mut().filter(|rule| rule.listeners.$listener.is_some()) {
            rule.guarded(|listeners| listeners.$listener.iter_mut().for_each(|listener| listener($($node)?)));
        }
    };
}
pub(crate) use tell;

pub(crate) fn walk<'a>(analysis: &'a Analysis, rules: &mut [Running<'a>]) {
    let program = analysis.program();
    let is_own = |file| program.covers(file);
    let is_written = |header: &Header| {
        is_own(header.syntax.file()) && header.instance.is_none_or(|id| program[id].declared)
    };

    for (id, namespace) in program.symbols().namespaces.iter() {
        if namespace.parent.is_some() && namespace.statements.iter().any(|&(file, _)| is_own(file))
        {
            tell!(rules, on_namespace(id));
        }
    }
    for (id, model) in program.models().filter(|(_, model)| is_written(&model.header)) {
        tell!(rules, on_model(id));
        for &property in
            model.properties.iter().filter(|&&property| program[property].source.is_none())
        {
            tell!(rules, on_property(property));
        }
    }
    for &(decl, ty) in program.declarations().iter().filter(|(decl, _)| is_own(decl.file)) {
        // An alias denotes a type that is declared elsewhere.
        match ty {
            _ if program
                .header(ty)
                .is_none_or(|header| header.syntax != tsp_unions_semantic::Syntax::Decl(decl)) => {}
            Type::Enum(id) => tell!(rules, on_enum(id)),
            Type::Scalar(id) => tell!(rules, on_scalar(id)),
            Type::Operation(id) => tell!(rules, on_operation(id)),
            _ => {}
        }
    }
    for site in analysis.sites().iter().filter(|site| is_own(site.place.location.file)) {
        tell!(rules, on_union(site));
    }
    for augmentation in program.augmentations() {
        tell!(rules, on_augment(augmentation));
    }
    tell!(rules, on_exit());
}
