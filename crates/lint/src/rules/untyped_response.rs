use tsp_unions_unions::{Category, Correct};

use crate::{Context, Listeners, Meta, NoOptions, Report, Rule, Severity};

/// `tsp-unions/untyped-response`
#[derive(Debug)]
pub struct UntypedResponse;

impl Rule for UntypedResponse {
    const META: Meta = Meta {
        name: "untyped-response",
        severity: Severity::Info,
        description: "Separate success responses, for which the one C# method returns `BinaryData`.",
        docs: r#"The responses differ in status code or content type, so the spec is right and the union is `correct`.
But their bodies differ too, and the emitter gives an operation one return type.

```tsp reported
import "@typespec/http";
using Http;

model Order { id: string; }
model Ticket { position: int32; }
op place(): Order | { @statusCode status: 202; @body ticket: Ticket; };
```

No overlay applies, so the rule is not in `tsp-unions/recommended`. Turn it on to list the methods
that need writing by hand. An error response does not count:

```tsp fine
model Order { id: string; }
@error model Problem { message: string; }
op place(): Order | Problem;
```
"#,
        messages: &[(
            "default",
            "`{name}` has success responses with different bodies, so its C# method returns `BinaryData`. Write a method for each response by hand.",
        )],
    };

    type Options = NoOptions;

    fn create(context: Context<'_>, _: NoOptions) -> Listeners<'_> {
        Listeners::new().on_union(move |site| {
            if site.overlay.is_none()
                && matches!(
                    site.verdict.category,
                    Category::Correct(Correct::Responses { mixed: true })
                )
            {
                context.report(
                    Report::on_union("default", site).with("name", context.analysis().label(site)),
                );
            }
        })
    }
}
