//! After any edits, the analysis of one file says what a cold check of the project says of it.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use tsp_unions_documents::Document;
use tsp_unions_lint::project::FileId;
use tsp_unions_lint::semantic::{Dependencies, Program};
use tsp_unions_lint::{Audience, Diagnostic};

use crate::*;

const HTTP: &str = "import \"@typespec/http\";\nusing Http;\nnamespace Shop;\n";
const HEADS: [(&str, &str); 5] = [
    (
        "main.tsp",
        "import \"./a.tsp\";\nimport \"./b.tsp\";\nimport \"./c.tsp\";\nnamespace Shop;\n",
    ),
    ("a.tsp", HTTP),
    ("b.tsp", HTTP),
    ("c.tsp", HTTP),
    (
        "client.tsp",
        "import \"./main.tsp\";\nimport \"@azure-tools/typespec-client-generator-core\";\n\
         using Azure.ClientGenerator.Core;\nusing Shop;\nnamespace Shop.Client;\n",
    ),
];

/// `$` is the statement's own name, `%` any name, `~` a property's, `^` a type, and `*` some members.
const STATEMENTS: &[&str] = &[
    "model $ { * }",
    "model $ { * }",
    "model $ { type: \"$\"; * }",
    "@doc(\"Doc.\") model $ { type: \"$\"; * }",
    "@discriminator(\"type\") model $ { type: string; * }",
    "model $ extends % { type: \"$\"; * }",
    "model $ is % { * }",
    "@error model $ { @statusCode code: 400; * }",
    "@withOptionalProperties model $ { * }",
    "@usage(Usage.output) model $ { * }",
    "union $ { ^, ^ }",
    "union $ { p: ^, q: ^, % }",
    "@discriminated union $ { p: %, q: % }",
    "alias $ = ^;",
    "alias $ = % | %;",
    "alias $ = { * };",
    "enum $ { p, q: \"x\" }",
    "enum $ { ...%, type }",
    "scalar $ extends string;",
    "scalar $ extends %;",
    "const $ = \"type\";",
    "const $: \"a\" | int32 = \"a\";",
    "model $<T = ^> { value: T | ^; ...T }",
    "op $(~: ^): ^;",
    "op $(...%): % | %;",
    "interface $ { get(@body body: %): ^; }",
    "namespace Inner { model $ { * } }",
    "@@Azure.ClientGenerator.Core.alternateType(%.~, ^);",
    "@@Azure.ClientGenerator.Core.alternateType(%, %);",
    "@@encodedName(%.~, \"application/json\", %);",
    "@@visibility(%.~, Lifecycle.Read);",
    "@@discriminator(%, %);",
    "@@Azure.ClientGenerator.Core.alternateType(%.~::type.~, %);",
    "@@Azure.ClientGenerator.Core.usage(%, Azure.ClientGenerator.Core.Usage.output);",
    "@@Azure.ClientGenerator.Core.scope(%, \"python\");",
    "@@error(%);",
    "model $<T> extends % { value: T | ^ }",
    "model $<T> extends T { * }",
    "alias $<T> = T | ^;",
    "op $ is %;",
    "interface $ extends % { put(~: ^): % | ^; }",
    "// A comment.",
];
const MEMBERS: &[&str] = &[
    "",
    "~: ^;",
    "~?: ^; *",
    "~: ^; *",
    "~: % | %; *",
    "...%; *",
    "@Azure.ClientGenerator.Core.alternateType(^) ~: ^;",
    "@visibility(Lifecycle.Create) ~: ^;",
    "#suppress \"tsp-unions/non-discriminated-union\" \"Fine.\"\n ~: ^; *",
];
const TYPES: &[&str] = &[
    "%",
    "%",
    "%",
    "string",
    "int32",
    "\"a\"",
    "%[]",
    "Record<^>",
    "^ | ^",
    "% | %",
    "% | string[]",
    "% | null",
    "(^ | ^)[]",
    "{ * }",
    "%.~",
    "%.~::type",
    "% & %",
    "%<^>",
    "typeof %",
    "Inner.%",
];
const RARE_TYPES: &[&str] =
    &["MergePatchUpdate<%>", "HttpPart<^>", "PickProperties<%, %>", "union { %, % }", "[%, ^]"];
