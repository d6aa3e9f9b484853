//! Which types hold which, and what follows: how a union is used, and whether an overlay covers it.

use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};
use tsp_unions_semantic::{AppliedId, Known, ModelId, Program, Syntax, Type, TypeMap, UnionId};

use crate::address::{MAX_STEPS, is_declaration};
use crate::alternates::{Ignored, is_part, winner};
use crate::collections::FxIndexSet;
use crate::depth::too_deep;
use crate::direction::{Direction, Usages};
use crate::edges::Edges;
use crate::http::is_error;
use crate::payload::carried;
use crate::presence::{Removed, is_left_out, options};
use crate::responses::{body_property, has_envelope, leaves};

/// The types that can lead to a union, as nodes. An edge runs from a type to each that it holds directly.
#[derive(Debug, Default)]
pub(crate) struct Graph {
    ids: TypeMap<Option<u32>>,
    nodes: Vec<Node>,
    held: Edges,
    holders: Edges,
    ignored: FxHashMap<Type, Ignored>,
    /// The models that another `is`.
    pub copied_whole: FxHashSet<ModelId>,
    /// For each node, whether the unions in it nest past the limit.
    too_deep: Vec<bool>,
    /// For each node, whether an error response leads to it. This is found when it is first asked for.
    in_error: OnceLock<Vec<bool>>,
}

#[derive(Debug)]
struct Node {
    ty: Type,
    /// The overlay on it that the emitter heeds, and the node of the alternate type.
    alternate: Option<(AppliedId, Option<u32>)>,
    /// The overlay on it or on a type that holds it, unless the SDK also uses it with no overlay in
    /// between.
    cover: Option<AppliedId>,
    /// Whether the emitter leaves it out, and with it what only it holds.
    is_absent: bool,
    marks: [bool; 6],
}

#[derive(Clone, Copy)]
enum Mark {
    /// The SDK has it with no overlay in between.
    Exposed,
    /// A type that the emitter leaves out holds it, at some depth.
    Hidden,
    Input,
    Output,
    /// A union that is, or is part of, the type of a value.
    Data,
    /// A union that is, or is part of, a return type.
    Returned,
}

impl Graph {
    pub fn new(program: &Program) -> Self {
        let mut graph = Self::default();
        graph.connect(program);
        graph.measure_depths(program);
        graph.mark_uses(program);
        graph.find_alternates(program);
        graph.mark_hidden(program);
        let usages = Usages::new(program);
        graph.mark_exposed(program, &usages);
        graph.mark_directions(program, &usages);
        graph
    }

    pub fn is_exposed(&self, ty: Type) -> bool {
        self.has(ty, Mark::Exposed)
    }

    /// Whether the SDK lacks a type itself, whatever uses it.
    pub fn is_absent(&self, program: &Program, ty: Type) -> bool {
        self.node(ty).map_or_else(|| is_left_out(program, ty), |node| node.is_absent)
    }

    /// Whether only what the emitter leaves out leads to a type.
    pub fn is_left_out(&self, ty: Type) -> bool {
        self.has(ty, Mark::Hidden) && !self.is_exposed(ty) && self.cover(ty).is_none()
    }

    /// The overlay that stands between a type and every use of it.
    pub fn cover(&self, ty: Type) -> Option<AppliedId> {
        self.node(ty)?.cover
    }

    /// The overlay on a type itself, if the emitter heeds it.
    pub fn alternate(&self, ty: Type) -> Option<AppliedId> {
        Some(self.node(ty)?.alternate?.0)
    }

    pub fn ignored(&self, program: &Program, ty: Type) -> Option<Ignored> {
        match ty {
            Type::Property(id) if is_part(program, program[id].ty) => Some(Ignored::MultipartPart),
            Type::Property(_) | Type::Union(_) if program.is_patched(ty) => {
                Some(Ignored::MergePatch)
            }
            _ => self.ignored.get(&ty).copied(),
        }
    }

    /// Whether unions nest past the limit inside one, with no declared model between them.
    pub fn is_too_deep(&self, union: UnionId) -> bool {
        self.ids.get(Type::Union(union)).is_some_and(|id| self.too_deep[id as usize])
    }

