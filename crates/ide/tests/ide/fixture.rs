//! A project written as one string.
//!
//! The text begins in `main.tsp`, and a line `//- path` starts another file. `$0` marks the cursor,
//! and `«…»` marks a span that a test expects. The marks are taken out before anything is parsed.

use tsp_unions_ide::Cursor;
use tsp_unions_project::{Location, Project};
use tsp_unions_semantic::Program;
use tsp_unions_syntax::Span;

pub struct Fixture {
    pub program: Program,
    /// The spans between `«` and `»`, sorted.
    pub marked: Vec<Location>,
    cursor: Option<Cursor>,
}

impl Fixture {
    pub fn new(fixture: &str) -> Self {
        let fixture = format!("main.tsp\n{fixture}");
        let files = fixture.split("//- ").map(|file| file.split_once('\n').unwrap());
        let files: Vec<_> = files.map(|(path, text)| (path, Marks::take(text))).collect();
        let sources: Vec<_> = files.iter().map(|(path, marks)| (*path, &*marks.text)).collect();
        let project = Project::from_sources(&sources).unwrap();

        let (mut cursor, mut marked) = (None, Vec::new());
        for (file, loaded) in project.iter() {
            let relative = project.relative(&loaded.path);
            let Some((_, marks)) = files.iter().find(|(path, _)| *path == relative) else {
                continue;
            };
            cursor = cursor.or(marks.cursor.map(|offset| Cursor { file, offset }));
            marked.extend(marks.spans.iter().map(|&span| Location { file, span }));
        }
        marked.sort();
        Self { program: Program::new(project), marked, cursor }
    }

    pub fn cursor(&self) -> Cursor {
        self.cursor.expect("no file of the project has a `$0`")
    }

    /// The text of the file that has the cursor.
    pub fn text(&self) -> &str {
        self.program.project().file(self.cursor().file).document.text()
    }

    /// Each location as `path:line:column text`, which reads well when a test fails.
    pub fn show(&self, locations: &[Location]) -> Vec<String> {
        let project = self.program.project();
        let show = |&location: &Location| {
            let file = project.file(location.file);
            let at = file.document.position(location.span.start);
            let (path, text) = (project.relative(&file.path), self.program.text(location));
            format!("{path}:{}:{} {text}", at.line + 1, at.column + 1)
        };
        locations.iter().map(show).collect()
    }
}

/// One file's text without its marks, and where they were.
#[derive(Default)]
struct Marks {
    text: String,
    cursor: Option<u32>,
    spans: Vec<Span>,
}

impl Marks {
    fn take(marked: &str) -> Self {
        let (mut marks, mut starts) = (Self::default(), Vec::new());
        for character in marked.replace("$0", "\0").chars() {
            let offset = marks.text.len() as u32;
            match character {
                '\0' => marks.cursor = Some(offset),
                '«' => starts.push(offset),
                '»' => marks.spans.push(Span::new(starts.pop().unwrap(), offset)),
                _ => marks.text.push(character),
            }
        }
        marks
    }
}

#[test]
fn marks_are_taken_out_of_each_file() {
    let fixture = Fixture::new("import \"./b.tsp\";\nalias A = «B»;\n//- b.tsp\nmodel «$0B» {}");
    assert_eq!(fixture.show(&fixture.marked), ["main.tsp:2:11 B", "b.tsp:1:7 B"]);
    assert_eq!(fixture.cursor(), Cursor { file: fixture.marked[1].file, offset: 6 });
}