const NAMES: &[&str] = &[
    "A", "B", "C", "D", "E", "F", "G", "H", "I", "J", "K", "L", "M", "N", "O", "P", "Q", "R", "S",
    "U",
];

fn statement(name: &str, choices: &[Index]) -> String {
    let mut choices = choices.iter();
    let mut pick =
        |options: &[&'static str], plain| choices.next().map_or(plain, |it| *it.get(options));
    let mut text = pick(STATEMENTS, "").replace('$', name);
    while let Some(at) = text.find(['%', '~', '^', '*']) {
        let part = match &text[at..=at] {
            "%" => pick(NAMES, "A"),
            "~" => pick(&["p", "q", "type"], "p"),
            "*" => pick(MEMBERS, ""),
            _ => pick(&[TYPES, TYPES, TYPES, RARE_TYPES].concat(), "string"),
        };
        text.replace_range(at..=at, part);
    }
    text + "\n"
}

#[derive(Clone, Debug)]
enum Edit {
    /// Another statement, under the same name.
    Rewrite(Vec<Index>),
    /// Other members or types, in the same kind of statement.
    Vary(Vec<Index>),
    /// Takes it out, or puts it back.
    Toggle,
    /// Types something into it, and takes that back.
    Type(Index, &'static str),
}

fn choices() -> impl Strategy<Value = Vec<Index>> {
    prop::collection::vec(any::<Index>(), 14)
}

fn edit() -> impl Strategy<Value = Edit> {
    let keys =
        ["x", " ", "\n", ";", "{", "}", "\"", "|", "/*", "//", "é", " | null", "@", "(", "model "];
    prop_oneof![
        choices().prop_map(Edit::Rewrite),
        choices().prop_map(Edit::Vary),
        Just(Edit::Toggle),
        (any::<Index>(), select(keys.to_vec())).prop_map(|(at, key)| Edit::Type(at, key)),
    ]
}

fn with_text(project: &Project, name: &str, text: &str) -> Project {
    let mut project = project.clone();
    let file = project.files.iter_mut().find(|file| project.root.join(name) == *file.path).unwrap();
    file.document = Arc::new(Document::new(text));
    project
}

/// A project that is being edited.
struct Session {
    project: Arc<Project>,
    dependencies: Dependencies,
    /// How many files were analysed alone, and how many needed the whole project.
    alone: usize,
    declined: usize,
}

impl Session {
    fn new(files: &[(&str, &str)]) -> Self {
        let project = Arc::new(Project::from_sources(files).unwrap());
        let dependencies = Dependencies::new(project.clone());
        let mut session = Self { project, dependencies, alone: 0, declined: 0 };
        session.compare();
        session
    }

    fn edit(&mut self, file: &str, text: &str) {
        self.project = Arc::new(with_text(&self.project, file, text));
        self.dependencies.update(self.project.clone());
        self.compare();
    }

    fn compare(&mut self) {
        let whole = Analysis::new(self.project.clone());
        let linter = Linter::new().with_compiler_errors(Audience::Editor);
        let all = linter.run(&whole).unwrap();
        let own = || self.project.iter().filter(|(_, file)| file.origin.is_project());
        for (file, source) in own() {
            let Some(part) = alone(&self.dependencies, file) else {
                self.declined += 1;
                continue;
            };
            self.alone += 1;
            let program = Program::around(&self.dependencies, file).unwrap().into();
            let found = linter.run_on_file(&program).unwrap();
            let (part, whole) = (describe(&part, &found, file), describe(&whole, &all, file));
            let texts = || own().map(|(_, it)| it.document.text()).collect::<Vec<_>>().join("\n");
            assert!(part == whole, "{}\nin {:?}\n{part:#?}\n{whole:#?}", texts(), source.path);
        }
    }
}

fn alone(dependencies: &Dependencies, file: FileId) -> Option<Analysis> {
    Analysis::of_file(Program::around(dependencies, file)?.into())
}

/// All that a user can learn about a file without asking for a fix.
fn describe(analysis: &Analysis, found: &[Diagnostic], file: FileId) -> Vec<String> {
    let program = analysis.program();
    let sites = analysis.sites_in(file).iter().map(|site| {
        let overlay = site.overlay.map(|id| program[id].location);
        format!("{:?} {overlay:?} {:?} {}", site.place, site.direction, analysis.tier_reason(site))
    });
    let found = found.iter().filter(|it| it.file == Some(file));
    let found = found.map(|it| format!("{:?} {} {:?}", it.span, it.message, it.related));
    sites.chain(found).collect()
}

fn cases() -> u32 {
    std::env::var("PROPTEST_CASES").ok().and_then(|count| count.parse().ok()).unwrap_or(30)
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(11), failure_persistence: None, max_shrink_iters: 200,
        ..Config::with_cases(cases())
    })]

    #[test]
    fn after_any_edits_a_file_has_the_diagnostics_of_a_cold_check(
        mut choices in prop::collection::vec(choices(), NAMES.len() + 2),
        edits in prop::collection::vec((any::<Index>(), edit()), 1..12),
    ) {
        // The last two repeat a name.
        let name = |index: usize| NAMES[index % NAMES.len()];
        let mut lines: Vec<_> = choices.iter().enumerate().map(|(index, it)| statement(name(index), it)).collect();
        lines[NAMES.len()..].fill(String::new());
        let home = |index: usize| index % HEADS.len();
        let text = |lines: &[String], file: usize| {
            let own = lines.iter().enumerate().filter(|&(index, _)| home(index) == file);
            own.fold(HEADS[file].1.to_owned(), |text, (_, line)| text + line)
        };
        let texts = [0, 1, 2, 3, 4].map(|file| text(&lines, file));
        let mut session = Session::new(&[0, 1, 2, 3, 4].map(|file| (HEADS[file].0, &*texts[file])));
        for (at, edit) in edits {
            let index = at.index(lines.len());
            let file = home(index);
            match edit {
                Edit::Rewrite(new) => choices[index] = new,
                Edit::Vary(new) => choices[index][1..].copy_from_slice(&new[1..]),
                Edit::Toggle if lines[index].is_empty() => {}
                Edit::Toggle => {
                    lines[index].clear();
                    session.edit(HEADS[file].0, &text(&lines, file));
                    continue;
                }
                Edit::Type(at, key) => {
                    let at = at.index(lines[index].len() + 1);
                    lines[index].insert_str(at, key);
                    session.edit(HEADS[file].0, &text(&lines, file));
                }
            }
            lines[index] = statement(name(index), &choices[index]);
            session.edit(HEADS[file].0, &text(&lines, file));
        }
    }
}

