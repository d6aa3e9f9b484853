//! The features for unions.

use tsp_unions_ide::actions::{self, Answers, FixAllRequest, Fixable, Fixer, Outcome};
use tsp_unions_ide::{Linted, Source, markup, unions};
use tsp_unions_lint::{Linter, Safety};
use tsp_unions_syntax::Span;
use tsp_unions_unions::Analysis;

use crate::fixture::Fixture;

const PETS: &str = r#"
model Cat { kind: "cat" }
model Dog { kind: "dog" }
model Home { pet: Cat |$0 Dog; size: "auto" | int32; name: string | null }
"#;

/// Calls `test` with the project, the file that has the cursor, and the cursor's offset.
fn with(fixture: &str, test: impl FnOnce(Linted<'_>, Source<'_>, u32)) {
    let fixture = Fixture::new(fixture);
    let analysis = Analysis::new(fixture.program.project().clone());
    let diagnostics = Linter::default().run(&analysis).unwrap();
    let project = Linted { analysis: &analysis, diagnostics: &diagnostics };
    test(project, project.source(fixture.cursor().file), fixture.cursor().offset);
}

#[test]
fn the_card_starts_with_the_category_and_previews_the_fix() {
    with(PETS, |_, source, offset| {
        let card = unions::card(source, offset).unwrap();
        let text = markup::plain(&card.blocks);
        assert_eq!(source.document().slice(card.span), "Cat | Dog");
        assert!(text.starts_with("Category 1: discriminated union · Home.pet"), "{text}");
        assert!(text.contains("@@alternateType(Home.pet, HomePet, \"csharp\");"), "{text}");
    });
}

#[test]
fn hints_and_the_inventory_leave_out_what_is_correct() {
    with(PETS, |project, source, _| {
        let hints: Vec<_> = unions::hints(source, None).into_iter().map(|it| it.label).collect();
        assert_eq!(hints, ["discriminated", "non-discriminated"]);
        let inventory = unions::inventory(&[(project, vec![source.file])]);
        let raw: Vec<_> = inventory.iter().map(|it| &it.raw).collect();
        assert_eq!(raw, ["Cat | Dog", "\"auto\" | int32"]);
    });
}

#[test]
fn a_lens_leads_to_the_overlay() {
    let fixture = r#"import "@azure-tools/typespec-client-generator-core";
model A { x:$0 int32 | float64 }
@@Azure.ClientGenerator.Core.alternateType(A.x, float64, "csharp");"#;
    with(fixture, |_, source, _| {
        let titles: Vec<_> = unions::lenses(source).into_iter().map(|it| it.title).collect();
        assert_eq!(titles, ["Overlay: float64 in main.tsp:3"]);
    });
}

#[test]
fn the_preferred_action_writes_an_overlay_and_can_be_found_again() {
    with(PETS, |_, source, offset| {
        let fixer = Fixer::new(Vec::new(), Answers::default(), false);
        let offered = actions::at(source, Span::empty(offset), &fixer);
        let best = offered.iter().find(|action| action.is_preferred).unwrap();
        let Outcome::Edits(edits) = &best.outcome else { panic!("{} edits nothing", best.title) };
        assert!(edits[0].path.ends_with("client.tsp"));
        assert_eq!(actions::find(source, &best.key, &fixer).unwrap().title, best.title);
    });
}

#[test]
fn fix_all_asks_for_a_folder_when_a_fix_needs_csharp() {
    with(PETS, |project, _, _| {
        let request = FixAllRequest { safety: Safety::Safe, ids: None, folder: None };
        let fixable = Fixable { project, owns: Box::new(|_| true) };
        let done = actions::fix_all(&[fixable], &Linter::default(), request).unwrap();
        assert_eq!((done.fixed, &*done.left[0].0), (1, "Home.size"));
        assert_eq!(done.question.unwrap().topic, actions::Topic::Folder);
    });
}

#[test]
fn symbols_are_found_by_their_letters_with_the_closest_first() {
    with("model Cart {}$0 model Cat { cat: string } op go(): void;", |_, source, _| {
        let found = tsp_unions_ide::symbols::search([source], "cat");
        let names: Vec<_> = found.iter().map(|it| &it.symbol.name).collect();
        assert_eq!(names, ["Cat", "Cart"]);
    });
}

#[test]
fn the_sdk_of_another_language_is_offered_no_csharp() {
    let fixture =
        "model A { size: $0\"auto\" | int32 }\n//- tsp-unions.yaml\noverlay: { scope: java }";
    with(fixture, |_, source, offset| {
        let card = markup::plain(&unions::card(source, offset).unwrap().blocks);
        assert!(card.contains("The SDK may get an untyped value."), "{card}");
        assert!(!card.contains("C#") && !card.contains("csharp"), "{card}");
        let fixer = Fixer::new(Vec::new(), Answers::default(), true);
        let offered = actions::at(source, Span::empty(offset), &fixer);
        assert_eq!(
            offered[0].title,
            "Overlay with the wrapper `ASize` (needs a custom serializer)"
        );
        assert!(offered.iter().all(|action| !action.title.contains("C#")));
    });
}
