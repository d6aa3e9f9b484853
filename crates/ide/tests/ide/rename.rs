//! Renaming names, and moving files.

use tsp_unions_ide::rename::{self, Move, Refusal};
use tsp_unions_overlay::FileEdit;
use tsp_unions_project::Project;

use crate::fixture::Fixture;

/// The new text of each file that changes.
fn texts(project: &Project, edits: &[FileEdit]) -> String {
    let text = |edit: &FileEdit| match project.relative(&edit.path) {
        path if path == "main.tsp" => edit.new_text(),
        path => format!("//- {path}\n{}", edit.new_text()),
    };
    edits.iter().rev().map(text).collect()
}

fn renamed(fixture: &str, name: &str) -> Result<String, Refusal> {
    let fixture = Fixture::new(fixture);
    let edits = rename::rename(&fixture.program, fixture.cursor(), name, &[])?;
    Ok(texts(fixture.program.project(), &edits))
}

/// Exactly the marked places become `renamed`.
#[track_caller]
fn check(fixture: &str) {
    let mut pieces = fixture.split(['«', '»']).collect::<Vec<_>>();
    pieces.iter_mut().skip(1).step_by(2).for_each(|piece| *piece = "renamed");
    assert_eq!(renamed(fixture, "renamed").unwrap(), pieces.concat());
}

#[track_caller]
fn refusal(fixture: &str, name: &str) -> String {
    renamed(fixture, name).unwrap_err().to_string()
}

#[test]
fn a_name_changes_in_every_file() {
    check("import \"./b.tsp\";\nalias A = «$0Pet»[];\n//- b.tsp\nmodel «Pet» { Pet: «Pet» }");
    check("namespace «$0A».B { model M {} } using «A».B; alias X = «A».B.M;");
    check(
        "/** @param «id» Which. */ op f(«$0id»: string): void; @@doc(f::parameters.«id», \"id\");",
    );
}

#[test]
fn backticks_come_and_go_where_they_are_needed() {
    let plain = "model A { $0a: string } alias B = A.a; const c: A = #{ a: \"\" };";
    let quoted =
        "model A { `model`: string } alias B = A.`model`; const c: A = #{ `model`: \"\" };";
    assert_eq!(renamed(plain, "model").unwrap(), quoted);
    assert_eq!(renamed(plain, "`model`").unwrap(), quoted);
    assert_eq!(renamed(&quoted.replacen('`', "$0`", 1), "a").unwrap(), plain.replace("$0", ""));
    assert_eq!(
        renamed("namespace N; model $0A {} alias B = A | N.A;", "record").unwrap(),
        "namespace N; model `record` {} alias B = `record` | N.record;"
    );
}

#[test]
fn quotes_that_the_author_chose_stay() {
    assert_eq!(
        renamed("model A { \"$0a\": 1 } alias B = A.`a` | A.a;", "b").unwrap(),
        "model A { \"b\": 1 } alias B = A.`b` | A.b;"
    );
}

#[test]
fn a_tag_changes_in_its_whole_hierarchy_and_in_the_decorator() {
    check(
        r#"@discriminator("«kind»") model Pet {}
        model Cat extends Pet { «$0kind»: "cat" }
        model Dog extends Pet { «kind»: string } model Pug extends Dog { «kind»: "pug" }
        model Other { kind: "kind" }"#,
    );
    check(
        r#"@discriminated(#{ envelope: "none", discriminatorPropertyName: "«kind»" })
        union Pet { cat: Cat, dog: Dog }
        model Cat { «$0kind»: "cat" } model Dog { «kind»: "dog" }"#,
    );
}

#[test]
fn a_parameter_changes_in_its_routes() {
    check(
        r#"import "@typespec/http"; using Http;
        @route("/id/{«id»}") interface Pets {
          read(@path «$0id»: string): void;
          @route("x{?top,«id»}") other(«id»: string): void;
          third(id2: string): void;
        }
        @route("/{id}") op apart(id: string): void;"#,
    );
    check(
        "import \"@typespec/http\"; using Http; @route(\"{id}\") op f(@path(\"id\") «$0id»: 1): 2;",
    );
    check("import \"@typespec/http\"; @Http.server(\"{«h»}\", \"\", { «$0h»: url }) namespace N;");
}

#[test]
fn a_property_changes_where_it_is_picked_and_where_a_constraint_asks_for_it() {
    check("model A { «$0a»: 1; b: 2 } alias B = OmitProperties<A, \"«a»\" | \"b\">;");
    check("model T<O extends { «$0a»: string }> {} alias B = T<{ «a»: \"a\" }>;");
}

#[test]
fn a_name_that_is_taken_is_refused() {
    for fixture in [
        "model $0A {} namespace b {}",
        "namespace $0A {} namespace b {}",
        "model A { $0a: 1; b: 2 }",
        "model A { $0a: 1 } model B extends A { b: 2 }",
        "model A { $0a: 1 } model W<T> { ...T; b: 2 } alias B = W<A>;",
        "enum A { $0a } enum B { ...A, b }",
        "interface A { $0a(): void } interface B extends A { b(): void }",
        "op f($0a: 1, b: 2): void;",
        "model A<$0T, b> {}",
        "scalar s { init of($0a: 1, b: 2); }",
        "const c = #{ $0a: 1, b: 2 };",
    ] {
        assert_eq!(refusal(fixture, "b"), "`b` is taken already, in main.tsp:1.", "{fixture}");
    }
}

