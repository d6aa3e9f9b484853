//! Names for new types and their members: from the context, the same in every run, and never taken.

use heck::{ToSnakeCase, ToUpperCamelCase};
use indexmap::IndexSet;
use rustc_hash::FxHashSet;
use tsp_unions_semantic::{Known, NameKind, Program, Syntax, Type};
use tsp_unions_syntax::ast::ExprKind;
use tsp_unions_unions::{Address, Analysis, Form, Site, Step};

use crate::Refusal;

/// Where a type stands, in the words that its name and its documentation are made of.
#[derive(Clone, Debug)]
pub(crate) struct Context {
    /// `OrderLine`
    pub name: String,
    /// `line`
    pub noun: String,
    /// "an item of `Order.lines`"
    pub place: String,
}

impl Context {
    /// That of the target of an augment.
    pub fn of_address(program: &Program, address: &Address) -> Self {
        let root = program[address.root].name.iter().map(|name| name.text.as_str());
        let members = address.steps.iter().filter_map(|step| match step {
            Step::Member(name) => Some(name.as_str()),
            Step::Meta(_) => None,
        });
        Self::of_path(&root.chain(members).collect::<Vec<_>>())
    }

    /// That of all the unions that share a type; `None` where the way to the one union says more.
    pub fn of_group(analysis: &Analysis, sites: &[&Site]) -> Option<Self> {
        /// More unions than this add nothing to a name.
        const CONSULTED: usize = 64;
        let named: Vec<_> = sites
            .iter()
            .filter(|site| site.place.name.is_some() && !site.place.in_template)
            .collect();
        let contexts: Vec<_> = sites
            .iter()
            .take(CONSULTED)
            .map(|site| (Self::of_site(analysis, site), path(analysis, site)))
            .collect();
        let is_alike = |a: &Self, b: &Self| {
            singular(&a.noun).unwrap_or(a.noun.clone())
                == singular(&b.noun).unwrap_or(b.noun.clone())
        };
        let count =
            |context: &Self| contexts.iter().filter(|(other, _)| is_alike(context, other)).count();
        let (usual, _) = contexts.iter().rev().max_by_key(|(context, _)| count(context))?;
        let content =
            Self::of_content(analysis, sites.first()?).filter(|_| count(usual) < contexts.len());
        match (&named[..], content) {
            (_, Some(content)) => return Some(content),
            ([first, ..], None) => return Some(Self::of_site(analysis, first)),
            ([], None) if sites.len() == 1 => return None,
            ([], None) => {}
        }
        let alike = contexts.iter().filter(|(context, _)| is_alike(usual, context));
        let owners = alike.map(|(_, path)| words(&path[..path.len().saturating_sub(1)].join(" ")));
        let common = owners.reduce(|common, owner| {
            common.into_iter().filter(|word| owner.contains(word)).collect()
        })?;
        let (name, place) = (
            join(&pascal(&common.join(" ")), &pascal(&usual.noun)),
            format!("{} and its like", usual.place),
        );
        Some(Self { name, noun: usual.noun.clone(), place })
    }

    pub fn of_site(analysis: &Analysis, site: &Site) -> Self {
        let context = Self::of_path(&path(analysis, site));
        let Syntax::Expr(file, expr) = site.place.syntax else { return context };
        // An expression follows its last operand in the arena.
        let next = analysis
            .program()
            .ast(file)
            .exprs
            .values()
            .nth(expr.into_raw().into_u32() as usize + 1);
        let is_item = next.is_some_and(|next| next.kind == ExprKind::Array(expr));
        if is_item { context.item() } else { context }
    }

    pub fn property(&self, name: &str) -> Self {
        Self {
            name: join(&self.name, &pascal(name)),
            noun: snake(name),
            place: match self.place.strip_suffix('`').filter(|_| self.place.starts_with('`')) {
                Some(owner) => format!("{owner}.{}`", plain(name)),
                None => format!("`{}` in {}", plain(name), self.place),
            },
        }
    }

    /// The start of a sentence about the place.
    pub fn subject(&self) -> String {
        match self.place.strip_prefix('a') {
            Some(rest) => format!("A{rest}"),
            None if self.place.contains('.') => format!("The value of {}", self.place),
            None => format!("The typed form of {}", self.place),
        }
    }

    /// That of a new type, for the types that only it holds.
    pub fn of_type(&self, name: &str) -> Self {
        Self { place: format!("`{name}`"), ..self.clone() }
    }

    /// That of an array's items.
    pub fn item(&self) -> Self {
        let place = format!("an item of {}", self.place);
        match (singular(&self.name), singular(&self.noun)) {
            (Some(name), Some(noun)) => Self { name, noun, place },
            _ => Self { name: format!("{}Item", self.name), noun: "item".to_owned(), place },
        }
    }

