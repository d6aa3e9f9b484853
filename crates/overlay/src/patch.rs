//! Merge patches, which an overlay names by their template so that they follow their originals.

use tsp_unions_semantic::{ModelId, Type};
use tsp_unions_unions::is_declaration;

use crate::Planner;
use crate::code::Expr;
use crate::names::Context;

impl Planner<'_> {
    /// `MergePatchUpdate<Order>`, if a model is the patch of one that has a name.
    pub(crate) fn patch_reference(&self, model: ModelId) -> Option<Expr> {
        let program = self.program;
        let instance = &program
            [program[model].header.instance.filter(|_| program.is_patched(Type::Model(model)))?];
        let source = *instance.args.first().filter(|&&source| is_declaration(program, source))?;
        let usual = format!("{{name}}{}", program[instance.template].name.as_ref()?.text);
        let naming = instance.args.get(1).and_then(|&naming| program.string(naming));
        let args = [self.name(source)?]
            .into_iter()
            .chain(naming.filter(|it| *it != usual).map(Expr::string));
        Some(Expr::Instance(
            Box::new(Expr::Declared(instance.template, Vec::new())),
            args.collect(),
        ))
    }

    /// The copy of a patch takes the name that the patch had in the SDK.
    pub(crate) fn patch_context(&self, model: ModelId) -> Option<Context> {
        let name = self.program[model].header.name.as_deref()?;
        self.program.is_patched(Type::Model(model)).then(|| Context::of_path(&[name]))
    }
}
