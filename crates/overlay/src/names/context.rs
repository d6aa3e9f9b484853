//! Where a type stands, in the words that its name is made of.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use tsp_unions_semantic::{Program, Syntax};
use tsp_unions_syntax::ast::ExprKind;
use tsp_unions_unions::{Address, Analysis, Site, Step, folded_name};

use super::words::{compound, essence, last_words, pascal, singular, snake, stem, words};

/// The longest name, in characters before the prefix.
const LONGEST: usize = 45;

/// The place where a type is used, in the words that its name is made of.
#[derive(Clone, Debug, Default)]
pub(crate) struct Context {
    /// `OrderLine`
    pub name: Name,
    /// `line`
    pub noun: String,
    /// Whether the type serves unions that mean different things, so that the doc of one would mislead.
    pub is_general: bool,
    /// What the spec says of the place.
    pub doc: Option<String>,
}

/// The names that a type could have, the best first.
#[derive(Clone, Debug, Default)]
pub(crate) struct Name {
    pub candidates: Vec<String>,
    /// Whether it comes from a person, and so takes no prefix.
    pub is_chosen: bool,
    /// The names of the properties that the type or its parts will have. C# lets no class share one.
    pub(super) properties: Arc<FxHashSet<String>>,
}

impl Name {
    pub fn new(candidates: impl IntoIterator<Item = String>) -> Self {
        Self { candidates: candidates.into_iter().map(shortened).collect(), ..Self::default() }
    }

    pub fn chosen(name: &str) -> Self {
        Self { candidates: vec![name.to_owned()], is_chosen: true, ..Self::default() }
    }

    pub fn avoid<'p>(&mut self, properties: impl Iterator<Item = &'p str>) {
        self.properties = Arc::new(properties.map(folded_name).collect());
    }

    fn map(&self, change: impl Fn(&str) -> String) -> Self {
        let changed = self.candidates.iter().map(|name| change(name));
        let candidates = changed.map(|name| if self.is_chosen { name } else { shortened(name) });
        Self { candidates: candidates.collect(), ..self.clone() }
    }
}

impl Context {
    /// The context of the target of an augment.
    pub fn of_address(program: &Program, address: &Address) -> Self {
        let root = program[address.root].name.iter().map(|name| name.text.as_str());
        let members = address.steps.iter().filter_map(|step| match step {
            Step::Member(name) => Some(name.as_str()),
            Step::Meta(_) => None,
        });
        Self::of_path(&root.chain(members).collect::<Vec<_>>())
    }

    pub fn of_site(analysis: &Analysis, site: &Site) -> Self {
        let context = Self::of_path(&path(analysis, site));
        if is_item(analysis, site) { context.item() } else { context }
    }

    pub fn property(&self, name: &str) -> Self {
        let added = words(name);
        let is_said = |owner: &str| !added.is_empty() && words(owner).ends_with(&added);
        let longer = |owner: &str| {
            if is_said(owner) { owner.to_owned() } else { join(owner, &pascal(name)) }
        };
        self.with(self.name.map(longer), &snake(name))
    }

    /// The context inside a new type. The types that only it holds get names that start with its name.
    pub fn of_type(&self, name: &str) -> Self {
        let given = self.name.candidates.iter().filter(|wanted| name.ends_with(*wanted));
        let candidates = given.max_by_key(|wanted| wanted.len()).or(self.name.candidates.first());
        let name =
            Name { candidates: candidates.cloned().into_iter().collect(), ..self.name.clone() };
        self.with(name, &self.noun)
    }

    /// The context of an array's items.
    pub fn item(&self) -> Self {
        match singular(&self.noun) {
            Some(noun) => {
                let name = |name: &str| singular(name).unwrap_or_else(|| format!("{name}Item"));
                self.with(self.name.map(name), &noun)
            }
            None => self.with(self.name.map(|name| format!("{name}Item")), "item"),
        }
    }

    /// The context of a record's values.
    pub fn value(&self) -> Self {
        self.with(self.name.map(|name| format!("{name}Value")), "value")
    }

    /// The context of a type that only this one holds. Its name repeats none of this one's words, unless
    /// it has to.
    pub fn part(&self, word: &str) -> Self {
        let fresh = |name: &str| {
            let (own, mut added) = (words(name), words(word));
            let repeats = added.iter().take_while(|word| own.contains(word)).count();
            added.drain(..repeats.min(added.len().saturating_sub(1)));
            while added.len() > 1 && added.last() == own.last() {
                added.pop();
            }
            // "Item" and "Option" only stand in for a better word.
            let stem = name.strip_suffix("Item").filter(|_| self.noun == "item" && own.len() > 2);
            let stem = stem.or(name.strip_suffix("Option").filter(|_| own.len() > 2));
            format!("{}{}", stem.unwrap_or(name), pascal(&added.join(" ")))
        };
        let mut name = self.name.map(fresh);
        name.candidates.extend(self.name.map(|name| join(name, &pascal(word))).candidates);
        self.with(name, &self.noun)
    }

