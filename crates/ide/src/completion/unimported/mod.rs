//! The names that are not in scope, each with the `using` and the `import` that it needs.

mod outside;
mod way;

use rustc_hash::FxHashMap;
use smol_str::SmolStr;
use tsp_unions_semantic::names::{Declared, Definition};
use tsp_unions_semantic::{DeclRef, NameKind, NamespaceId};
use tsp_unions_syntax::{quote_member_name, quote_name};

use self::way::Way;
use super::scope::Wanted;
use super::{Completions, Item, ItemKind, Rank, Request};
use crate::Kind;

/// Each of these items carries its edits, so a list of all would be large and slow.
const MAX_ITEMS: usize = 100;

/// A name that is not in scope.
struct Candidate {
    name: SmolStr,
    kind: Kind,
    home: Home,
    definition: Option<Definition>,
    is_the_users: bool,
}

/// Where a [`Candidate`] is declared.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Home {
    Program(NamespaceId),
    /// An index among the namespace statements of the files that are not imported.
    Outside(usize),
}

/// Adds those that match what is typed: of the program, and of the files and packages around it.
pub fn add(
    request: &Request<'_>,
    wanted: Wanted,
    in_program: &[Declared<'_>],
    found: &mut Completions,
) {
    let (program, typed) = (request.program(), request.typing.prefix);
    let is_wanted = |kind| match wanted {
        Wanted::Expressions => !matches!(kind, Kind::Decorator | Kind::Namespace),
        Wanted::Decorators => kind == Kind::Decorator,
        Wanted::Namespaces => false,
    };
    let candidates = in_program.iter().filter(|it| matches(it.name, typed)).filter_map(|it| {
        let Definition::Decl(decl) = it.definition else { return None };
        let is_the_users = program.project().file(decl.file).origin.is_project();
        (is_the_users || !is_private(&program[it.namespace].name)).then(|| Candidate {
            name: it.name.clone(),
            kind: Kind::of(&request.names, it.definition),
            home: Home::Program(it.namespace),
            definition: Some(it.definition),
            is_the_users,
        })
    });
    let mut candidates: Vec<_> = candidates.collect();
    let outside =
        if wanted == Wanted::Namespaces { Vec::new() } else { outside::namespaces(request) };
    for (index, namespace) in outside.iter().enumerate() {
        let names = namespace.names.iter().filter(|(name, _)| matches(name, typed));
        candidates.extend(names.map(|(name, kind)| Candidate {
            name: name.clone(),
            kind: *kind,
            home: Home::Outside(index),
            definition: None,
            is_the_users: namespace.is_the_users,
        }));
    }
    candidates.retain(|candidate| is_wanted(candidate.kind));
    let starts_so =
        |name: &str| name.get(..typed.len()).is_some_and(|it| it.eq_ignore_ascii_case(typed));
    candidates.sort_by_cached_key(|it| (!starts_so(&it.name), !it.is_the_users, it.name.clone()));
    found.is_incomplete = candidates.len() > MAX_ITEMS;

    let mut ways = FxHashMap::default();
    for Candidate { name, kind, home, definition, .. } in candidates.into_iter().take(MAX_ITEMS) {
        let is_taken = request.names.is_taken(&request.context, &name, kind.name_kind());
        let way = ways.entry((home, is_taken)).or_insert_with(|| match home {
            Home::Program(namespace) => Way::to_namespace(request, namespace, is_taken),
            Home::Outside(index) => Way::to_outside(request, &outside[index], is_taken),
        });
        let written =
            if kind == Kind::Decorator { quote_member_name(&name) } else { quote_name(&name) };
        let item = match definition {
            Some(definition) => Item::named(&request.names, definition, &name, written),
            None => Item::new(name, ItemKind::Name(kind)).writing(written),
        };
        found.items.push(Item { rank: Rank::Unimported, ..way.apply(item) });
    }
}

/// An item that names a statement of the program, in scope or not, and goes on with some text.
pub fn reference(request: &Request<'_>, decl: DeclRef, rest: &str) -> Option<Item> {
    let (definition, program) = (Definition::Decl(decl), request.program());
    let name = request.names.name(definition).filter(|_| program.is_statement(decl))?;
    let label = format!("{}{rest}", quote_name(name));
    let item = Item::named(&request.names, definition, &label, label.clone());
    if request.finds(name, NameKind::Plain, definition) {
        return Some(item);
    }
    let is_taken = request.names.is_taken(&request.context, name, NameKind::Plain);
    Some(Way::to_namespace(request, program.namespace_of(decl), is_taken).apply(item))
}

/// Whether a name has the letters that are typed, in their order and in any case.
fn matches(name: &str, typed: &str) -> bool {
    let mut letters = name.bytes();
    typed.bytes().all(|wanted| letters.any(|letter| letter.eq_ignore_ascii_case(&wanted)))
}

/// Libraries keep what is not meant for their users in namespaces with these names.
fn is_private(namespace: &str) -> bool {
    matches!(namespace, "Private" | "Prototypes" | "Types")
}
