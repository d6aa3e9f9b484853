use tsp_unions_semantic::{Known, Program, Type};

use crate::{named, program};

fn json_names<'a>(program: &'a Program, model: &str) -> Vec<&'a str> {
    let Type::Model(model) = named(program, model) else { panic!("not a model") };
    program.all_properties(model).into_iter().map(|id| program.json_name(id)).collect()
}

#[test]
fn a_decorator_is_known_by_what_it_resolves_to() {
    let program = program(
        "@TypeSpec.error model Qualified {}
         namespace Own { extern dec error(target: unknown); @error model Lookalike {} }
         model Augmented {} @@error(Augmented);
         model Copied is Augmented; model Spread { ...Augmented }",
    );
    let models = ["Qualified", "Lookalike", "Augmented", "Copied", "Spread"];
    let errors = models.map(|name| program.has(named(&program, name), Known::Error));
    assert_eq!(errors, [true, false, true, true, false]);
}

#[test]
fn the_json_name_follows_copies_and_the_last_augment() {
    let program = program(
        r#"model Item {
             @encodedName("application/json", "A") a: 1;
             @encodedName("application/xml", "B") b: 1;
             @encodedName("application/json", "inline") c: 1;
           }
           @@encodedName(Item.c, "application/json", "C");
           model Copy { ...Item }
           @@encodedName(Copy.b, "application/json", "onlyInCopy");"#,
    );
    assert_eq!(json_names(&program, "Item"), ["A", "b", "C"]);
    assert_eq!(json_names(&program, "Copy"), ["A", "onlyInCopy", "C"]);
}

#[test]
fn an_augment_on_a_template_reaches_every_instance() {
    let program = program(
        r#"model Box<T> { item: T } alias Instance = Box<string>;
           @@encodedName(Box.item, "application/json", "content");"#,
    );
    assert_eq!(json_names(&program, "Instance"), ["content"]);
}

#[test]
fn docs_come_from_the_decorator_or_else_the_comment() {
    let program = program(
        r#"/** Comment. */ model Plain {}
           /** Comment. */ @doc("Decorator.") @example(#{ id: 1 }) model Both { id: int32 }"#,
    );
    assert_eq!(program.doc(named(&program, "Plain")).unwrap(), "Comment.");
    assert_eq!(program.doc(named(&program, "Both")).unwrap(), "Decorator.");
    assert_eq!(program.example(named(&program, "Both")), Some("#{ id: 1 }"));
}