    /// Whether an error response is or holds a type, at any depth.
    pub fn is_in_error(&self, program: &Program, ty: Type) -> bool {
        let marks = self.in_error.get_or_init(|| {
            let mut marks = vec![false; self.nodes.len()];
            let errors = (0..).zip(&self.nodes).filter(|(_, it)| is_error_response(program, it.ty));
            let mut pending: Vec<u32> = errors.map(|(id, _)| id).collect();
            while let Some(id) = pending.pop() {
                if !std::mem::replace(&mut marks[id as usize], true) {
                    pending.extend(self.held.of(id));
                }
            }
            marks
        });
        self.ids.get(ty).is_some_and(|id| marks[id as usize])
    }

    pub fn is_data(&self, union: UnionId) -> bool {
        self.has(Type::Union(union), Mark::Data)
    }

    pub fn is_returned(&self, union: UnionId) -> bool {
        self.has(Type::Union(union), Mark::Returned)
    }

    pub fn direction(&self, ty: Type) -> Direction {
        match (self.has(ty, Mark::Input), self.has(ty, Mark::Output)) {
            (true, true) => Direction::Both,
            (true, false) => Direction::Input,
            (false, true) => Direction::Output,
            (false, false) => Direction::Unused,
        }
    }

    /// The types that hold one directly.
    pub fn holders(&self, ty: Type) -> impl Iterator<Item = Type> {
        let holders = self.ids.get(ty).map_or(&[][..], |id| self.holders.of(id));
        holders.iter().map(|&id| self.nodes[id as usize].ty)
    }

    /// Visits a type and then the types that hold it, the nearest first. It enters only the holders that
    /// `counts` accepts, and climbs on from a type only if `visit` returns true. The result is false if
    /// the climb was cut off after [`MAX_STEPS`].
    pub fn climb(
        &self,
        start: Type,
        counts: impl Fn(Type) -> bool,
        mut visit: impl FnMut(Type) -> bool,
    ) -> bool {
        let (mut visited, mut next) = (FxIndexSet::from_iter([start]), 0);
        for _ in 0..=MAX_STEPS {
            for index in std::mem::replace(&mut next, visited.len())..visited.len() {
                if visit(visited[index]) {
                    visited.extend(self.holders(visited[index]).filter(|&holder| counts(holder)));
                }
            }
            if next == visited.len() {
                return true;
            }
        }
        false
    }

    fn node(&self, ty: Type) -> Option<&Node> {
        self.ids.get(ty).map(|id| &self.nodes[id as usize])
    }

    fn has(&self, ty: Type, mark: Mark) -> bool {
        self.node(ty).is_some_and(|node| node.marks[mark as usize])
    }

    fn intern(&mut self, program: &Program, ty: Type) -> Option<u32> {
        self.ids.get(ty).or_else(|| {
            let id = may_hold_union(program, ty).then_some(self.nodes.len() as u32)?;
            self.nodes.push(Node {
                ty,
                alternate: None,
                cover: None,
                is_absent: false,
                marks: [false; 6],
            });
            self.ids.set(ty, Some(id));
            Some(id)
        })
    }

    fn connect(&mut self, program: &Program) {
        let models = program.models().map(|(id, _)| Type::Model(id));
        let unions = program.unions().map(|(id, _)| Type::Union(id));
        let operations = program.operations().iter().map(|&id| Type::Operation(id));
        let alternates =
            program.applied().filter(|(_, applied)| applied.known == Some(Known::AlternateType));
        let mut alternates: Vec<_> = alternates.collect();
        alternates.sort_by_key(|&(id, applied)| (applied.location, id));
        for ty in models
            .chain(unions)
            .chain(operations)
            .chain(alternates.iter().filter_map(|(_, applied)| applied.arg(0)))
        {
            self.intern(program, ty);
        }
        let (mut held, mut children) = (Edges::default(), Vec::new());
        while let Some(node) = self.nodes.get(held.len()) {
            held_by(program, node.ty, &mut children);
            held.push(children.drain(..).filter_map(|child| self.intern(program, child)));
        }
        self.nodes.shrink_to_fit();
        (self.holders, self.held) = (held.reversed(), held);
        self.copied_whole = program.models().filter_map(|(_, model)| model.is).collect();
    }

    fn measure_depths(&mut self, program: &Program) {
        // A declared model is referred to by its name, so nothing has to look inside it.
        let is_declared_model = |ty: &Type| matches!(*ty, Type::Model(id) if program[id].header.name.is_some() && program[id].header.instance.is_none());
        let type_of =
            |id: u32| Some(self.nodes[id as usize].ty).filter(|ty| !is_declared_model(ty));
        self.too_deep = too_deep(&self.held, type_of);
    }

