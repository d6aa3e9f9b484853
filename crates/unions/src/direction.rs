//! Which way a type travels, and what `@usage` says of that.

use serde::Serialize;
use tsp_unions_semantic::{AppliedId, Known, Program, Type};

use crate::components::components;
use crate::scopes::reach;

/// Which way a type travels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Direction {
    /// To the service.
    Input,
    /// From the service.
    Output,
    /// Both ways.
    Both,
    /// No operation reaches it.
    Unused,
}

impl Direction {
    /// Whether an SDK has to read it.
    pub fn is_read(self) -> bool {
        matches!(self, Self::Output | Self::Both)
    }

    /// The direction of something that travels in both of these.
    pub fn join(self, other: Self) -> Self {
        match (self, other) {
            (Self::Unused, any) | (any, Self::Unused) => any,
            _ if self == other => self,
            _ => Self::Both,
        }
    }
}

/// The directions that `@usage` forces.
pub(crate) struct Usages<'a> {
    program: &'a Program,
    /// For each namespace id, the direction that `@usage` gives it or a namespace around it.
    namespaces: Vec<Direction>,
}

impl<'a> Usages<'a> {
    pub fn new(program: &'a Program) -> Self {
        let mut namespaces: Vec<Direction> = Vec::new();
        for (id, namespace) in program.symbols().namespaces.iter() {
            namespaces.push(namespace.parent.map_or(Direction::Unused, |parent| {
                namespaces[parent.into_raw().into_u32() as usize]
                    .join(usage(program, Type::Namespace(id)))
            }));
        }
        Self { program, namespaces }
    }

    /// What is said of a model or union, or of the namespaces around it.
    pub fn of(&self, ty: Type) -> Direction {
        let header = self.program.header(ty);
        header.filter(|_| matches!(ty, Type::Model(_) | Type::Union(_))).map_or(
            Direction::Unused,
            |header| {
                self.namespaces[header.namespace.into_raw().into_u32() as usize]
                    .join(usage(self.program, ty))
            },
        )
    }
}

/// The uses of `@usage` that hold for a type: its own, or else those of the nearest namespace that has any.
pub fn usages(program: &Program, ty: Type) -> Vec<AppliedId> {
    let namespace = match ty {
        Type::Namespace(id) => Some(id),
        _ => program.header(ty).map(|header| header.namespace),
    };
    let around = namespace.into_iter().flat_map(|id| program.symbols().ancestors(id));
    let outward = std::iter::once(ty).chain(around.map(Type::Namespace));
    outward.map(|ty| own_usages(program, ty)).find(|found| !found.is_empty()).unwrap_or_default()
}

fn own_usages(program: &Program, ty: Type) -> Vec<AppliedId> {
    let mut all = program.decorators_of_kind(ty, Known::Usage);
    all.retain(|&id| reach(program, &program[id]).is_some());
    all
}

fn usage(program: &Program, ty: Type) -> Direction {
    let arguments = own_usages(program, ty).into_iter().filter_map(|id| program[id].arg(0));
    let directions =
        arguments.flat_map(|flags| components(program, flags)).map(|flag| match flag {
            Type::EnumMember(id) if program[id].name == "input" => Direction::Input,
            Type::EnumMember(id) if program[id].name == "output" => Direction::Output,
            _ => Direction::Unused,
        });
    directions.fold(Direction::Unused, Direction::join)
}
