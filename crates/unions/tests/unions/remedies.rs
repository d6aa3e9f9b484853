use crate::check;

#[test]
fn an_overlay_goes_on_the_nearest_thing_that_an_augment_can_name() {
    check(
        r#"
union Named { Cat, Dog } //= 1; targets=Named
alias Aliased = Cat | Dog; //= 1; targets=M.first, M.second
model Source { value: Cat | Dog } //= 1; targets=Source.value
model Form { part: HttpPart<Cat | Dog> } //= 1; obstacle=MultipartPart
model M {
  first: Aliased;
  second: Aliased[];
  ...Source;
  plain: { inner: Cat | Dog }; //= 1; targets=inner
  inArray: { inner: Cat | Dog }[]; //= 1; targets=M.inArray
}
op call(@query id: string | int32): M; //= 2; targets=id"#,
    );
}

#[test]
fn properties_that_override_each_other_are_replaced_together_or_not_at_all() {
    check(
        r#"
union Named { string, boolean } //= 2; targets=Parent.named, Child.named
union Both { int32, boolean } //= 2; targets=Both
model Parent {
  same: string | int32; //= 2; targets=Parent.same, Child.same
  narrowed: (string | int32 | boolean)[]; //= 2; obstacle=Override
  anything: unknown;
  named: Named;
  both: Both;
  required?: string | int32 | boolean; //= 2; targets=Parent.required
}
model Between extends Parent {}
model Copy { ...Child }
model Child extends Between {
  same: int32 | string; //= 2; targets=Child.same, Parent.same
  narrowed: (string | int32)[]; //= 2; obstacle=Override
  anything: Cat | Dog; //= 1; obstacle=Override
  named: string | boolean; //= 2; targets=Child.named, Parent.named
  both: Both;
  required: string | int32; //= 2; targets=Child.required
}"#,
    );
}

#[test]
fn each_obstacle_is_named() {
    check(
        r#"
@discriminator("size") model Fish { type: "fish", size: string }
model Whale extends Fish { size: "big" }
model Eel extends Fish { size: string }
@discriminated union Fallback { Dog } //= correct; obstacle=DefaultVariant
union Nothing {} //= 2; obstacle=Empty
alias Spare = string | int32; //= 2; obstacle=Unused
model Open extends Record<string | int32> {} //= 2; obstacle=SharedModel
model Child extends Open {}
alias Inner = string | int32; //= 2; obstacle=Enclosed
model M {
  nested: Fish | Cat; //= 1; obstacle=NestedHierarchy
  outer: Inner[] | unknown; //= 2; obstacle=Clash
}
op get(): M;
op body(): { @body body: string | int32 }; //= 2; obstacle=ResponseBody
op Template<T>(...T): void;
op instance is Template<{ value: string | int32 }>; //= 2; obstacle=TemplateParameter"#,
    );
}

#[test]
fn a_union_past_the_limits_says_so() {
    let options =
        |count, option: fn(usize) -> String| (0..count).map(option).collect::<Vec<_>>().join(" | ");
    let models = options(257, |n| format!("{{ p{n}: 1 }}"));
    check(&format!("model M {{ wide: {models} }} //= 2; obstacle=TooWide"));
    let numbers = options(10_001, |n| n.to_string());
    check(&format!(
        "alias Huge = {numbers}; //= unresolved; because=it flattens to more than the limit of 10,000 components"
    ));
}

#[test]
fn a_merge_patch_is_replaced_together_with_its_original() {
    check(
        r#"
union Size { int32, float64 } //= 2; targets=Size
union Pet { Cat, Dog } //= 1; targets=Pet, patch
model Inner { value?: int32 | float64 } //= 2; targets=Inner.value, patch
model Pen {
  required: int32 | float64; //= 2; targets=Pen.required
  optional?: int32 | float64; //= 2; targets=Pen.optional, patch
  models: Cat | Dog; //= 1; targets=Pen.models, patch
  whole: (Cat | Dog)[]; //= 1; targets=Pen.whole
  size?: Size;
  pet: Pet;
  inner?: Inner;
}
op update(@body patch: MergePatchUpdate<Pen>): Pen;
model Spread { value?: Cat | Dog } //= 1; obstacle=MergePatch
op spread(...MergePatchUpdate<Spread>): Spread;
model Nested { value: Cat | { type: "b", sub: "c" } | { type: "b", sub: "d" } } //= 1; obstacle=MergePatch
op nested(@body patch: MergePatchUpdate<Nested>): void;
model Unused { value?: Cat | Dog } //= 1; targets=Unused.value
alias Spare = MergePatchUpdate<Unused>;
model Done { value?: int32 | float64 } //= 2; targets=body
@@alternateType(Done.value, float64);
op again(@body body: MergePatchUpdate<Done>): Done;"#,
    );
}

#[test]
fn an_anonymous_model_that_a_template_borrows_is_replaced_whole() {
    check(
        r#"
model Box<T> { item: T, detail: Late.detail::type }
model Root { box: Box<string> }
model Late { detail: { note: int32 | float64 } } //= 2; targets=Box<T>.detail, Late.detail"#,
    );
}
