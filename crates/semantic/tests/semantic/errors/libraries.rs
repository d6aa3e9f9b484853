//! The errors of the official libraries that `cases.txt` cannot mark.

use tsp_unions_semantic::{Dependencies, ErrorCode, Program};

use super::check;
use crate::program;

const HTTP: &str = "import \"@typespec/http\"; using Http;";

#[test]
fn routes_in_different_files_are_compared_only_in_the_whole_project() {
    let whole = program(&format!(
        "import \"./b.tsp\"; {HTTP} op a(): void; op b(): void; @post op c(): void;
         //- b.tsp\n{HTTP} op d(): void; @put op e(): void;"
    ));
    let names = |errors: Vec<tsp_unions_semantic::CompilerError>| {
        assert!(errors.iter().all(|error| error.code == ErrorCode::DuplicateOperation));
        errors.iter().map(|error| whole.text(error.location)).collect::<Vec<_>>()
    };
    let entry = whole.project().entry;
    assert_eq!(names(whole.errors(entry)), ["a", "b"]);
    assert_eq!(names(whole.errors_between_files()), ["d"]);

    let part = Program::around(&Dependencies::new(whole.project().clone()), entry).unwrap();
    assert_eq!(part.errors(entry), whole.errors(entry));
    assert_eq!(part.errors_between_files(), []);
}

#[test]
fn a_fault_in_a_type_of_another_file_is_reported_at_the_operation() {
    let program = program(&format!(
        "import \"./b.tsp\"; {HTTP} @get op read(): Reply;
         //- b.tsp\n{HTTP} model Reply {{ @statusCode code: 20 }}"
    ));
    let [error] = &*program.errors(program.project().entry) else { panic!("not one error") };
    let places = [error.location, error.elsewhere.unwrap()].map(|at| program.text(at));
    assert_eq!((error.code, places), (ErrorCode::StatusCodeInvalid, ["read", "code"]));
}

#[test]
fn routes_are_not_judged_where_code_that_we_do_not_follow_may_change_them() {
    let clash = "op a(): void; op b(): void;";
    check(&format!("import \"./lib.js\"; {HTTP} {clash}\n//- lib.js\n"));
    check(&format!("import \"@acme/tools\"; {HTTP} {clash}"));
    check(&format!("import \"@typespec/rest\"; {HTTP} @Rest.autoRoute {clash}"));
    check(clash);
}

#[test]
fn a_scenario_of_spector_is_a_service_with_a_route_and_versions() {
    check(&format!(
        r#"import "@typespec/spector"; import "@typespec/versioning"; {HTTP}
        @Spector.scenarioService("/{{id}}", {{ versioned: Versions }}) namespace N {{
          enum Versions {{ v1 }}
          @Versioning.added(Versions.v1) op «@typespec/http/missing-uri-param»a(): void;
        }}
        //- node_modules/@typespec/spector/package.json
        {{ "tspMain": "main.tsp" }}
        //- node_modules/@typespec/spector/main.tsp
        namespace TypeSpec.Spector;
        extern dec scenarioService(target: unknown, route: valueof string, options?: {{}});"#
    ));
}

#[test]
fn the_templates_of_azure_demand_a_resource() {
    let (base, key) = (
        "«@azure-tools/typespec-azure-resource-manager/template-type-constraint-no-met»",
        "«@azure-tools/typespec-azure-core/invalid-resource-type»",
    );
    check(&format!(
        r#"import "@azure-tools/lib"; using Azure;
        model Plain {{}} model Keyed {{ @key id: string }} model Real extends Resource {{}}
        @custom model Excused {{}}
        op {base}a is Outer<string, Plain>; op b is Outer<string, Real>; op c is Inner<Excused>;
        interface I {{ {key}d is Fetch<Plain>; e is Fetch<Keyed> }}
        //- node_modules/@azure-tools/lib/package.json
        {{ "tspMain": "main.tsp" }}
        //- node_modules/@azure-tools/lib/main.tsp
        namespace Azure;
        extern dec custom(target: unknown);
        extern dec enforceConstraint(target: unknown, source: unknown, base: unknown);
        extern dec ensureResourceType(target: unknown, source: unknown);
        model Resource {{}} alias Base = Resource;
        @enforceConstraint(R, Base) op Inner<R>(): R;
        op Outer<T, U> is Inner<R = U>;
        @ensureResourceType(R) op Fetch<R>(): R;"#
    ));
}

#[test]
fn a_type_that_a_template_of_a_library_hands_to_a_decorator_is_reported_at_the_use() {
    check(
        r#"import "@acme/lib"; alias A = «invalid-argument»«invalid-template-args»Named;
        //- node_modules/@acme/lib/package.json
        { "tspMain": "main.tsp" }
        //- node_modules/@acme/lib/main.tsp
        @doc(Name) model Named<Name extends valueof string> {}"#,
    );
}