    /// That of a record's values.
    pub fn value(&self) -> Self {
        Self {
            name: format!("{}Value", self.name),
            noun: "value".to_owned(),
            place: format!("a value of {}", self.place),
        }
    }

    /// That of a type which only this one holds.
    pub fn part(&self, word: &str) -> Self {
        Self { name: join(&self.name, &pascal(word)), ..self.clone() }
    }

    fn of_path(path: &[&str]) -> Self {
        let name = path.iter().fold(String::new(), |name, part| join(&name, &pascal(part)));
        let noun = match path {
            [only] => last_words(only),
            _ => snake(path.last().unwrap_or(&"")),
        };
        Self { name, noun, place: format!("`{}`", plain(&path.join("."))) }
    }

    /// `AutoOrInt32`, for a union of nothing but plain values that unrelated properties share.
    fn of_content(analysis: &Analysis, site: &Site) -> Option<Self> {
        let program = analysis.program();
        let parts = site.verdict.slots.iter().map(|slot| match &slot.form {
            Form::Standard(name) => Some(pascal(name)),
            Form::Choices(choices) if choices.len() == 1 => Some(pascal(&choices[0].value)),
            Form::Existing(ty) => type_word(program, *ty, false)
                .filter(|_| slot.shape != tsp_unions_unions::JsonShape::Object)
                .map(|word| pascal(&word)),
            Form::Choices(_) | Form::Hierarchy(_) => None,
        });
        let parts =
            parts.collect::<Option<Vec<_>>>().filter(|parts| (2..=4).contains(&parts.len()))?;
        let components: Vec<_> =
            site.verdict.components.iter().map(|&ty| plain(&program.display(ty))).collect();
        Some(Self {
            name: parts.join("Or"),
            noun: "value".to_owned(),
            place: format!("`{}`", components.join(" | ")),
        })
    }
}

fn path<'a>(analysis: &'a Analysis, site: &'a Site) -> Vec<&'a str> {
    let declaration =
        analysis.program()[site.place.declaration].name.iter().map(|name| name.text.as_str());
    declaration.chain(site.place.path.iter().map(|name| name.as_str())).collect()
}

/// The names that a new type must not have. C# file names ignore case, so this does too.
pub(crate) struct TypeNames {
    prefix: String,
    declared: FxHashSet<String>,
    given: IndexSet<String>,
}

impl TypeNames {
    pub fn new(program: &Program) -> Self {
        let declared = program.symbols().names(NameKind::Plain);
        let renames =
            program.applied().filter(|(_, applied)| applied.known == Some(Known::ClientName));
        let renames = renames.filter_map(|(_, applied)| program.string(applied.arg(0)?));
        let mut names = Self {
            prefix: program.project().config.overlay.type_prefix.clone(),
            declared: declared.map(|(_, name)| fold(name)).chain(renames.map(fold)).collect(),
            given: IndexSet::new(),
        };
        crate::scope::client_names().iter().for_each(|name| names.reserve(name));
        names
    }

    pub fn reserve(&mut self, name: &str) {
        self.declared.insert(fold(name));
    }

    /// The wanted name, or else the nearest that is free.
    pub fn take(&mut self, wanted: &str) -> String {
        let bare = wanted.strip_prefix(&self.prefix).unwrap_or(wanted);
        let bare = if bare.starts_with(char::is_alphabetic) {
            bare.to_owned()
        } else {
            format!("Value{bare}")
        };
        let (plain, typed) =
            (format!("{}{bare}", self.prefix), format!("{}Typed{bare}", self.prefix));
        let numbered = (2..).map(|number| format!("{plain}{number}"));
        let short = format!("{}{}", self.prefix, without_stutter(&bare));
        let mut candidates = [short, plain.clone(), typed].into_iter().chain(numbered);
        let is_free = |name: &String| {
            !self.declared.contains(&fold(name)) && !self.given.contains(&fold(name))
        };
        let name = candidates.find(is_free).unwrap_or_default();
        self.given.insert(fold(&name));
        name
    }

    /// Puts a name that a person has chosen in place of the last one given.
    pub fn replace_last(&mut self, name: &str) -> Result<(), Refusal> {
        self.given.pop();
        let is_plain = name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || c == '_');
        if !is_plain || tsp_unions_syntax::quote_name(name) != name {
            return Err(Refusal::BadName(plain(name)));
        }
        match self.declared.contains(&fold(name)) || !self.given.insert(fold(name)) {
            true => Err(Refusal::NameTaken(name.to_owned())),
            false => Ok(()),
        }
    }

    /// Frees all but the first names given.
    pub fn keep_first(&mut self, count: usize) {
        self.given.truncate(count);
    }
}

/// The names of the members of one type, which must differ in C# too.
#[derive(Default)]
pub(crate) struct MemberNames(FxHashSet<String>);

