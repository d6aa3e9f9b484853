//! The compiler's errors. `«code»` marks where one is expected to start.
//!
//! `cases.txt` has a case on each line, which indented lines continue. The conformance suite checks
//! that its marks are what the official compiler reports.

mod doubts;
mod fixes;
mod libraries;

use tsp_unions_project::Severity;
use tsp_unions_semantic::{Dependencies, ErrorCode, Program};

use crate::program;

const CASES: &str = include_str!("cases.txt");

fn cases() -> Vec<String> {
    let joined = CASES.replace("\n  ", "\r");
    let cases = joined.lines().filter(|line| !line.is_empty() && !line.starts_with("// "));
    cases.map(|case| case.replace('\r', "\n") + "\n").collect()
}

fn unmarked(fixture: &str) -> String {
    fixture.split(['«', '»']).step_by(2).collect()
}

/// The fixture with a mark for each of its errors, and with `hints` for each hint too.
fn marked(fixture: &str, hints: bool) -> String {
    let plain = unmarked(fixture);
    let program = program(&plain);
    let mark = |(index, part): (usize, &str)| {
        let (name, text) =
            if index == 0 { ("main.tsp", part) } else { part.split_once('\n').unwrap() };
        let mut files = program.project().iter().filter(|(_, file)| file.origin.is_project());
        let Some((file, source)) = files.find(|(_, file)| file.path.ends_with(name)) else {
            return part.to_owned();
        };
        let syntax = source
            .document
            .ast()
            .errors
            .iter()
            .filter_map(|it| ErrorCode::of_syntax_error(it, text));
        let errors =
            program.errors(file).into_iter().map(|error| (error.code, error.location.span));
        let wanted =
            errors.chain(syntax).filter(|(code, _)| hints || code.severity() != Severity::Hint);
        let mut marks: Vec<_> =
            wanted.map(|(code, span)| (span.start as usize, code.name())).collect();
        marks.sort_unstable();
        marks.dedup();
        let (mut marked, offset) = (part.to_owned(), part.len() - text.len());
        for (start, code) in marks.into_iter().rev() {
            marked.insert_str(offset + start, &format!("«{code}»"));
        }
        marked
    };
    plain.split("//- ").enumerate().map(mark).collect::<Vec<_>>().join("//- ")
}

#[track_caller]
fn check(fixture: &str) {
    assert_eq!(marked(fixture, false), fixture);
}

#[test]
fn every_case_has_the_compilers_codes_at_its_positions() {
    let found = cases().into_iter().map(|case| (marked(&case, false), case));
    let wrong = found.filter(|(found, case)| found != case);
    let wrong: Vec<_> =
        wrong.map(|(found, case)| format!("expected {case}   found {found}")).collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn the_part_of_a_project_around_a_file_gives_the_same_errors() {
    let mut compared = 0;
    for case in cases().into_iter().filter(|case| !case.contains("//- ")) {
        // Each statement but the last moves to a file of its own.
        let plain = unmarked(&case);
        let ast = tsp_unions_syntax::parse(&plain);
        let starts = ast[tsp_unions_syntax::ast::Ast::ROOT]
            .decls
            .iter()
            .map(|&decl| ast[decl].span.start as usize);
        let cuts: Vec<_> = [0].into_iter().chain(starts).chain([plain.len()]).collect();
        let parts: Vec<_> = cuts.windows(2).map(|cut| &plain[cut[0]..cut[1]]).collect();
        let imports: String =
            (0..parts.len()).map(|index| format!("import \"./{index}.tsp\";\n")).collect();
        // Each of them needs the imports and the `using` lines.
        let is_head = |it: &&str| it.starts_with("import \"@") || it.starts_with("using ");
        let head: String = parts[0].split_inclusive("; ").take_while(is_head).collect();
        let files: String = parts
            .iter()
            .enumerate()
            .map(|(index, part)| {
                format!("//- {index}.tsp\n{}{part}\n", if index == 0 { "" } else { &head })
            })
            .collect();
        let whole = program(&(imports + &files));
        let dependencies = Dependencies::new(whole.project().clone());
        for (file, _) in whole.project().iter() {
            if let Some(part) = Program::around(&dependencies, file) {
                assert_eq!(part.errors(file), whole.errors(file), "{plain}");
                compared += 1;
            }
        }
    }
    assert!(compared > 400, "only {compared} files were compared");
}

#[test]
fn what_is_unused_gets_a_hint() {
    let fixture = r#"
        import "@typespec/http";
        import "@typespec/rest";
        using Http;
        «@typespec/compiler/unused-using»using Rest;
        #suppress "@typespec/compiler/unused-template-parameter" "A marker."
        model Tagged<T> {}
        model Box<T, «@typespec/compiler/unused-template-parameter»U, V extends valueof string> {
          @header @doc(V) item: T;
        }
    "#;
    assert_eq!(marked(fixture, true), fixture);
}

#[test]
fn a_feature_is_turned_on_by_the_config() {
    check(
        "union U extends string { a: «unassignable»1 }
         model A { a: «declaration-expression-disabled»model {} }
         //- tspconfig.yaml\nkind: project\nfeatures: [union-extends]\n",
    );
}

#[test]
fn a_literal_must_not_fit_two_scalars() {
    // The compiler gives this error no position.
    check("const a: int32 | int64 = «ambiguous-scalar-type»1; const b: int8 | int64 = 1000;");
}

#[test]
fn the_misuse_of_a_template_in_another_file_is_reported_at_the_use() {
    let program =
        program("import \"./box.tsp\"; alias A = Box<string>;\n//- box.tsp\nmodel Box<T> { ...T }");
    let errors = program.errors(program.project().entry);
    let places: Vec<_> = errors
        .iter()
        .map(|it| (it.code, program.text(it.location), program.text(it.elsewhere.unwrap())))
        .collect();
    assert_eq!(places, [(ErrorCode::SpreadModel, "Box", "T")]);
}

#[test]
fn long_chains_and_values_that_double_end() {
    let aliases = (0..3_000).map(|n| format!("alias A{n} = A{};\n", n + 1));
    let objects =
        (0..60).map(|n| format!("const c{} = #{{ ...c{n}, ...c{n}, a: #[c{n}, c{n}] }};\n", n + 1));
    let rest = "alias A3000 = string; const c0 = #{}; model N { a?: N[] } const n: N = c60; const m: A0 = «unassignable»1;";
    check(&(aliases.chain(objects).collect::<String>() + rest));
}
