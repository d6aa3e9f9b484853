//! An analysis that is revised after each edit says all that a new one says.

#![allow(deprecated)]
use std::fmt::Write;
use std::sync::Arc;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};
use tsp_unions_documents::Document;
use tsp_unions_lint::semantic::Type;
use tsp_unions_lint::unions::Inventory;
use tsp_unions_syntax::ast::ExprId;

use crate::*;

const HEADS: [(&str, &str); 3] = [
    (
        "main.tsp",
        "import \"@typespec/http\";\nimport \"./parts.tsp\";\nusing Http;\nnamespace Shop;\n",
    ),
    ("parts.tsp", "namespace Shop;\n"),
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
    "// A comment.",
];
const MEMBERS: &[&str] = &[
    "",
    "~: ^;",
    "~?: ^; *",
    "~: ^; *",
    "~: % | %; *",
    "...%; *",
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
const RARE_TYPES: &[&str] = &["HttpPart<^>", "PickProperties<%, %>", "union { %, % }", "[%, ^]"];
const NAMES: &[&str] = &["A", "B", "C", "D", "E", "F", "G", "H", "I", "J", "K", "L", "M", "N"];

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

/// All that a user can learn from an analysis, with places for handles.
fn describe(analysis: &Analysis) -> String {
    let (program, mut out) = (analysis.program(), String::new());
    let is_own = |file| analysis.project().file(file).origin.is_project();
    let name = |ty| format!("{} {:?}", program.display(ty), program.location(ty));
    let whole = |ty| {
        let decorators = program.decorators(ty).into_iter().map(|id| &program[id]);
        let decorators: Vec<_> = decorators
            .map(|it| {
                let written = |expr: ExprId| program.ast(it.location.file)[expr].span;
                let args: Vec<_> =
                    it.args.iter().map(|arg| (name(arg.ty), written(arg.expr))).collect();
                (it.location, it.declaration, args)
            })
            .collect();
        format!(
            "{} {:?} {:?} {decorators:?}",
            name(ty),
            analysis.direction(ty),
            program.problem(ty)
        )
    };
    let mut line = |text: String| writeln!(out, "{text}").unwrap();
    for &(decl, ty) in program.declarations() {
        line(format!("{decl:?} {}", whole(ty)));
    }
    for (id, model) in program.models().filter(|(_, model)| is_own(model.header.syntax.file())) {
        let derived: Vec<_> = model.derived.iter().map(|&id| name(Type::Model(id))).collect();
        line(format!("{} {derived:?}", whole(Type::Model(id))));
        for id in program.all_properties(id) {
            line(format!("  {}: {}", whole(Type::Property(id)), whole(program[id].ty)));
        }
    }
    for it in program.augmentations() {
        line(format!("{:?} {:?} {}", it.location, it.target_span, name(it.target)));
    }
    let references =
        program.references().iter().map(|it| (it.location, it.definition, name(it.ty)));
    line(format!("{:#?}", references.collect::<std::collections::BTreeSet<_>>()));
    for site in analysis.sites() {
        let overlay = site.overlay.map(|id| program[id].location);
        line(format!("{:?} {overlay:?} {}", site.place, analysis.tier_reason(site)));
    }
    let mut inventory = Inventory::new(true);
    inventory.add(
        analysis,
        analysis.project().iter().map(|(id, _)| id).filter(|&id| is_own(id)),
        |_| String::new(),
    );
    line(serde_json::to_string_pretty(&inventory).unwrap());
    for found in Linter::new().run(analysis).unwrap() {
        line(format!("{:?} {:?} {} {:?}", found.file, found.span, found.message, found.related));
        for fix in found.fixes(analysis) {
            fix.edits.iter().for_each(|edit| line(format!("{}\n{}", fix.title, edit.new_text())));
        }
    }
    out
}

#[track_caller]
fn revised(analysis: Analysis, file: &str, text: &str) -> Analysis {
    let before = analysis.project().clone();
    let project = Arc::new(with_text(&before, file, text));
    let analysis = analysis.revised(project.clone());
    let (revised, new) = (describe(&analysis), describe(&Analysis::new(project)));
    if let Some((revised, new)) =
        revised.lines().chain([""]).zip(new.lines().chain([""])).find(|(a, b)| a != b)
    {
        let own = before.files.iter().filter(|file| file.origin.is_project());
        let texts: Vec<_> = own.map(|file| file.document.text()).collect();
        panic!("{}\n{file} is now:\n{text}\nrevised: {revised}\n    new: {new}", texts.join("\n"));
    }
    analysis
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(11), failure_persistence: None, max_shrink_iters: 200,
        ..Config::with_cases(40)
    })]

    #[test]
    fn after_any_edits_a_revised_analysis_equals_a_new_one(
        mut choices in prop::collection::vec(choices(), NAMES.len() + 2),
        edits in prop::collection::vec((any::<Index>(), edit()), 1..12),
    ) {
        // The last two repeat a name.
        let name = |index: usize| NAMES[index % NAMES.len()];
        let mut lines: Vec<_> = choices.iter().enumerate().map(|(index, it)| statement(name(index), it)).collect();
        lines[NAMES.len()..].fill(String::new());
        let home = |index: usize| [0, 1, 0, 1, 2][index % 5];
        let text = |lines: &[String], file: usize| {
            let own = lines.iter().enumerate().filter(|&(index, _)| home(index) == file);
            own.fold(HEADS[file].1.to_owned(), |text, (_, line)| text + line)
        };
        let texts = [0, 1, 2].map(|file| text(&lines, file));
        let mut analysis = analyse(&[0, 1, 2].map(|file| (HEADS[file].0, &*texts[file])));
        for (at, edit) in edits {
            let index = at.index(lines.len());
            let file = home(index);
            match edit {
                Edit::Rewrite(new) => choices[index] = new,
                Edit::Vary(new) => choices[index][1..].copy_from_slice(&new[1..]),
                Edit::Toggle if lines[index].is_empty() => {}
                Edit::Toggle => {
                    lines[index].clear();
                    analysis = revised(analysis, HEADS[file].0, &text(&lines, file));
                    continue;
                }
                Edit::Type(at, key) => {
                    let at = at.index(lines[index].len() + 1);
                    lines[index].insert_str(at, key);
                    analysis = revised(analysis, HEADS[file].0, &text(&lines, file));
                }
            }
            lines[index] = statement(name(index), &choices[index]);
            analysis = revised(analysis, HEADS[file].0, &text(&lines, file));
        }
    }
}

#[test]
fn a_statement_that_is_broken_by_the_text_beside_it_is_redone() {
    let sound = "model A { p: string | int32; }\nmodel F is A {  }\nmodel G { f: F | A; }\n";
    for broken in [sound.replace("{  }", "{  } | null"), sound.replace("model F", "@ model F")] {
        let analysis = revised(analyse(&[("main.tsp", sound)]), "main.tsp", &broken);
        revised(analysis, "main.tsp", sound);
    }
}
