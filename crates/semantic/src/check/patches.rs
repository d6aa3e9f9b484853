//! What a merge patch makes of the types of its properties, at any depth.
//!
//! An optional property may be `null` there, and each model that it holds is a patch too, also
//! in a union or a record. An array is sent whole, so what it holds stays as it is.

use rustc_hash::FxHashMap;
use tsp_unions_syntax::Span;

use super::{Checker, Env, with_stack};
use crate::*;

/// A patch model whose properties still have the types of their sources.
#[derive(Clone, Copy)]
pub(super) struct Unpatched {
    pub model: ModelId,
    pub source: ModelId,
    pub env: Env,
}

/// The patch of each union so far, which is the union itself if it holds no model.
type Unions = FxHashMap<UnionId, Type>;

impl Checker<'_> {
    /// Runs once all else is evaluated, since it looks into every type that a patch holds.
    pub(super) fn patch_types(&mut self) {
        let mut unions = Unions::default();
        while let Some(patch) = self.unpatched.pop() {
            if !self.program.is_generic(Type::Model(patch.model)) {
                self.patch_properties(patch, &mut unions);
                self.drain();
            }
        }
        if self.program.patched.is_empty() {
            return;
        }
        // A copy comes after its source.
        let Program { arenas, patched, .. } = &mut self.program;
        for id in arenas.properties.iter().map(|(id, _)| id).collect::<Vec<_>>() {
            if let Some((source, _)) = arenas.properties[id].source
                && patched.contains(&Type::Property(source))
                && patched.insert(Type::Property(id))
            {
                arenas.properties[id].ty = arenas.properties[source].ty;
            }
        }
    }

    fn patch_properties(&mut self, patch: Unpatched, unions: &mut Unions) {
        let Syntax::Expr(_, call) = self.program[patch.model].header.syntax else { return };
        self.program.patched.insert(Type::Model(patch.model));
        for id in self.program[patch.model].properties.clone() {
            let Some((source, _)) = self.program[id].source else { continue };
            let Property { ty, optional, default, model, .. } = self.program[source];
            // The library leaves the tag of a base, and the properties that a model inherits, as they are.
            if model != patch.source
                || self.program.discriminator(model) == Some(&self.program[id].name)
            {
                self.program.arenas.properties[id].optional = optional;
                continue;
            }
            let mut held = self.patch_of(ty, optional, patch.env, unions);
            if optional || default.is_some() {
                held = self.union_of(call, vec![held, Type::Null], patch.env);
            }
            let property = &mut self.program.arenas.properties[id];
            (property.ty, property.default) = (held, None);
            self.program.patched.extend((held != ty).then_some(Type::Property(id)));
        }
    }

    /// With `may_be_new`, the patch may create the value, and so has the properties for that too.
    fn patch_of(&mut self, ty: Type, may_be_new: bool, env: Env, unions: &mut Unions) -> Type {
        with_stack(|| match self.program.referent(ty) {
            held if self.program.array_element(held).is_some() => ty,
            Type::Model(id) => self.patch_model(id, may_be_new, env).unwrap_or(ty),
            Type::Union(id) => Some(self.patch_union(id, env, unions))
                .filter(|&it| it != Type::Union(id))
                .unwrap_or(ty),
            Type::Record(id) => {
                let value = self.patch_of(self.program[id].ty, true, env, unions);
                self.collection(Type::Record, value, env, Span::default())
            }
            _ => ty,
        })
    }

    /// An instance of the library's template, so that an overlay can name it.
    fn patch_model(&mut self, model: ModelId, may_be_new: bool, env: Env) -> Option<Type> {
        let outer = &self.program[env.instance?];
        let (mut template, mut name) = (outer.template, outer.args.get(1).copied());
        let namespace = self.program.namespace_of(template);
        if may_be_new
            && let Found::One(Symbol::Decl(creating)) = self.program.symbols().member(
                namespace,
                "MergePatchCreateOrUpdate",
                NameKind::Plain,
            )
            && creating != template
        {
            (template, name) = (creating, None);
        }
        let given = Box::new([Some(Type::Model(model)), name]);
        let outside = Env { instance: None, ..env };
        let instance = self.instance(template, None, given, outside, Span::default()).ok()?;
        self.type_in(template, Some(instance))
    }

    /// It has the syntax of its original, as the instance of a template does.
    fn patch_union(&mut self, union: UnionId, env: Env, unions: &mut Unions) -> Type {
        if let Some(&known) = unions.get(&union) {
            return known;
        }
        unions.insert(union, Type::Union(union));
        let mut copy = self.program[union].clone();
        copy.written =
            copy.written.iter().map(|&ty| self.patch_of(ty, true, env, unions)).collect();
        if copy.written == self.program[union].written {
            return Type::Union(union);
        }
        (copy.header.instance, copy.header.owner) = (env.instance, None);
        let originals = std::mem::take(&mut copy.variants);
        let parent = self.program.arenas.unions.alloc(copy);
        for original in originals {
            let ty = self.patch_of(self.program[original].ty, true, env, unions);
            let variant = Variant { ty, parent, ..self.program[original].clone() };
            let variant = self.program.arenas.variants.alloc(variant);
            self.program.arenas.unions[parent].variants.push(variant);
        }
        self.program.patched.insert(Type::Union(parent));
        unions.insert(union, Type::Union(parent));
        Type::Union(parent)
    }
}
