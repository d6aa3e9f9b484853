//! Says what is wrong with a config in its own terms, where the YAML reader knows no key or cause.

use std::fmt;

use serde::de::{MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer};

use super::position::ConfigPosition;
use super::values::{Entry, Located};

/// A clearer place and message than those of the reader, if there are any.
pub(super) fn clarify(
    text: &str,
    at: ConfigPosition,
    message: &str,
) -> Option<(ConfigPosition, String)> {
    if let Some(line) = fence(text, at) {
        let message = "this line is a Markdown code fence, and not YAML; keep only the lines \
                       between the fences";
        return Some((ConfigPosition { line, column: 1 }, message.to_owned()));
    }
    let Ok(root) = serde_saphyr::from_str::<Located<Node>>(text) else {
        return unquoted(text, at).map(|message| (at, message));
    };
    let mut places = Vec::new();
    root.value.list(root.position, "the config", "", &mut places);
    let is_about_null =
        ["null", "unit value", "`~`", "must follow"].iter().any(|it| message.contains(it));
    if is_about_null {
        // The reader points at the key of an empty value, or just past it.
        let empty = places.iter().filter(|it| it.is_empty && it.position.line == at.line);
        let place = empty.min_by_key(|it| it.position.column.abs_diff(at.column))?;
        let remedy = match message.contains("reason") {
            true => "a reason must follow the colon",
            false => "give it one, or remove it",
        };
        return Some((at, format!("{} has no value; {remedy}", place.name)));
    }
    let wanted = match message {
        "expected mapping start" => "a mapping, with lines such as `key: value`",
        "expected sequence start" => "a sequence, such as `[a, b]`",
        _ if message.starts_with("expected string") => "a single value",
        _ => return None,
    };
    let place = places.iter().find(|it| it.position == at)?;
    Some((at, format!("{} must be {wanted}", place.name)))
}

/// The line of the first fence. An indented one may be part of a text, unless the fault is there.
fn fence(text: &str, fault: ConfigPosition) -> Option<u32> {
    let is_fence = |line: &str| line.starts_with("```") || line.starts_with("~~~");
    let mut lines = text.lines().zip(1..);
    let found = lines.find(|&(line, number)| {
        is_fence(line) || (number == fault.line && is_fence(line.trim_start()))
    });
    found.map(|(_, number)| number)
}

/// Patterns often start with a character that means something else in YAML.
fn unquoted(text: &str, at: ConfigPosition) -> Option<String> {
    let line = text.lines().nth(at.line as usize - 1)?;
    let first = line.chars().nth(at.column as usize - 1).filter(|it| "*@`".contains(*it))?;
    Some(format!("a key or value that starts with `{first}` must be in quotes"))
}

/// The outline of any YAML.
enum Node {
    Empty,
    Scalar,
    Sequence(Vec<Located<Node>>),
    Mapping(Vec<Entry<Located<Node>>>),
}

/// A value of the config.
struct Place {
    /// Such as "`overlay.scope`" or "an item of `base`".
    name: String,
    position: ConfigPosition,
    is_empty: bool,
}

impl Node {
    /// Adds this value and all in it, the outer ones first. `path` is that of its keys.
    fn list(&self, position: ConfigPosition, name: &str, path: &str, places: &mut Vec<Place>) {
        let is_empty = matches!(self, Self::Empty);
        places.push(Place { name: name.to_owned(), position, is_empty });
        match self {
            Self::Empty | Self::Scalar => {}
            Self::Sequence(items) => {
                for item in items {
                    item.value.list(item.position, &format!("an item of {name}"), path, places);
                }
            }
            Self::Mapping(entries) => {
                for Entry { key, value, .. } in entries {
                    let path = if path.is_empty() { key.clone() } else { format!("{path}.{key}") };
                    value.value.list(value.position, &format!("`{path}`"), &path, places);
                }
            }
        }
    }
}

impl<'de> Deserialize<'de> for Node {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NodeVisitor)
    }
}

struct NodeVisitor;

macro_rules! scalars {
    ($($method:ident($ty:ty),)*) => {
        $(fn $method<E>(self, _: $ty) -> Result<Node, E> {
            Ok(Node::Scalar)
        })*
    };
}

impl<'de> Visitor<'de> for NodeVisitor {
    type Value = Node;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("any value")
    }

    scalars! { visit_bool(bool), visit_i64(i64), visit_u64(u64), visit_f64(f64), visit_str(&str), }

    fn visit_unit<E>(self) -> Result<Node, E> {
        Ok(Node::Empty)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut sequence: A) -> Result<Node, A::Error> {
        let items = std::iter::from_fn(|| sequence.next_element().transpose());
        items.collect::<Result<_, _>>().map(Node::Sequence)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Node, A::Error> {
        let mut entries = Vec::new();
        while let Some((Located { value: key, position }, value)) = map.next_entry()? {
            entries.push(Entry { key, position, value });
        }
        Ok(Node::Mapping(entries))
    }
}
