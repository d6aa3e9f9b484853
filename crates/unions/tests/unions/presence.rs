use crate::check;

#[test]
fn the_last_version_counts() {
    check(
        r#"
import "@typespec/versioning";
using Versioning;
enum Versions { v1, v2, v3 }
union Mode { string, "fast", @removed(Versions.v2) level: int32 } //= correct; as=Enum; untyped=false
union Back { string, @removed(Versions.v2) @added(Versions.v3) level: int32 } //= 2
union Pet { Cat, Dog, @removed(Versions.v3) Point } //= 1; components=Cat, Dog
union Maybe { Cat, null, @removed(Versions.v3) Dog } //= correct; as=Nullable
enum Size { small, @removed(Versions.v2) large: 2 }
@removed(Versions.v2) model Old { value: string | int32 } //= 2; open=false; tier=1
model Shared { value: string | int32 } //= 2; open=true
model Inner { value: string | int32 } //= 2; open=false
model M {
  size: Size | string; //= correct; as=Enum
  @removed(Versions.v2) gone: string | int32; //= 2; open=false
  @removed(Versions.v2) inner: [Inner, Shared];
  @added(Versions.v2) kept: Shared;
}
model Emptied { @removed(Versions.v2) id: string }
op emptied(): Emptied | { @statusCode status: 201, @body body: Cat }; //= correct; as=Responses
@removed(Versions.v3) interface Legacy { find(id: string | int32): void } //= 2; open=false"#,
    );
}

#[test]
fn a_dependency_counts_in_the_version_that_is_used() {
    check(
        r#"
import "@typespec/versioning";
using Versioning;
enum Kit { v1, v2, v3 }
@useDependency(Kit.v2) namespace Service {}
union Stays { "a", @removed(Kit.v3) level: int32 } //= 2
union Early { "a", "b", @added(Kit.v3) level: int32 } //= correct; as=Enum"#,
    );
}

#[test]
fn what_scope_takes_out_is_not_open() {
    check(
        r#"
model M {
  @scope("!csharp") not: string | int32; //= 2; open=false
  @scope("!(java, csharp)") neither: string | int32; //= 2; open=false
  @scope("python") other: string | int32; //= 2; open=false
  @scope("python") @scope("csharp") both: string | int32; //= 2; open=true
  @scope("!python") rest: string | int32; //= 2; open=true
  @invisible(Lifecycle) never_sent: string | int32; //= 2; open=false
  shared: Shared;
}
union Shared { string, int32 } //= 2; open=true
union Theirs { string, int32 } //= 2; open=false
model Payload { value: string | int32 } //= 2; open=false; direction=Unused
@usage(Usage.input) model Forced { value: string | int32 } //= 2; open=true
op theirs(body: Payload, forced: Forced, a: Shared, b: Theirs): void;
op ours(@scope("go") id: string | int32): void; //= 2; open=false
@@scope(theirs, "python");"#,
    );
}
