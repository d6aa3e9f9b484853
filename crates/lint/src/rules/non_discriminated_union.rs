use tsp_unions_overlay::{Strategy, strategies};
use tsp_unions_unions::{Category, Form};

use super::union_report;
use crate::{Context, Listeners, Meta, NoOptions, Rule, Severity};

/// `tsp-unions/non-discriminated-union`
#[derive(Debug)]
pub struct NonDiscriminatedUnion;

impl Rule for NonDiscriminatedUnion {
    const META: Meta = Meta {
        name: "non-discriminated-union",
        severity: Severity::Warning,
        description: "A union with no tag to tell its components apart.",
        docs: r#"A model beside an enum, `"auto" | int32`, `string | Part[]` and models with no tag all reach SDK
users as `BinaryData`.

```tsp reported
model Limit { above: int32; }
model Order { approval: Limit | "always" | "never"; }
```

Where one type covers every component, as `float64` does `int32 | float64`, the fix is that type or
an extensible enum, and is safe. Otherwise it is a wrapper model with an optional property for each
alternative, which needs a custom C# serializer. For `T | T[]` the array alone is offered as well.

A nullable type and an enum in all but name are typed already:

```tsp fine
model Order { note: string | null; approval: "always" | "never" | string; }
```
"#,
        messages: &[
            (
                "single",
                "`{name}` is a union that {sdk} {gets} as {untyped}. {reason} Overlay it with {replacement}.",
            ),
            (
                "wrapper",
                "`{name}` is a non-discriminated union, which {sdk} {gets} as {untyped}. {reason} Overlay it with {replacement}, and give that a custom serializer.",
            ),
            (
                "upstream",
                "`{name}` is a non-discriminated union, which {sdk} {gets} as {untyped}. {obstacle} Ask upstream to change it.",
            ),
        ],
    };

    type Options = NoOptions;

    fn create(context: Context<'_>, _: NoOptions) -> Listeners<'_> {
        Listeners::new().on_union(move |site| {
            if !(site.is_open() && matches!(site.verdict.category, Category::NonDiscriminated)) {
                return;
            }
            let (message, replacement) =
                match (&site.verdict.slots[..], strategies(context.analysis(), site).first()) {
                    ([slot], _) if matches!(slot.form, Form::Choices(_)) => {
                        ("single", "an extensible enum")
                    }
                    ([_], _) => ("single", "that type"),
                    (_, Some(Strategy::Array)) => ("wrapper", "the array"),
                    _ => ("wrapper", "a wrapper model"),
                };
            context.report(
                union_report(context.analysis(), site, message).with("replacement", replacement),
            );
        })
    }
}