    /// Marks all that the roots lead to, entering only the nodes that `enter` allows.
    fn spread(&mut self, mark: Mark, mut pending: Vec<u32>, enter: impl Fn(&Node) -> bool) {
        while let Some(id) = pending.pop() {
            let node = &mut self.nodes[id as usize];
            if !node.marks[mark as usize] && enter(node) {
                node.marks[mark as usize] = true;
                pending.extend(node.alternate.and_then(|(_, alternate)| alternate));
                if !(node.alternate.is_some() && matches!(mark, Mark::Exposed)) {
                    pending.extend(self.held.of(id));
                }
            }
        }
    }

    fn roots(&self, types: impl Iterator<Item = Type>) -> Vec<u32> {
        types.filter_map(|ty| self.ids.get(ty)).collect()
    }

    fn mark_uses(&mut self, program: &Program) {
        let is_union = |node: &Node| matches!(node.ty, Type::Union(_));
        let is_opaque = |node: &Node| program.has(node.ty, Known::Discriminated);
        let returns = || program.operations().iter().map(|&id| program[id].returns);
        self.spread(Mark::Returned, self.roots(returns()), |node| {
            is_union(node) && !is_opaque(node)
        });

        let holds_data = |node: &Node| {
            !matches!(node.ty, Type::Operation(_)) && (!is_union(node) || is_opaque(node))
        };
        let holders = (0..).zip(&self.nodes).filter(|(_, node)| holds_data(node));
        let data = holders.flat_map(|(id, _)| self.held.of(id)).copied();
        self.spread(Mark::Data, data.collect(), is_union);

        let responses: FxHashSet<_> = returns()
            .collect::<FxHashSet<_>>()
            .into_iter()
            .flat_map(|ty| leaves(program, ty))
            .collect();
        let bodies = responses.into_iter().filter_map(|response| body_property(program, response));
        self.ignored.extend(bodies.map(|body| (Type::Property(body), Ignored::ResponseBody)));
        for (id, union) in program.unions() {
            if !union.is_expression()
                && self.is_returned(id)
                && !self.is_data(id)
                && has_envelope(program, id)
            {
                self.ignored.insert(Type::Union(id), Ignored::SplitResponses);
            }
        }
    }

    fn find_alternates(&mut self, program: &Program) {
        for id in 0..self.nodes.len() {
            let ty = self.nodes[id].ty;
            if let Some(applied) = winner(program, ty, Known::AlternateType)
                && self.ignored(program, ty).is_none()
            {
                let alternate =
                    program[applied].arg(0).and_then(|alternate| self.ids.get(alternate));
                self.nodes[id].alternate = Some((applied, alternate));
            }
        }
    }

    fn mark_hidden(&mut self, program: &Program) {
        let (removed, mut absent) = (Removed::new(program), Vec::new());
        for (id, node) in (0..).zip(&mut self.nodes) {
            node.is_absent = is_left_out(program, node.ty) || removed.holds(program, node.ty);
            absent.extend(node.is_absent.then_some(id));
        }
        self.spread(Mark::Hidden, absent, |_| true);
    }

    fn mark_exposed(&mut self, program: &Program, usages: &Usages<'_>) {
        // A model that is only ever spread never reaches the SDK itself; its copies do.
        let sources = program
            .models()
            .flat_map(|(_, model)| &model.properties)
            .filter_map(|&id| program[id].source);
        let spread: FxHashSet<ModelId> = sources.map(|(_, model)| model).collect();
        let models = program.models().filter(|&(id, model)| {
            let ty = Type::Model(id);
            let is_declared =
                matches!(model.header.syntax, Syntax::Decl(_)) && model.header.name.is_some();
            let is_used =
                || self.holders(ty).next().is_some() || usages.of(ty) != Direction::Unused;
            // If a type that the emitter leaves out uses this model, the SDK has it only if another type
            // uses it too.
            let is_hidden = || self.has(ty, Mark::Hidden) && usages.of(ty) == Direction::Unused;
            is_declared
                && model.header.instance.is_none()
                && (!spread.contains(&id) || is_used())
                && !is_hidden()
        });
        let operations = program.operations().iter().map(|&id| Type::Operation(id));
        let unions = program.unions().map(|(id, _)| Type::Union(id));
        let forced = unions.filter(|&ty| {
            self.has(ty, Mark::Hidden)
                && is_declaration(program, ty)
                && usages.of(ty) != Direction::Unused
        });
        let roots =
            self.roots(models.map(|(id, _)| Type::Model(id)).chain(operations).chain(forced));
        self.spread(Mark::Exposed, roots, |node| !node.is_absent);

        let mut pending = Vec::new();
        for (id, node) in (0..).zip(&mut self.nodes) {
            if let Some((applied, _)) = node.alternate {
                (node.cover, node.marks[Mark::Exposed as usize]) = (Some(applied), false);
                pending.push(id);
            }
        }
        pending.reverse();
        while let Some(id) = pending.pop() {
            let cover = self.nodes[id as usize].cover;
            for &child in self.held.of(id) {
                let node = &mut self.nodes[child as usize];
                if node.cover.is_none() && !node.marks[Mark::Exposed as usize] {
                    node.cover = cover;
                    pending.push(child);
                }
            }
        }
    }

