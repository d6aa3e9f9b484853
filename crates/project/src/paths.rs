use std::path::{Component, Path, PathBuf};

/// As many links as Linux follows before it calls a path a loop.
const MAX_LINKS: usize = 40;

/// The one spelling of a file: absolute, with no `.`, `..` or symbolic link. It need not exist.
///
/// Projects use this spelling, so open buffers must be stored under it.
pub fn normalize(path: &Path) -> PathBuf {
    follow_links(path).unwrap_or_else(|| clean(&absolute(path)))
}

/// The way from a folder to a path, with forward slashes. Both are absolute and normalised.
pub fn relative_path(folder: &Path, path: &Path) -> String {
    let shared = folder.components().zip(path.components()).take_while(|(a, b)| a == b).count();
    if shared == 0 {
        return path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/");
    }
    let up = folder.components().skip(shared).map(|_| "..".into());
    let down = path.components().skip(shared).map(|part| part.as_os_str().to_string_lossy());
    up.chain(down).collect::<Vec<_>>().join("/")
}

/// Where a write to `path` would land, dangling links included. `None` for a loop.
pub(crate) fn follow_links(path: &Path) -> Option<PathBuf> {
    let mut links_left = MAX_LINKS;
    follow(&absolute(path), &mut links_left)
}

fn follow(path: &Path, links_left: &mut usize) -> Option<PathBuf> {
    let existing = path.ancestors().find_map(|start| Some((start, canonical(start).ok()?)));
    let (start, mut real) = existing.unwrap_or((Path::new(""), PathBuf::new()));
    for part in path.components().skip(start.components().count()) {
        if part == Component::ParentDir {
            real.pop();
            continue;
        }
        real.push(part);
        match std::fs::read_link(&real) {
            Ok(target) => {
                *links_left = links_left.checked_sub(1)?;
                real = follow(&folder_of(&real).join(target), links_left)?;
            }
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => {}
            // A disk that ignores case still has one true spelling of the part that exists.
            Err(_) if matches!(part, Component::Normal(_)) => {
                real = canonical(&real).unwrap_or(real)
            }
            Err(_) => {}
        }
    }
    Some(real)
}

pub(crate) fn absolute(path: &Path) -> PathBuf {
    plain(std::path::absolute(path).unwrap_or_else(|_| path.to_owned()))
}

fn canonical(path: &Path) -> std::io::Result<PathBuf> {
    std::fs::canonicalize(path).map(plain)
}

/// Windows spells some paths with the prefix `\\?\`, and such a path lies in no folder that is
/// spelled without it. So the prefix always goes, however long the path: the standard library puts
/// it back for each call that needs it.
fn plain(path: PathBuf) -> PathBuf {
    let stripped = path.to_str().filter(|_| cfg!(windows)).and_then(without_verbatim_prefix);
    stripped.map_or(path, PathBuf::from)
}

fn without_verbatim_prefix(path: &str) -> Option<String> {
    let rest = path.strip_prefix(r"\\?\")?;
    match rest.strip_prefix(r"UNC\") {
        Some(share) => Some(format!(r"\\{share}")),
        // A volume with no drive letter has no other spelling.
        None => (rest.get(1..3) == Some(r":\")).then(|| rest.to_owned()),
    }
}

/// Takes out `.` and `..` without asking the disk, as the compiler does with an import.
pub(crate) fn clean(path: &Path) -> PathBuf {
    let mut cleaned = PathBuf::new();
    for part in path.components() {
        match part {
            Component::CurDir => {}
            Component::ParentDir => drop(cleaned.pop()),
            _ => cleaned.push(part),
        }
    }
    cleaned
}

/// Joins a path that a user wrote, with slashes of either kind.
pub(crate) fn join(folder: &Path, written: &str) -> PathBuf {
    clean(&folder.join(written.replace('\\', "/")))
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

pub(crate) fn is_typespec(path: &Path) -> bool {
    has_extension(path, "tsp")
}

/// As in the compiler, the case of an extension does not matter.
pub(crate) fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|found| found.eq_ignore_ascii_case(extension))
}

pub(crate) fn in_node_modules(path: &Path) -> bool {
    path.components().any(|part| part.as_os_str() == "node_modules")
}

#[cfg(test)]
mod tests {
    use super::without_verbatim_prefix;

    #[test]
    fn a_windows_path_loses_its_prefix_however_long_it_is() {
        let long = format!(r"C:\sdk\base\{}models.tsp", r"deep\".repeat(60));
        assert_eq!(without_verbatim_prefix(&format!(r"\\?\{long}")), Some(long));
        assert_eq!(without_verbatim_prefix(r"\\?\UNC\host\sdk"), Some(r"\\host\sdk".into()));
        assert_eq!(without_verbatim_prefix(r"\\?\Volume{1}\sdk"), None);
        assert_eq!(without_verbatim_prefix(r"C:\sdk"), None);
    }
}
