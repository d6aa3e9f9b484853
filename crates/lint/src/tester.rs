//! Tests a rule on source text, as the compiler's `createLinterRuleTester` does.
#![allow(clippy::missing_panics_doc, reason = "every check panics when it fails")]

use tsp_unions_project::{Config, Project};
use tsp_unions_unions::Analysis;

use crate::{Diagnostic, Fix, Library, Linter, Rule, SYNTAX_ERROR};

/// The line that starts another file in a test's source.
const FILE_MARK: &str = "// file: ";

/// Runs one rule on projects that exist only in memory.
#[derive(Clone, Debug)]
pub struct RuleTester {
    linter: Linter,
    id: String,
    options: String,
}

/// What a rule reports for one source.
#[derive(Debug)]
pub struct Expectation<'a> {
    tester: &'a RuleTester,
    analysis: Analysis,
    diagnostics: Vec<Diagnostic>,
}

/// The files that a fix has changed.
#[derive(Debug)]
pub struct Applied {
    files: Vec<(String, String)>,
}

impl RuleTester {
    /// A tester for a rule of the library with this name.
    pub fn new<R: Rule>(library: &str) -> Self {
        Self::with_linter(
            Linter { libraries: vec![Library::new(library).rule::<R>()], audience: None },
            format!("{library}/{}", R::META.name),
        )
    }

    /// A tester for the rule of a linter that has this id.
    pub fn with_linter(linter: Linter, id: impl Into<String>) -> Self {
        Self { linter, id: id.into(), options: "true".to_owned() }
    }

    /// Gives the rule options, as a YAML mapping in braces.
    #[must_use]
    pub fn options(self, options: &str) -> Self {
        Self { options: options.to_owned(), ..self }
    }

    /// Runs the rule on `main.tsp`. A line such as `// file: client.tsp` starts another file.
    #[track_caller]
    pub fn expect(&self, source: &str) -> Expectation<'_> {
        let mut files = vec![("main.tsp", String::new())];
        for line in source.split_inclusive('\n') {
            match (line.trim_start().strip_prefix(FILE_MARK), files.last_mut()) {
                (Some(name), _) => files.push((name.trim(), String::new())),
                (None, Some((_, text))) => text.push_str(line),
                (None, None) => {}
            }
        }
        if files.len() > 1 && files[0].1.trim().is_empty() {
            files.remove(0);
        }
        let own = files
            .iter()
            .position(|(name, _)| *name == Config::FILE_NAME)
            .map(|index| files.remove(index).1)
            .unwrap_or_default();
        files.push((
            Config::FILE_NAME,
            format!("{own}\nlinter:\n  enable:\n    {}: {}\n", self.id, self.options),
        ));
        let files: Vec<_> = files.iter().map(|(name, text)| (*name, text.as_str())).collect();
        self.check(
            Project::from_sources(&files)
                .unwrap_or_else(|error| panic!("the project does not load: {error}")),
        )
    }

    #[track_caller]
    fn check(&self, project: Project) -> Expectation<'_> {
        let analysis = Analysis::new(project);
        let mut diagnostics = self.linter.run(&analysis).unwrap_or_else(|error| panic!("{error}"));
        if let Some(error) = diagnostics.iter().find(|diagnostic| diagnostic.code == SYNTAX_ERROR) {
            panic!(
                "{}:{}: {}\n{}",
                error.path.display(),
                error.start.line + 1,
                error.message,
                error.source(analysis.project())
            );
        }
        diagnostics.retain(|diagnostic| diagnostic.code == self.id);
        Expectation { tester: self, analysis, diagnostics }
    }
}

impl Expectation<'_> {
    /// The rule's diagnostics, for checks of the test's own.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The fixes of the first diagnostic.
    pub fn fixes(&self) -> Vec<Fix> {
        self.diagnostics
            .first()
            .map(|diagnostic| diagnostic.fixes(&self.analysis))
            .unwrap_or_default()
    }

    /// Checks that the rule reports nothing.
    #[track_caller]
    pub fn to_be_valid(&self) {
        self.to_emit_diagnostics(&[]);
    }

    /// Checks the reports in order: each is the text that it is on, and a part of its message.
    /// Also applies every fix, and fails if one breaks the syntax or leaves its diagnostic standing.
    #[track_caller]
    pub fn to_emit_diagnostics(&self, expected: &[(&str, &str)]) -> &Self {
        let project = self.analysis.project();
        let actual: Vec<_> = self
            .diagnostics
            .iter()
            .map(|found| (&found.source(project)[found.span.range()], found.message.as_str()))
            .collect();
        let agrees = |(actual, expected): (&(&str, &str), &(&str, &str))| {
            actual.0 == expected.0 && actual.1.contains(expected.1)
        };
        assert!(
            actual.len() == expected.len() && actual.iter().zip(expected).all(agrees),
            "expected {expected:#?}\nfound {actual:#?}"
        );
        for diagnostic in &self.diagnostics {
            for fix in diagnostic.fixes(&self.analysis) {
                self.apply(diagnostic, &fix);
            }
        }
        self
    }

    /// Applies the fix with this id, of the first diagnostic that has it.
    #[track_caller]
    pub fn apply_code_fix(&self, id: &str) -> Applied {
        let fixes = self.diagnostics.iter().flat_map(|diagnostic| {
            let fixes = diagnostic
                .fixes(&self.analysis)
                .into_iter()
                .chain(diagnostic.ignore_fix(&self.analysis));
            fixes.map(move |fix| (diagnostic, fix))
        });
        let fixes: Vec<_> = fixes.collect();
        let Some((diagnostic, fix)) = fixes.iter().find(|(_, fix)| fix.id == id) else {
            let offered: Vec<_> = fixes.iter().map(|(_, fix)| &fix.id).collect();
            panic!(
                "no fix `{id}` among {offered:?}; one that writes to a base file such as main.tsp is never offered"
            );
        };
        self.apply(diagnostic, fix)
    }

    #[track_caller]
    fn apply(&self, diagnostic: &Diagnostic, fix: &Fix) -> Applied {
        let project = self.analysis.project();
        let texts: Vec<_> =
            fix.edits.iter().map(|edit| (edit.path.clone(), edit.new_text())).collect();
        let mut files: Vec<_> =
            texts.iter().map(|(path, text)| (project.relative(path), text.clone())).collect();
        files.sort();
        let after = self.tester.check(
            project
                .with_texts(texts)
                .unwrap_or_else(|error| panic!("the fixed project does not load: {error}")),
        );
        let count = |all: &[Diagnostic]| {
            all.iter()
                .filter(|other| {
                    (&other.subject, &other.message) == (&diagnostic.subject, &diagnostic.message)
                })
                .count()
        };
        assert!(
            count(&after.diagnostics) < count(&self.diagnostics),
            "the fix `{}` does not settle `{}`:\n{files:#?}",
            fix.id,
            diagnostic.subject
        );
        Applied { files }
    }
}

impl Applied {
    /// The text of the changed file, or of each after its `// file:` line if there are several.
    pub fn text(&self) -> String {
        match &self.files[..] {
            [(_, text)] => text.clone(),
            files => {
                files.iter().map(|(name, text)| format!("{FILE_MARK}{name}\n{text}")).collect()
            }
        }
    }

    /// Checks [`text`](Self::text), apart from blank lines at its ends.
    #[track_caller]
    pub fn to_equal(&self, expected: &str) {
        let actual = self.text();
        assert!(actual.trim() == expected.trim(), "the fix gives\n{actual}\nand not\n{expected}");
    }
}