#[test]
fn a_rename_that_changes_what_a_name_means_is_refused() {
    for (fixture, name) in [
        ("model $0A {}\nmodel W<T> { a: A }", "T"),
        ("model B {} namespace N { model $0A {}\nalias C = B; }", "B"),
        (
            "using X; using Y; namespace X { model $0A {} } namespace Y { model B {} }\nalias C = B;",
            "B",
        ),
        ("namespace N; model $0A {}\nalias C = string;", "string"),
    ] {
        let expected = "After this rename, the name at main.tsp:2 would mean something else.";
        assert_eq!(refusal(fixture, name), expected, "{fixture}");
    }
}

#[test]
fn a_rename_that_would_cause_an_error_is_refused() {
    let fixture =
        "model Pet { $0id: string } model List<T extends { id: string }> {}\nalias A = List<Pet>;";
    assert!(refusal(fixture, "key").starts_with("This rename would cause an error at main.tsp:2."));
    check("model «$0A» { a: Gone }");
}

#[test]
fn what_is_not_the_users_is_refused() {
    for fixture in [
        "alias A = $0string;",
        "alias A = $0null;",
        "namespace $0TypeSpec.Mine;",
        "alias A = $0global.B;",
    ] {
        assert!(refusal(fixture, "x").contains("belongs to a library"), "{fixture}");
    }
    assert!(refusal("@service(#{ $0title: \"\" }) namespace N;", "x").contains("library"));
    assert!(refusal("namespace $0N; extern dec d(t: unknown);", "x").starts_with("JavaScript"));
}

const LAYOUT: &str = "import \"./base/a.tsp\"; import \"./client/b.tsp\";
//- base/a.tsp
model Order {}
//- client/b.tsp
model Mine { order: Order }";

#[test]
fn a_named_base_is_never_edited() {
    let in_base = LAYOUT.replace(": Order", ": $0Order");
    let expected =
        "This would change base/a.tsp:1, which is part of the base spec and is never edited here.";
    assert_eq!(refusal(&in_base, "X"), expected);
    let fixture = Fixture::new(&in_base);
    assert_eq!(
        rename::prepare(&fixture.program, fixture.cursor()).unwrap_err().to_string(),
        expected
    );
    let own = renamed(&LAYOUT.replace("Mine", "$0Mine"), "X").unwrap();
    assert_eq!(own, "//- client/b.tsp\nmodel X { order: Order }");
}

#[test]
fn bad_input_is_refused_with_the_reason() {
    assert_eq!(renamed("model A { $0 }", "x"), Err(Refusal::NoName));
    assert_eq!(renamed("model $0A {}", " "), Err(Refusal::InvalidName));
    assert_eq!(renamed("model $0A {}", "a\nb"), Err(Refusal::InvalidName));
    assert!(refusal("alias A = $0Gone;", "x").contains("does not resolve"));
    assert!(refusal("model $0A {}\nalias B = ) A ( ;", "x").contains("syntax error at main.tsp:2"));
    assert_eq!(renamed("model $0A {}", "A").unwrap(), "");
}

#[test]
fn another_project_that_shares_the_file_is_renamed_too() {
    let fixture = Fixture::new("import \"./b.tsp\";\nalias A = $0Pet;\n//- b.tsp\nmodel Pet {}");
    let other = [("z.tsp", "import \"./b.tsp\";\nalias Z = Pet;\n"), ("b.tsp", "model Pet {}")];
    let other = tsp_unions_semantic::Program::new(Project::from_sources(&other).unwrap());
    let edits = rename::rename(&fixture.program, fixture.cursor(), "Cat", &[&other]).unwrap();
    let changed: Vec<_> = edits.iter().map(|it| it.new_text().matches("Cat").count()).collect();
    assert_eq!(changed, [1, 1, 1]);
}

fn moved(fixture: &str, from: &str, to: &str) -> Result<String, Refusal> {
    let fixture = Fixture::new(fixture);
    let project = fixture.program.project();
    let moves = [Move { from: project.root.join(from), to: project.root.join(to) }];
    Ok(texts(project, &rename::move_files(&[project], &moves)?))
}

#[test]
fn imports_follow_a_file_or_a_folder_that_moves() {
    let fixture = "import \"./a/x.tsp\"; import \"./a\"; import \"@typespec/http\";
//- a/main.tsp
import \"./x.tsp\";
//- a/x.tsp
import \"../main.tsp\";";
    assert_eq!(
        moved(fixture, "a/x.tsp", "y.tsp").unwrap(),
        "import \"./y.tsp\"; import \"./a\"; import \"@typespec/http\";
//- a/x.tsp\nimport \"./main.tsp\";//- a/main.tsp\nimport \"../y.tsp\";\n"
    );
    assert_eq!(
        moved(fixture, "a", "b").unwrap(),
        "import \"./b/x.tsp\"; import \"./b\"; import \"@typespec/http\";\n"
    );
    assert_eq!(
        moved(fixture, "a/main.tsp", "a/all.tsp").unwrap(),
        "import \"./a/x.tsp\"; import \"./a/all.tsp\"; import \"@typespec/http\";\n"
    );
}

#[test]
fn a_move_edits_no_import_of_a_named_base() {
    let fixture =
        LAYOUT.replace("model Order", "import \"./c.tsp\"; model Order") + "\n//- base/c.tsp\n";
    assert!(matches!(moved(&fixture, "base/c.tsp", "base/d.tsp"), Err(Refusal::Base { .. })));
}
