use crate::check;

#[test]
fn direction_follows_the_operations() {
    check(
        r#"
model Sent { value: Cat | Dog } //= 1; direction=Input
model Got { value: (Cat | Dog)[] } //= 1; direction=Output
model Shared { value: Cat | Dog } //= 1; direction=Both
model Spare { value: Cat | Dog } //= 1; direction=Unused
@discriminator("kind") model Base { kind: string }
model Derived extends Base { kind: "d", value: Cat | Dog } //= 1; direction=Output
model Form { part: HttpPart<Cat | Dog> } //= 1; direction=Input
op send(sent: Sent, shared: Shared): { got: Record<Got>, shared: Shared, base: Base };
op upload(@multipartBody body: Form): void;"#,
    );
}

#[test]
fn visibility_narrows_it_and_usage_widens_it() {
    check(
        r#"
model Item {
  @visibility(Lifecycle.Read) read: Cat | Dog; //= 1; direction=Output
  @visibility(Lifecycle.Create) written: Cat | Dog; //= 1; direction=Input
  @invisible(Lifecycle) hidden: Cat | Dog; //= 1; direction=Unused
}
op put(item: Item): Item;
@usage(Usage.input | Usage.output) model Forced { value: Cat | Dog } //= 1; direction=Both
@usage(Usage.output, "python") model ForOthers { value: Cat | Dog } //= 1; direction=Unused
@usage(Usage.output) namespace Events { model Event { value: Cat | Dog } } //= 1; direction=Output"#,
    );
}
