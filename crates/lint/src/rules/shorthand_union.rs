use tsp_unions_unions::{Category, Confidence};

use super::union_report;
use crate::{Context, Listeners, Meta, NoOptions, Rule, Severity};

/// `tsp-unions/shorthand-union`
#[derive(Debug)]
pub struct ShorthandUnion;

impl Rule for ShorthandUnion {
    const META: Meta = Meta {
        name: "shorthand-union",
        severity: Severity::Warning,
        description: "A union of a model and a short way of writing it.",
        docs: r#"The scalar or array stands for the one property of the model that is enough to make it valid. SDK
users get `BinaryData`, where the model alone would serve them.

```tsp reported
model TagFilter { tags?: string[]; strict?: boolean; }
model Search { filter: string[] | TagFilter; }
```

The fix is the longhand model, which needs a custom C# serializer to read the shorthand too. A
wrapper is offered as well.

Confidence is high for an array, medium for a string, and low for any other scalar. A low one is
reported as `info`, and its fix is never preferred or applied in bulk. Where the shorthand could
mean either of two properties, the union is non-discriminated instead:

```tsp fine
model Lists { allow?: string[]; deny?: string[]; }
model Search { filter: string[] | Lists; }
```
"#,
        messages: &[
            (
                "overlay",
                "`{name}` is a shorthand union, which {sdk} {gets} as {untyped}. {reason} Overlay it with the longhand, and give that a custom serializer.",
            ),
            (
                "review",
                "`{name}` may be a shorthand union, and {sdk} {gets} it as {untyped}. If {shorthand} stands for `{mapped}`, overlay it with the longhand; if not, with a wrapper.",
            ),
            (
                "upstream",
                "`{name}` is a shorthand union, which {sdk} {gets} as {untyped}. {obstacle} Ask upstream to change it.",
            ),
        ],
    };

    type Options = NoOptions;

    fn create(context: Context<'_>, _: NoOptions) -> Listeners<'_> {
        Listeners::new().on_union(move |site| {
            let (Category::Shorthand(found), true) = (&site.verdict.category, site.is_open())
            else {
                return;
            };
            let (analysis, program) = (context.analysis(), context.program());
            let report = match found.confidence {
                Confidence::Low => union_report(analysis, site, "review").at_most(Severity::Info),
                Confidence::Medium | Confidence::High => union_report(analysis, site, "overlay"),
            };
            context.report(
                report
                    .with("shorthand", super::code(program, found.shorthand))
                    .with("mapped", &program[found.mapped].name),
            );
        })
    }
}
