//! How the generator turns a name from the spec into one in C#.

/// The words that the generator writes in capitals. A word comes before any shorter word that it starts
/// with.
const ACRONYMS: [(&str, &str); 7] = [
    ("Ipv4", "IPv4"),
    ("Ipv6", "IPv6"),
    ("IpV4", "IPv4"),
    ("IpV6", "IPv6"),
    ("Ip", "IP"),
    ("Db", "DB"),
    ("Os", "OS"),
];

/// Drops underscores and what C# does not allow, and gives the first letter and the one after each gap a capital.
pub(crate) fn identifier(name: &str) -> String {
    let starts_with_digit = name.starts_with(char::is_numeric);
    let name = match starts_with_digit {
        true => name,
        false => name.trim_start_matches(|c: char| c != '_' && !unicode_ident::is_xid_start(c)),
    };
    let words = name.split(|c: char| c == '_' || !unicode_ident::is_xid_continue(c));
    let prefix = if starts_with_digit { "_" } else { "" };
    prefix.to_owned() + &words.map(capitalized).collect::<String>()
}

/// An identifier as the name of a member or an enum.
pub(super) fn with_acronyms(name: &str) -> String {
    let (mut spelled, mut rest) = (String::new(), name);
    while let Some(first) = rest.chars().next() {
        let found = ACRONYMS.iter().find_map(|(word, acronym)| {
            let after = rest.strip_prefix(word)?;
            after.chars().next().is_none_or(char::is_uppercase).then_some((*acronym, after))
        });
        let (start, after) = found.unwrap_or(rest.split_at(first.len_utf8()));
        spelled += start;
        rest = after;
    }
    spelled
}

/// An identifier as the name of a model.
pub(super) fn as_model(name: &str) -> String {
    let name = with_acronyms(name);
    name.strip_suffix("Response").map(|start| format!("{start}Result")).unwrap_or(name)
}

/// Whether the generator may rename a date, as it turns `CreatedAt` into `CreatedOn`.
pub(super) fn is_renamed_as_date(name: &str) -> bool {
    ["At", "Date", "On", "Time", "TimeStamp", "Timestamp"].iter().any(|end| name.ends_with(end))
}

/// A dotted namespace. The generator keeps clear of three types that its own code uses, and of its clients.
pub(super) fn as_namespace(dotted: &str, is_client: impl Fn(&str) -> bool) -> String {
    let part = |part| match identifier(part) {
        name if matches!(name.as_str(), "Array" | "Enum" | "Type") || is_client(&name) => {
            format!("_{name}")
        }
        name => name,
    };
    dotted.split('.').map(part).collect::<Vec<_>>().join(".")
}

/// A word of a name that the emitter makes up, in which `HTTPThing` is `HttpThing`.
pub(super) fn pascal_case(name: &str) -> String {
    let letters: Vec<char> = name.chars().collect();
    let mut spelled = String::new();
    for (index, &letter) in letters.iter().enumerate().filter(|(_, c)| c.is_alphanumeric()) {
        let before = index.checked_sub(1).map(|index| letters[index]);
        let precedes_lowercase = letters.get(index + 1).is_some_and(|c| c.is_lowercase());
        let starts_word = before.is_none_or(|before| {
            !before.is_alphanumeric()
                || (letter.is_uppercase() && (!before.is_uppercase() || precedes_lowercase))
        });
        match starts_word {
            true => spelled.extend(letter.to_uppercase()),
            false => spelled.extend(letter.to_lowercase()),
        }
    }
    spelled
}

/// .NET changes one character for one, so `ß` stays as it is.
fn capitalized(word: &str) -> String {
    let mut letters = word.chars();
    let first = letters.next().map(|first| match first.to_uppercase() {
        mut capital if capital.len() == 1 => capital.next().unwrap_or(first),
        _ => first,
    });
    first.into_iter().chain(letters).collect()
}
