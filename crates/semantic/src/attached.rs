//! Where decorators are attached: inline, by augment, and copied by `is` and spreads.
//!
//! Most questions about a decorator have the answer no, so each place knows which kinds it holds.

use std::ops::BitOr;

use la_arena::{Idx, RawIdx};
use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::{AppliedId, Header, Known, NamespaceId, Program, Syntax, Type, TypeMap};

/// A set of decorators, in which all that are not [`Known`] count as one.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Kinds(u64);

const _: () = assert!(Known::ALL.len() < u64::BITS as usize);

impl Kinds {
    pub const ALL: Self = Self(u64::MAX);

    pub const fn of(kinds: &[Known]) -> Self {
        match kinds {
            [] => Self(0),
            [first, rest @ ..] => Self(Self::one(Some(*first)).0 | Self::of(rest).0),
        }
    }

    pub const fn one(known: Option<Known>) -> Self {
        Self(match known {
            Some(known) => 2 << known as u32,
            None => 1,
        })
    }

    pub fn has(self, known: Option<Known>) -> bool {
        self.meets(Self::one(known))
    }

    fn others(self) -> Self {
        Self(!self.0)
    }

    fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }
}

impl BitOr for Kinds {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// The decorators written before a declaration or member. Their ids are consecutive.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Inline {
    first: u32,
    count: u32,
    kinds: Kinds,
}

impl Inline {
    pub fn push(&mut self, id: AppliedId, known: Option<Known>) {
        if self.count == 0 {
            self.first = id.into_raw().into_u32();
        }
        debug_assert_eq!(id.into_raw().into_u32(), self.first + self.count);
        self.count += 1;
        self.kinds = self.kinds | Kinds::one(known);
    }

    /// In source order.
    pub fn ids(self) -> impl DoubleEndedIterator<Item = AppliedId> {
        (self.first..self.first + self.count).map(|id| Idx::from_raw(RawIdx::from_u32(id)))
    }
}

/// Every augment, by its target.
#[derive(Debug, Default)]
pub(crate) struct Augments {
    kinds: Kinds,
    holders: FxHashMap<Holder, Held>,
    /// The kinds that a type is known to lack altogether. None are, until the check is over.
    absent: TypeMap<Kinds>,
}

/// What the compiler attaches an augment to: syntax, so that one on a template reaches every instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Holder {
    Namespace(NamespaceId),
    Type(Syntax),
}

/// The augments on a [`Holder`] and on its members, in the order in which they run.
#[derive(Debug, Default)]
struct Held {
    kinds: Kinds,
    own: Vec<AppliedId>,
    members: FxHashMap<SmolStr, Vec<AppliedId>>,
}

impl Program {
    /// Has no effect on a type that cannot be augmented.
    pub(crate) fn attach(&mut self, target: Type, id: AppliedId) {
        let Some((holder, member)) = self.holder(target) else { return };
        let (member, kinds) = (member.cloned(), Kinds::one(self[id].known));
        self.augments.kinds = self.augments.kinds | kinds;
        let held = self.augments.holders.entry(holder).or_default();
        held.kinds = held.kinds | kinds;
        match member {
            Some(name) => held.members.entry(name).or_default().push(id),
            None => held.own.push(id),
        }
    }

    /// Notes what the most numerous types lack, once all is attached.
    pub(crate) fn index_decorators(&mut self) {
        let mut absent = TypeMap::<Kinds>::default();
        let augmented = |header: &Header| {
            let held = self.augments.holders.get(&Holder::Type(header.syntax));
            held.map(|held| held.kinds).unwrap_or_default()
        };
        let mut on_members = Vec::with_capacity(self.arenas.models.len());
        for (id, model) in self.arenas.models.iter() {
            let kinds = augmented(&model.header);
            on_members.push(kinds);
            if model.is.is_none() {
                absent.set(Type::Model(id), (kinds | model.header.inline.kinds).others());
            }
        }
        for (id, union) in self.arenas.unions.iter() {
            absent.set(
                Type::Union(id),
                (augmented(&union.header) | union.header.inline.kinds).others(),
            );
        }
        // A copy comes after its source.
        for (id, property) in self.arenas.properties.iter() {
            let copied = property.source.map(|(id, _)| absent.get(Type::Property(id)).others());
            let augmented = on_members[property.model.into_raw().into_u32() as usize];
            let kinds = augmented | property.inline.kinds | copied.unwrap_or_default();
            absent.set(Type::Property(id), kinds.others());
        }
        self.augments.absent = absent;
    }

    /// The uses of some decorators on a type, in the order in which they run.
    #[inline]
    pub(crate) fn attached(&self, ty: Type, wanted: Kinds) -> Vec<AppliedId> {
        let mut found = Vec::new();
        self.last_attached(ty, wanted, |id| {
            found.push(id);
            false
        });
        found.reverse();
        found
    }

    /// Of the uses of some decorators on a type, the last to run for which `fits` holds.
    #[inline]
    pub(crate) fn last_attached(
        &self,
        ty: Type,
        wanted: Kinds,
        fits: impl FnMut(AppliedId) -> bool,
    ) -> Option<AppliedId> {
        wanted
            .meets(self.augments.absent.get(ty).others())
            .then(|| self.search(ty, wanted, fits))?
    }

    fn search(
        &self,
        ty: Type,
        wanted: Kinds,
        mut fits: impl FnMut(AppliedId) -> bool,
    ) -> Option<AppliedId> {
        let mut next = Some(ty);
        while let Some(ty) = next {
            let inline;
            (inline, next) = match ty {
                Type::Property(id) => {
                    (self[id].inline, self[id].source.map(|(source, _)| Type::Property(source)))
                }
                Type::Model(id) => (self[id].header.inline, self[id].is.map(Type::Model)),
                Type::Operation(id) => (self[id].header.inline, self[id].is.map(Type::Operation)),
                Type::EnumMember(id) => (self[id].inline, None),
                Type::Variant(id) => (self[id].inline, None),
                _ => (self.header(ty).map(|header| header.inline).unwrap_or_default(), None),
            };
            let augments = self.augments_on(ty, wanted);
            if augments.is_empty() && !inline.kinds.meets(wanted) {
                continue;
            }
            // Augments run after inline decorators, and those run from the bottom up.
            let mut all = augments.iter().rev().copied().chain(inline.ids());
            if let Some(id) = all.find(|&id| wanted.has(self[id].known) && fits(id)) {
                return Some(id);
            }
        }
        None
    }

    /// All the augments on a type itself, unless none of them is wanted.
    fn augments_on(&self, ty: Type, wanted: Kinds) -> &[AppliedId] {
        let find = || {
            let (holder, member) = self.holder(ty)?;
            let held = self.augments.holders.get(&holder).filter(|it| it.kinds.meets(wanted))?;
            member.map_or(Some(&held.own), |name| held.members.get(name))
        };
        self.augments.kinds.meets(wanted).then(find).flatten().map_or(&[], Vec::as_slice)
    }

    /// The holder of a type's augments, and the type's name if it is a member of that.
    fn holder(&self, ty: Type) -> Option<(Holder, Option<&SmolStr>)> {
        let (header, member) = match ty {
            Type::Namespace(id) => return Some((Holder::Namespace(id), None)),
            Type::Property(id) => (&self[self[id].model].header, Some(&self[id].name)),
            Type::EnumMember(id) => (&self[self[id].parent].header, Some(&self[id].name)),
            Type::Variant(id) => (&self[self[id].parent].header, Some(self[id].name.as_ref()?)),
            _ => (self.header(ty)?, None),
        };
        Some((Holder::Type(header.syntax), member))
    }
}