const MAIN: (&str, &str) = ("main.tsp", "import \"./a.tsp\";\nimport \"./b.tsp\";\n");

#[test]
fn each_kind_of_edit_needs_only_a_part_of_the_project() {
    let b = "model Far { size: string | int32; }\nop read(): Order;\n";
    let mut session = Session::new(&[MAIN, ("a.tsp", "model Order {}"), ("b.tsp", b)]);
    for text in [
        "model Order { size: string | int32; }",
        "model Order {}\nop write(size: string | int32): Order;",
        "model Box<T> { size: T | int32; }\nmodel Order is Box<string>;",
        "model Order { size: string | int32; }\n@@visibility(Order.size, Lifecycle.Read);",
    ] {
        session.edit("a.tsp", text);
        let file = session.project.file_at(&session.project.root.join("a.tsp")).unwrap();
        let part = alone(&session.dependencies, file).unwrap();
        let program = Arc::new(Program::around(&session.dependencies, file).unwrap());
        let mut names = part.program().models().filter_map(|(_, it)| it.header.name.as_deref());
        assert!(!names.any(|name| name == "Far"), "{text}");
        assert_eq!(Linter::new().run_on_file(&program).unwrap().len(), 1, "{text}");
    }
    assert_eq!((session.alone, session.declined), (15, 0));
}

#[test]
fn a_cycle_needs_the_whole_project() {
    let session =
        Session::new(&[MAIN, ("a.tsp", "alias A = B | int32;"), ("b.tsp", "alias B = A;")]);
    assert_eq!((session.alone, session.declined), (1, 2));
}

#[test]
#[allow(deprecated)]
fn a_revised_analysis_is_that_of_the_edited_project() {
    let before = analyse(&[("main.tsp", "model A {}")]);
    let project = with_text(before.project(), "main.tsp", "model A { b: string | int32; }");
    assert_eq!(before.revised(project).sites().len(), 1);
}
