//! Signature help.

use tsp_unions_ide::signature_help::signature_help;

use crate::fixture::Fixture;

const DECLARATIONS: &str =
    "extern dec mark(target: unknown, a: valueof string, ...more: valueof int32[]);
extern fn join(left: unknown, right?: unknown);
model Pair<K extends string, V = K> {}
";

/// The label, with the active parameter between `«` and `»`.
fn help(code: &str) -> Option<String> {
    let fixture = Fixture::new(&format!("{DECLARATIONS}{code}"));
    let mut help = signature_help(&fixture.program, fixture.cursor())?;
    if let Some(active) = help.active.map(|index| help.parameters[index].range.clone()) {
        help.label.insert(active.end, '»');
        help.label.insert(active.start, '«');
    }
    Some(help.label)
}

#[test]
fn a_decorator_has_a_target_only_as_an_augment() {
    let inline = "@mark(«a: valueof string», ...more: valueof int32[])";
    assert_eq!(help("model A {\n  @mark($0\n  x: string;\n}").unwrap(), inline);
    assert_eq!(help("@mark(\"a, $0b\") model A {}").unwrap(), inline);
    let augment = "@@mark(target: unknown, «a: valueof string», ...more: valueof int32[])";
    assert_eq!(help("@@mark(Pair<string, int32>, $0").unwrap(), augment);
}

#[test]
fn a_rest_parameter_takes_all_further_arguments() {
    let expected = "@mark(a: valueof string, «...more: valueof int32[]»)";
    assert_eq!(help("@mark(\"\", 1, 2, 3$0) model A {}").unwrap(), expected);
}

#[test]
fn functions_and_initializers_have_it() {
    assert_eq!(
        help("alias A = join(#{ a: 1, $0 });").unwrap(),
        "join(«left: unknown», right?: unknown)"
    );
    assert_eq!(help("alias A = join(1, 2, $0);").unwrap(), "join(left: unknown, right?: unknown)");
    assert_eq!(help("const c = utcDateTime.fromISO($0").unwrap(), "fromISO(«value: string»)");
}

#[test]
fn a_template_argument_is_found_by_its_place_or_its_name() {
    let second = "Pair<K extends string, «V = K»>";
    assert_eq!(help("alias A = Pair<Record<string>, $0").unwrap(), second);
    assert_eq!(help("alias A = Pair<V = $0>;").unwrap(), second);
}

#[test]
fn there_is_none_outside_arguments() {
    assert_eq!(help("alias A = Pair<string>$0;"), None);
    assert_eq!(help("op join($0): void;"), None);
    assert_eq!(help("@missing($0) model A {}"), None);
}
