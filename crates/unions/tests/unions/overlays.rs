use crate::check;

#[test]
fn the_scope_must_include_ours() {
    check(
        r#"
model M {
  @alternateType(string) all: string | int32; //= 2; addressed=true; tier=2
  ours: string | int32; //= 2; addressed=true
  among: string | int32; //= 2; addressed=true
  notPython: string | int32; //= 2; addressed=true
  theirs: string | int32; //= 2; addressed=false
  notUs: string | int32; //= 2; addressed=false
  notInGroup: string | int32; //= 2; addressed=false
}
@@alternateType(M.ours, string, "csharp");
@@alternateType(M.among, string, "java, csharp");
@@alternateType(M.notPython, string, "!python");
@@alternateType(M.theirs, string, "python");
@@alternateType(M.notUs, string, "!csharp");
@@alternateType(M.notInGroup, string, "!(java, csharp)");"#,
    );
}

#[test]
fn the_config_chooses_the_scope() {
    check(
        r#"
model M {
  @alternateType(string, "java") ours: string | int32; //= 2; addressed=true
  @alternateType(string, "csharp") theirs: string | int32; //= 2; addressed=false
}
//- tsp-unions.yaml
overlay: { scope: java }"#,
    );
}

#[test]
fn an_overlay_covers_what_is_inside_its_target() {
    check(
        r#"
union Named { string, int32 } //= 2; addressed=true; untyped=false
alias Everywhere = string | int32; //= 2; addressed=true
alias Partly = string | int32; //= 2; addressed=false; targets=M.open
model Replaced { value: string | int32 } //= 2; addressed=true
model Source { value: string | int32 } //= 2; addressed=true
model M {
  named: Named;
  @alternateType(string) a: Everywhere;
  @alternateType(string[]) b: Everywhere[];
  @alternateType(string) closed: Partly;
  open: Partly;
  @alternateType(Point) around: { inner: string | int32 }; //= 2; addressed=true
  replaced: Replaced;
  ...Source;
}
@@alternateType(Named, string);
@@alternateType(Replaced, Point);
@@alternateType(M.value, string);"#,
    );
}

#[test]
fn an_overlay_that_the_emitter_ignores_addresses_nothing() {
    check(
        r#"
model Form { @alternateType(string) part: HttpPart<string | int32> } //= 2; addressed=false
model Reply { @alternateType(string) @body body: string | int32 } //= 2; addressed=false
op upload(@multipartBody body: Form): Reply;
namespace Own {
  extern dec alternateType(target: unknown, alternate: unknown);
  model M { @alternateType(string) lookalike: string | int32 } //= 2; addressed=false
}"#,
    );
}
