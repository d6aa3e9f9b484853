//! The classifier, on projects written as one string.
//!
//! `//- path` starts a file. `//= 2; key=value; …` ends a line with a union: its category, and facts
//! from [`fact`]. Where a line has several unions, it is about the one that needs attention first.
//! Every union that is not correct must have such a comment. The labels are model-labelled.
#![allow(clippy::unwrap_used)]

mod categories;
mod direction;
mod inventory;
mod overlays;
mod presence;
mod reader;
mod remedies;
mod responses;
mod tags;
mod unresolved;

use tsp_unions_project::Project;
use tsp_unions_semantic::Type;
use tsp_unions_unions::{Analysis, Category, Correct, Remedy, Site};

/// What every fixture can use. Its own statements follow, in the global namespace.
const PRELUDE: &str = r#"import "@typespec/http"; import "@azure-tools/typespec-client-generator-core"; import "./prelude.tsp"; using Http; using Azure.ClientGenerator.Core;"#;
const MODELS: &str = r#"
model Cat { type: "cat"; lives: int32; }
model Dog { type: "dog"; breed: string; }
model Point { x: float32; y: float32; }
model Street { name: string; number: int32; }
@error model Problem { message: string; }
enum Level { low, high }
scalar slug extends string;
"#;

fn analyse(fixture: &str) -> Analysis {
    // Imports come before all other statements.
    let imports = fixture.lines().filter(|line| line.starts_with("import \"")).collect::<String>();
    let rest: Vec<_> =
        fixture.lines().map(|it| if it.starts_with("import \"") { "" } else { it }).collect();
    let fixture =
        format!("main.tsp\n{imports}{PRELUDE}{}\n//- prelude.tsp\n{MODELS}", rest.join("\n"));
    let files: Vec<_> = fixture.split("//- ").map(|file| file.split_once('\n').unwrap()).collect();
    Analysis::new(Project::from_sources(&files).unwrap())
}

#[track_caller]
fn check(fixture: &str) {
    let analysis = analyse(fixture);
    let (mut checked, mut faults) = (0, Vec::new());
    for (id, file) in analysis.project().iter().filter(|(_, file)| file.origin.is_project()) {
        assert_eq!(file.document.ast().errors, []);
        for (line, text) in (0..).zip(file.document.text().lines()) {
            let is_here =
                |site: &&Site| file.document.position(site.place.location.span.start).line == line;
            let is_fine = |site: &&Site| fact(&analysis, site, "category") == "correct";
            let site = analysis.sites_in(id).iter().filter(is_here).min_by_key(is_fine);
            let expected = text.split_once("//= ").map(|(_, expected)| expected);
            let Some(site) = site else {
                faults.extend(expected.map(|_| format!("{text}\n  has no union")));
                continue;
            };
            checked += usize::from(expected.is_some());
            for part in expected.unwrap_or("correct").split("; ") {
                let (key, value) = part.split_once('=').unwrap_or(("category", part));
                let found = fact(&analysis, site, key);
                faults.extend((found != value).then(|| format!("{text}\n  has {key}={found}")));
            }
        }
    }
    assert!(checked > 0, "the fixture expects nothing");
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn fact(analysis: &Analysis, site: &Site, key: &str) -> String {
    let (program, verdict) = (analysis.program(), &site.verdict);
    let list = |items: Vec<String>| items.join(", ");
    match (key, &verdict.category, &site.remedy) {
        ("category", Category::Correct(_), _) => "correct".into(),
        ("category", Category::Unresolved(_), _) => "unresolved".into(),
        ("category", category, _) => category.number().unwrap().to_string(),
        ("as", Category::Correct(Correct::Responses { mixed: true }), _) => "MixedResponses".into(),
        ("as", Category::Correct(correct), _) => variant_name(correct),
        ("because", Category::Unresolved(reason), _) => reason.clone(),
        ("tag", Category::Discriminated(tagged), _) => tagged.field.to_string(),
        ("tag", Category::Correct(Correct::Discriminated(envelope)), _) => envelope.tag.to_string(),
        ("envelope", Category::Correct(Correct::Discriminated(envelope)), _) => {
            envelope.value.as_deref().unwrap_or("none").into()
        }
        ("values", Category::Discriminated(tagged), _) => {
            list(tagged.cases.iter().map(|case| case.values.join("/")).collect())
        }
        ("nested", Category::Discriminated(tagged), _) => list(
            tagged
                .nested
                .iter()
                .map(|(value, inner)| format!("{value} by {}", inner.field))
                .collect(),
        ),
        ("base", Category::Discriminated(tagged), _) => {
            tagged.base.map_or("none".into(), |base| program.display(Type::Model(base)))
        }
        ("mapped", Category::Shorthand(it), _) => program[it.mapped].name.to_string(),
        ("confidence", Category::Shorthand(it), _) => variant_name(&it.confidence),
        ("obstacle", _, Remedy::Upstream(obstacle)) => variant_name(obstacle),
        ("targets", _, Remedy::Overlay(targets)) => {
            list(targets.iter().map(|&target| program.display(target)).collect())
        }
        ("tier", ..) => site.tier().map_or("none".into(), |tier| (tier as u8).to_string()),
        ("why", ..) => analysis.tier_reason(site),
        ("untyped", ..) => analysis.untyped(site).map_or("depends".into(), |it| it.to_string()),
        ("nullable", ..) => verdict.nullable.to_string(),
        ("listed", ..) => site.is_listed().to_string(),
        ("open", ..) => site.is_open().to_string(),
        ("addressed", ..) => site.overlay.is_some().to_string(),
        ("direction", ..) => variant_name(&site.direction),
        ("components", ..) => {
            list(verdict.components.iter().map(|&ty| program.display(ty)).collect())
        }
        ("slots", ..) => {
            list(verdict.slots.iter().map(|it| analysis.slot_label(it).replace('`', "")).collect())
        }
        ("shapes", ..) => list(verdict.slots.iter().map(|slot| slot.shape.to_string()).collect()),
        ("reader", ..) => {
            let cases = verdict.reader.cases.iter().map(|case| analysis.case_label(verdict, case));
            cases.collect::<Vec<_>>().join(", else ").replace('`', "")
        }
        _ => format!("nothing, being {} with {:?}", verdict.category.title(), site.remedy),
    }
}

fn variant_name(value: &impl std::fmt::Debug) -> String {
    format!("{value:?}").chars().take_while(char::is_ascii_alphabetic).collect()
}
