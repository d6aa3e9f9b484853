//! Takes names apart into words, and puts them together again.

use heck::{ToSnakeCase, ToUpperCamelCase};

/// Words that say how a type is sent or written, and not what it is.
const FILLERS: &[&str] = &[
    "api",
    "body",
    "create",
    "object",
    "option",
    "options",
    "param",
    "parameters",
    "params",
    "properties",
    "request",
    "return",
    "union",
];

/// The words of a name, in lower case.
pub(crate) fn words(text: &str) -> Vec<String> {
    text.to_snake_case().split('_').filter(|word| !word.is_empty()).map(str::to_owned).collect()
}

pub(crate) fn is_filler(word: &str) -> bool {
    FILLERS.contains(&word)
}

/// The words that say what a type is about: `chat` and `tool` for `CreateChatToolRequest_V2`.
pub(super) fn essence(name: &str) -> Vec<String> {
    let is_edition = |part: &str| part.len() <= 3 && !part.contains(char::is_lowercase);
    let bare = name.rsplit_once(['_', '-']).filter(|(_, last)| is_edition(last));
    let mut kept = words(bare.map_or(name, |(bare, _)| bare));
    kept.retain(|word| !is_filler(word) && word.starts_with(char::is_alphabetic));
    if kept.is_empty() { words(name) } else { kept }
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
pub(super) fn last_words(name: &str) -> String {
    let words = essence(name);
    snake(&words[words.len().saturating_sub(2)..].join("_"))
}

/// The name for something of an owner's. The owner loses the words that would be said twice.
pub(super) fn compound(owner: &[String], noun: &[String]) -> String {
    let mut kept: Vec<&String> = Vec::new();
    for word in owner {
        if !kept.iter().copied().chain(noun).any(|other| stem(other) == stem(word)) {
            kept.push(word);
        }
    }
    kept.into_iter().chain(noun).map(|word| pascal(word)).collect()
}

pub(super) fn pascal(text: &str) -> String {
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

/// The word for a string of the spec, which may be empty.
pub(super) fn value_word(value: &str) -> &str {
    if value.is_empty() { "empty" } else { value }
}

/// Text to go between backticks.
pub(crate) fn plain(text: &str) -> String {
    text.replace('`', "")
}

/// A word as it is compared with others: in the singular.
pub(crate) fn stem(word: &str) -> String {
    singular(word).unwrap_or_else(|| word.to_owned())
}

/// `None` if the name is no plural.
pub(super) fn singular(name: &str) -> Option<String> {
    let ends = |endings: &[&str]| endings.iter().any(|ending| name.ends_with(ending));
    if let Some(stem) = name
        .strip_suffix("ies")
        .filter(|_| !ends(&["eries", "ookies", "ovies"]) || ends(&["ueries", "iveries"]))
    {
        return Some(format!("{stem}y"));
    }
    if ends(&["sses", "xes", "tches", "shes", "tuses", "liases"]) {
        return name.strip_suffix("es").map(str::to_owned);
    }
    name.strip_suffix('s')
        .filter(|stem| stem.len() > 1 && !ends(&["ss", "us", "is", "ias", "nvas", "eries", "ytes"]))
        .map(str::to_owned)
}

pub(super) fn plural(name: &str) -> String {
    let after_consonant = |rest: &&str| !rest.ends_with(['a', 'e', 'i', 'o', 'u']);
    match name.strip_suffix('y').filter(after_consonant) {
        Some(rest) => format!("{rest}ies"),
        None if singular(name).is_some() => name.to_owned(),
        None if ["s", "x", "ch", "sh"].iter().any(|end| name.ends_with(end)) => format!("{name}es"),
        None => format!("{name}s"),
    }
}