impl MemberNames {
    pub fn take(&mut self, wanted: &str) -> String {
        let numbered = (2..).map(|number| format!("{wanted}_{number}"));
        std::iter::once(wanted.to_owned())
            .chain(numbered)
            .find(|name| self.0.insert(fold(name)))
            .unwrap_or_default()
    }

    pub fn reserve(&mut self, name: &str) {
        self.0.insert(fold(name));
    }
}

/// A type in snake case, such as `string_list`; `None` for an anonymous one. A brief one has only the end of a long name.
pub(crate) fn type_word(program: &Program, mut ty: Type, is_brief: bool) -> Option<String> {
    let mut suffix = String::new();
    while let Type::Array(id) | Type::Record(id) = ty {
        suffix.insert_str(0, if matches!(ty, Type::Array(_)) { "_list" } else { "_map" });
        ty = program[id].ty;
    }
    let name = match ty {
        Type::Unknown => "any",
        _ => program.header(ty)?.name.as_deref()?,
    };
    Some(if is_brief && words(name).len() > 3 { last_words(name) } else { snake(name) } + &suffix)
}

/// A word for each value of a tag, without what they all start or end with.
pub(crate) fn distinct_words<'a>(values: impl Iterator<Item = &'a str>) -> Vec<String> {
    let mut all: Vec<_> = values.map(words).collect();
    let all_share = |all: &[Vec<String>], pick: fn(&[String]) -> Option<&String>| {
        all.len() > 1 && all.iter().all(|words| words.len() > 1 && pick(words) == pick(&all[0]))
    };
    while all_share(&all, <[String]>::first) {
        all.iter_mut().for_each(|words| _ = words.remove(0));
    }
    while all_share(&all, <[String]>::last) {
        all.iter_mut().for_each(|words| _ = words.pop());
    }
    all.into_iter()
        .map(|words| if words.is_empty() { "other".to_owned() } else { words.join("_") })
        .collect()
}

/// What a long name is about: `tool_choice` for `ChatToolChoiceOption`.
fn last_words(name: &str) -> String {
    let mut words = words(name);
    let is_filler = |word: &String| {
        ["option", "options", "param", "union"].contains(&word.as_str())
            || !word.starts_with(char::is_alphabetic)
    };
    while words.len() > 1 && words.last().is_some_and(is_filler) {
        words.pop();
    }
    snake(&words[words.len().saturating_sub(2)..].join("_"))
}

/// `FilterItem` for `FilterFilterItem`.
fn without_stutter(name: &str) -> String {
    let starts =
        name.char_indices().filter(|&(at, c)| at == 0 || c.is_uppercase()).map(|(at, _)| at);
    let bounds: Vec<_> = starts.chain([name.len()]).collect();
    let mut parts: Vec<_> = bounds.windows(2).map(|pair| &name[pair[0]..pair[1]]).collect();
    parts.dedup_by(|a, b| a == b && a.len() > 1);
    parts.concat()
}

pub(crate) fn pascal(text: &str) -> String {
    text.to_upper_camel_case()
}

/// An identifier in snake case, whatever the text.
pub(crate) fn snake(text: &str) -> String {
    match text.to_snake_case() {
        name if name.starts_with(char::is_alphabetic) => name,
        name if name.is_empty() => "value".to_owned(),
        name => format!("value_{name}"),
    }
}

/// Text to go between backticks.
pub(crate) fn plain(text: &str) -> String {
    text.replace('`', "")
}

/// Two names as one, without saying twice what the first ends and the second starts with.
pub(crate) fn join(first: &str, second: &str) -> String {
    let starts = first.char_indices().filter(|(_, c)| c.is_uppercase()).map(|(at, _)| &first[at..]);
    let mut rests = starts.filter_map(|tail| second.strip_prefix(tail));
    format!("{first}{}", rests.find(|rest| rest.starts_with(char::is_uppercase)).unwrap_or(second))
}

fn words(text: &str) -> Vec<String> {
    text.to_snake_case().split('_').filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

fn singular(name: &str) -> Option<String> {
    let ends = |endings: &[&str]| endings.iter().any(|ending| name.ends_with(ending));
    if let Some(stem) = name
        .strip_suffix("ies")
        .filter(|_| !ends(&["eries", "cookies", "Cookies"]) || ends(&["ueries"]))
    {
        return Some(format!("{stem}y"));
    }
    if ends(&["sses", "xes", "tches", "shes", "tuses"]) {
        return name.strip_suffix("es").map(str::to_owned);
    }
    name.strip_suffix('s')
        .filter(|stem| stem.len() > 1 && !ends(&["ss", "us", "is", "as", "eries"]))
        .map(str::to_owned)
}

fn fold(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}
