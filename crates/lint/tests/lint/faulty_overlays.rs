use crate::{CLIENT, reports, tester};

const SPEC: &str = "model A { b: string | int32; } model Copy { ...A; }";

#[test]
fn two_different_alternates_conflict() {
    let tester = tester("conflicting-overlay");
    let (first, second) = (
        "@@alternateType(A.b, string, \"csharp\");",
        "@@alternateType(A.b, int32, \"java, csharp\");",
    );
    let found = tester.expect(&format!("{SPEC}{CLIENT}{first}\n{second}\n"));
    found.to_emit_diagnostics(&[(first, "C# silently gets `int32`, not `string`")]);
    assert!(found.apply_code_fix("remove").text().ends_with(&format!("Core;\n{second}\n")));
}

#[test]
fn an_inline_alternate_conflicts_with_an_augment() {
    let inline = "@Azure.ClientGenerator.Core.alternateType(string)";
    let source =
        format!("model A {{ {inline} b: string | int32; }}{CLIENT}@@alternateType(A.b, int32);");
    tester("conflicting-overlay").expect(&source).to_emit_diagnostics(&[(inline, "gets `int32`")]);
}

#[test]
fn equal_alternates_other_scopes_and_overridden_copies_do_not() {
    for overlays in [
        "@@alternateType(A.b, string | null); @@alternateType(A.b, null | string);",
        "@@alternateType(A.b, string, \"csharp\"); @@alternateType(A.b, int32, \"python\");",
        "@@alternateType(A.b, string); @@alternateType(Copy.b, int32);",
    ] {
        tester("conflicting-overlay").expect(&format!("{SPEC}{CLIENT}{overlays}")).to_be_valid();
    }
}

#[test]
fn an_alternate_that_is_still_untyped_is_ineffective() {
    let tester = tester("ineffective-overlay");
    let check = |alternate: &str, is_reported: bool| {
        let types = "union Raw { string, boolean } union Typed { string, boolean } @@alternateType(Typed, string);";
        let found =
            tester.expect(&format!("{SPEC}{CLIENT}{types} @@alternateType(A.b, {alternate});"));
        assert_eq!(found.diagnostics().len(), usize::from(is_reported), "{alternate}");
    };
    ["string | boolean", "Raw", "Raw[] | null", "Record<string | int64>"]
        .into_iter()
        .for_each(|alternate| check(alternate, true));
    ["string | null", "\"a\" | string", "Typed", "unknown"]
        .into_iter()
        .for_each(|alternate| check(alternate, false));
}

#[test]
fn an_alternate_that_the_emitter_ignores_is_ineffective() {
    let spec = "import \"@typespec/http\"; using Http;
        model Form { part: HttpPart<string | int32>; }
        model Reply { @statusCode code: 200; @body body: string | int32; }
        op send(@multipartBody form: Form): Reply;";
    let (part, body) =
        ("@@alternateType(Form.part, string);", "@@alternateType(Reply.body, string);");
    let tester = tester("ineffective-overlay");
    tester
        .expect(&format!("{spec}{CLIENT}{part}\n{body}"))
        .to_emit_diagnostics(&[(part, "multipart"), (body, "body of a response")]);
}

#[test]
fn an_overlay_that_does_not_compile_is_an_error_and_addresses_nothing() {
    let client = CLIENT.replace("// file: client.tsp", "");
    let main = "alias Size = string | int32; model A { b: Size; } model Box<T> { item: T; }";
    for arguments in ["A.b, Gone", "A.b, Gone[] | null", "A.b, Box<Gone>", "A.b", "Size, string"] {
        let client = format!("{client}@@alternateType({arguments});");
        let found = reports(&[("client.tsp", &client), ("main.tsp", main)]);
        assert!(found[0].starts_with("broken-overlay"), "{arguments}: {found:?}");
        assert_eq!(found[1..], ["non-discriminated-union: Size"], "{arguments}");
    }
}

#[test]
fn an_external_type_is_ineffective_only_on_a_property() {
    let client = CLIENT.replace("// file: client.tsp", "");
    let found = |overlays: &str| {
        let client =
            format!("{client}{}", overlays.replace("EXTERNAL", "{ identity: \"Acme.Id\" }"));
        reports(&[("client.tsp", &client), ("main.tsp", "model A { b: string | int32; }")])
    };
    assert_eq!(
        found("@@alternateType(A.b, EXTERNAL);"),
        ["ineffective-overlay: A.b", "non-discriminated-union: A.b"]
    );
    assert_eq!(
        found("@@alternateType(A.b, string); @@alternateType(A.b, EXTERNAL);"),
        ["ineffective-overlay: A.b"]
    );
    assert_eq!(found("@@alternateType(A, EXTERNAL);"), [""; 0]);
}

#[test]
fn an_alternate_that_spoils_a_merge_patch_is_pointed_to() {
    let main = "import \"@typespec/http\"; model A { b?: int32 | float64; }
        op update(@Http.body patch: Http.MergePatchUpdate<A>): A;";
    let tester = tester("non-discriminated-union");
    let found = tester.expect(&format!("{main}{CLIENT}@@alternateType(A.b, float64);"));
    assert!(
        found.diagnostics()[0].related[0].message.starts_with("A merge patch takes this overlay")
    );
}
