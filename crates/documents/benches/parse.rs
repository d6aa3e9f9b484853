//! Times parsing every `.tsp` file under a folder (or one file), and typing in the largest of them.
//!
//! `cargo bench -p tsp-unions-documents -- FOLDER`, with an absolute path.

use std::error::Error;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{env, fs, io};

use tsp_unions_documents::{Change, Document, DocumentStore};

fn main() -> Result<(), Box<dyn Error>> {
    let Some(folder) = env::args().skip(1).find(|argument| !argument.starts_with('-')) else {
        println!("Name a folder of .tsp files to time.");
        return Ok(());
    };
    let mut files = Vec::new();
    collect(folder.as_ref(), &mut files)?;
    let bytes: usize = files.iter().map(|(_, text)| text.len()).sum();
    let parse_all = || files.iter().for_each(|(_, text)| drop(Document::new(&**text)));
    report(
        &format!("parse {} files, {bytes} bytes", files.len()),
        (0..21).map(|_| time(parse_all)),
    );

    let (path, text) = files.iter().max_by_key(|(_, text)| text.len()).ok_or("no .tsp files")?;
    println!("{}, {} bytes", path.display(), text.len());
    let store = DocumentStore::default();
    report("open", (0..21).map(|_| time(|| store.open(path, 0, &**text))));

    // A property is typed at the start of each of some bodies. Most of its states do not parse.
    let (mut sound, mut broken) = (Vec::new(), Vec::new());
    for (offset, _) in text.match_indices(" {\n").step_by(20) {
        let mut at = store.open(path, 0, &**text).position(offset as u32 + 2);
        for key in r#" typed?: "auto" | Record<string>[];"#.chars() {
            let change = Change { range: Some(at..at), text: key.into() };
            let start = Instant::now();
            let is_sound = store.change(path, 1, [change])?.ast().errors.is_empty();
            if is_sound { &mut sound } else { &mut broken }.push(start.elapsed());
            at.column += 1;
        }
    }
    report("edit that parses", sound);
    report("edit with a syntax error", broken);
    Ok(())
}

fn collect(path: &Path, files: &mut Vec<(PathBuf, String)>) -> io::Result<()> {
    if path.is_dir() {
        for entry in fs::read_dir(path)? {
            collect(&entry?.path(), files)?;
        }
    } else if path.extension().is_some_and(|extension| extension == "tsp") {
        files.push((path.into(), fs::read_to_string(path)?));
    }
    Ok(())
}

fn time<T>(run: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    std::hint::black_box(run());
    start.elapsed()
}

fn report(what: &str, times: impl IntoIterator<Item = Duration>) {
    let mut times: Vec<_> = times.into_iter().collect();
    times.sort();
    if let (Some(best), Some(median)) = (times.first(), times.get(times.len() / 2)) {
        println!("{what}: median {median:.2?}, best {best:.2?}");
    }
}
