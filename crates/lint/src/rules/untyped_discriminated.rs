use tsp_unions_unions::{Category, Correct};

use super::union_report;
use crate::{Context, Listeners, Meta, NoOptions, Rule, Severity};

/// `tsp-unions/untyped-discriminated`
#[derive(Debug)]
pub struct UntypedDiscriminated;

impl Rule for UntypedDiscriminated {
    const META: Meta = Meta {
        name: "untyped-discriminated",
        severity: Severity::Info,
        description: "A `@discriminated` union, which C# still gets as `BinaryData`.",
        docs: r#"The spec is right, but the C# emitter takes no notice of `@discriminated`, nor of the older
`@discriminator` on a union.

```tsp reported
model Card { last4: string; }
model Bank { iban: string; }

@discriminated
union Payment { card: Card, bank: Bank }
```

The fix is safe. It writes a `@discriminator` hierarchy with the same JSON, envelope included.
"#,
        messages: &[
            (
                "overlay",
                "`{name}` is discriminated in the spec, but {sdk} {still_gets} it as {untyped}. Overlay it with a discriminated hierarchy.",
            ),
            (
                "upstream",
                "`{name}` is discriminated in the spec, but {sdk} {still_gets} it as {untyped}. {obstacle} Ask upstream to change it.",
            ),
        ],
    };

    type Options = NoOptions;

    fn create(context: Context<'_>, _: NoOptions) -> Listeners<'_> {
        Listeners::new().on_union(move |site| {
            if site.is_open()
                && matches!(site.verdict.category, Category::Correct(Correct::Discriminated(_)))
            {
                context.report(union_report(context.analysis(), site, "overlay"));
            }
        })
    }
}
