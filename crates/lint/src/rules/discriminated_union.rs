use tsp_unions_unions::Category;

use super::union_report;
use crate::{Context, Listeners, Meta, NoOptions, Rule, Severity};

/// `tsp-unions/discriminated-union`
#[derive(Debug)]
pub struct DiscriminatedUnion;

impl Rule for DiscriminatedUnion {
    const META: Meta = Meta {
        name: "discriminated-union",
        severity: Severity::Warning,
        description: "A union of models that share a tag.",
        docs: r#"The models could be a class hierarchy in C#, but the emitter has no union types, and SDK users get
`BinaryData`.

```tsp reported
model Card { type: "card"; last4: string; }
model Bank { type: "bank"; iban: string; }
model Order { payment: Card | Bank; }
```

The fix is safe. It writes a parent model with `@discriminator` and a derived model for each value of the tag,
or uses the parent that the models extend already. A spec that has the hierarchy itself is right:

```tsp fine
@discriminator("type")
model Payment { type: string; }
model Card extends Payment { type: "card"; last4: string; }
model Bank extends Payment { type: "bank"; iban: string; }
model Order { payment: Payment; }
```

When two models allow the same value, or one allows any string, no overlay can help, and `report`
drafts the issue for the owners of the spec.
"#,
        messages: &[
            (
                "overlay",
                "`{name}` is a union of models tagged by `{tag}`, which {sdk} {gets} as {untyped}. Overlay it with a discriminated hierarchy.",
            ),
            (
                "upstream",
                "`{name}` is a union of models tagged by `{tag}`, which {sdk} {gets} as {untyped}. {obstacle} Ask upstream to change it.",
            ),
        ],
    };

    type Options = NoOptions;

    fn create(context: Context<'_>, _: NoOptions) -> Listeners<'_> {
        Listeners::new().on_union(move |site| {
            if let (Category::Discriminated(tagged), true) =
                (&site.verdict.category, site.is_open())
            {
                context.report(
                    union_report(context.analysis(), site, "overlay").with("tag", &tagged.field),
                );
            }
        })
    }
}
