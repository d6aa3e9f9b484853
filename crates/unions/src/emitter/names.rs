//! Which names clash in the code that the C# generator writes.

/// The endings that the C# generator changes in a name, and what it makes of them.
const RENAMED: &[(&str, &str)] = &[("response", "result"), ("url", "uri")];

/// The members that every generated model or extensible enum has.
pub const GENERATED_MEMBERS: &[&str] = &["Equals", "GetHashCode", "GetType", "Patch", "ToString"];

/// A form of a name that is the same for two names which the SDK cannot have side by side. The
/// generator drops punctuation and changes some endings, and its file names may ignore case.
pub fn folded_name(name: &str) -> String {
    let mut name: String = match name.is_ascii() {
        true => name
            .chars()
            .filter(char::is_ascii_alphanumeric)
            .map(|c| c.to_ascii_lowercase())
            .collect(),
        false => {
            name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
        }
    };
    if let Some((old, new)) = RENAMED.iter().find(|(old, _)| name.ends_with(old)) {
        name.replace_range(name.len() - old.len().., new);
    }
    name
}