    fn mark_directions(&mut self, program: &Program, usages: &Usages<'_>) {
        let declared = program.declarations().iter();
        let forced: Vec<_> = declared.map(|&(_, ty)| (ty, usages.of(ty))).collect();
        let forced_as = |way| {
            forced
                .iter()
                .filter(move |(_, usage)| *usage == way || *usage == Direction::Both)
                .map(|&(ty, _)| ty)
        };
        let is_present = |&id: &_| self.node(Type::Operation(id)).is_some_and(|it| !it.is_absent);
        let present: Vec<_> = program.operations().iter().copied().filter(is_present).collect();
        let operations = || present.iter().map(|&id| &program[id]);
        let is_visible = |node: &Node, is_read: bool| match node.ty {
            _ if node.is_absent => false,
            Type::Property(id) => {
                program.lifecycle(id).iter().any(|&phase| (phase == "Read") == is_read)
            }
            _ => true,
        };
        let inputs = operations().filter_map(|operation| operation.parameters.map(Type::Model));
        self.spread(Mark::Input, self.roots(inputs.chain(forced_as(Direction::Input))), |node| {
            is_visible(node, false)
        });
        let outputs = operations().map(|operation| operation.returns);
        self.spread(
            Mark::Output,
            self.roots(outputs.chain(forced_as(Direction::Output))),
            |node| is_visible(node, true),
        );
    }
}

pub(crate) fn is_error_response(program: &Program, ty: Type) -> bool {
    is_error(program, ty) || program.has(ty, Known::DefaultResponse)
}

fn may_hold_union(program: &Program, mut ty: Type) -> bool {
    if let Type::Property(id) = ty {
        // Its alternate may hold one.
        if program.has(ty, Known::AlternateType) {
            return true;
        }
        ty = program[id].ty;
    }
    while let Type::Array(id) | Type::Record(id) = ty {
        ty = program[id].ty;
    }
    matches!(
        ty,
        Type::Model(_)
            | Type::Union(_)
            | Type::Tuple(_)
            | Type::Property(_)
            | Type::Variant(_)
            | Type::Operation(_)
    )
}

fn held_by(program: &Program, ty: Type, children: &mut Vec<Type>) {
    match ty {
        Type::Model(id) => {
            let model = &program[id];
            children.extend(model.properties.iter().copied().map(Type::Property));
            children.extend(
                model
                    .base
                    .map(Type::Model)
                    .into_iter()
                    .chain(model.indexer)
                    .chain(carried(program, ty)),
            );
            if !model.derived.is_empty()
                && program.lineage(id).any(|base| program.discriminator(base).is_some())
            {
                children.extend(model.derived.iter().copied().map(Type::Model));
            }
        }
        Type::Property(id) => children.push(program[id].ty),
        Type::Variant(id) => children.push(program[id].ty),
        Type::Array(id) | Type::Record(id) => children.push(program[id].ty),
        Type::Tuple(id) => children.extend(&program[id].items),
        Type::Union(id) => {
            let variants = program[id].variants.iter().copied().map(Type::Variant);
            children.extend(
                options(program, id).chain(variants.filter(|&ty| !program.is_in_version(ty))),
            );
        }
        Type::Operation(id) => children.extend(
            program[id].parameters.map(Type::Model).into_iter().chain([program[id].returns]),
        ),
        _ => {}
    }
}