    /// The name of a derived model in the order of its variant's: `ChatUserMessage`, where this is
    /// `ChatMessage` and the variant is `RequestUserMessage`. `None` if the variant is named otherwise.
    pub fn with_noun_last(&self, word: &str, variant: &str) -> Option<String> {
        let base = self.name.candidates.first().filter(|_| !self.name.is_chosen)?;
        let noun = pascal(words(base).last()?);
        let ending = pascal(word) + &noun;
        let name = base.strip_suffix(&noun)?.to_owned() + &ending;
        (variant.ends_with(&ending) && name != variant && name.len() <= LONGEST).then_some(name)
    }

    /// The doc for the type here, where the union that it is made from has `own`.
    pub fn doc_or(&self, own: Option<String>) -> Option<String> {
        self.doc.clone().or(own.filter(|_| !self.is_general))
    }

    fn with(&self, name: Name, noun: &str) -> Self {
        Self { name, noun: noun.to_owned(), is_general: false, doc: None }
    }

    pub fn of_path(path: &[&str]) -> Self {
        let whole = path.iter().fold(String::new(), |name, part| join(&name, &pascal(part)));
        let candidates = match path {
            [] => vec![whole],
            [only] => {
                // A type that stands in for a named one keeps its name, if a prefix makes that free.
                let same = only.chars().all(char::is_alphanumeric).then(|| (*only).to_owned());
                let same = same.filter(|same| same.starts_with(char::is_uppercase));
                let brief = Some(essence(only)).filter(|words| words.len() > 1);
                let brief = brief.map(|words| compound(&[], &words));
                let mut names: Vec<_> = [same.unwrap_or(whole)].into_iter().chain(brief).collect();
                names.sort_by_key(|name| name.len().max(LONGEST));
                names
            }
            [owners @ .., last] => {
                let owner = owner_words(owners);
                let brief = compound(&owner, &words(last));
                let is_bare = words(&brief).len() == words(last).len();
                if is_bare { vec![whole] } else { vec![brief, whole] }
            }
        };
        Self { name: Name::new(candidates), noun: noun_of(path), ..Self::default() }
    }
}

/// The names on the way to a union.
pub(crate) fn path<'a>(analysis: &'a Analysis, site: &'a Site) -> Vec<&'a str> {
    let declaration =
        analysis.program()[site.place.declaration].name.iter().map(|name| name.text.as_str());
    declaration.chain(site.place.path.iter().map(|name| name.as_str())).collect()
}

/// What the last name of a path calls a thing, in snake case.
pub(super) fn noun_of(path: &[&str]) -> String {
    match path {
        [] => String::new(),
        [only] => last_words(only),
        [.., last] => snake(last),
    }
}

/// The words for a declaration and the members on the way into it. In `Order.lines`, a union belongs to one line.
pub(super) fn owner_words(path: &[&str]) -> Vec<String> {
    let parts = path.iter().enumerate().map(|(index, part)| match index {
        0 => essence(part),
        _ => essence(&stem(part)),
    });
    parts.flatten().collect()
}

/// Whether a union is written as the items of an array.
pub(super) fn is_item(analysis: &Analysis, site: &Site) -> bool {
    let Syntax::Expr(file, expr) = site.place.syntax else { return false };
    // An expression follows its last operand in the arena.
    let mut exprs = analysis.program().ast(file).exprs.values();
    let next = exprs.nth(expr.into_raw().into_u32() as usize + 1);
    next.is_some_and(|next| next.kind == ExprKind::Array(expr))
}

/// Two names as one, without saying twice what the first ends and the second starts with.
fn join(first: &str, second: &str) -> String {
    let starts = first.char_indices().filter(|(_, c)| c.is_uppercase()).map(|(at, _)| &first[at..]);
    let mut rests = starts.filter_map(|tail| second.strip_prefix(tail));
    format!("{first}{}", rests.find(|rest| rest.starts_with(char::is_uppercase)).unwrap_or(second))
}

/// Drops words after the second until a name is short enough: its ends say most.
fn shortened(name: String) -> String {
    if name.len() <= LONGEST {
        return name;
    }
    let words = words(&name);
    let (start, rest) = words.split_at(words.len().saturating_sub(1).min(2));
    let mut room = LONGEST.saturating_sub(start.concat().len());
    let fits = |word: &&String| room.checked_sub(word.len()).map(|left| room = left).is_some();
    let kept = rest.iter().rev().take_while(fits).count().max(1).min(rest.len());
    start.iter().chain(&rest[rest.len() - kept..]).map(|word| pascal(word)).collect()
}
