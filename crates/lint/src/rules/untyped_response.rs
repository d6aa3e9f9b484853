use tsp_unions_unions::Mixture;

use crate::fix::Offer;
use crate::{Context, Listeners, Meta, NoOptions, Report, Rule, Severity};

/// `tsp-unions/untyped-response`
#[derive(Debug)]
pub struct UntypedResponse;

impl Rule for UntypedResponse {
    const META: Meta = Meta {
        name: "untyped-response",
        severity: Severity::Warning,
        description: "Separate responses, for which the one C# method returns `BinaryData`.",
        docs: r#"The emitter gives an operation one return type, and counts every response that lacks `@error` as a
success, whatever its status. So an unmarked error with a body makes the method return `BinaryData`.

```tsp reported
import "@typespec/http";
using Http;

model Order { id: string; }
model Missing { @statusCode status: 404; message: string; }
op read(): Order | Missing;
```

The fix is safe. It puts `@@error` on the response's model or template, or else on its body. The
method then returns the success's type, and throws for the error. `@@error` has no scope, so it holds
for every emitter that compiles the overlay. It never goes on a type that a success has too.

```tsp fine
model Order { id: string; }
@error model Problem { message: string; }
op place(): Order | Problem;
```

Successes that differ in status or in content type may have different bodies too. The spec is right
then and no overlay applies, so the report is only an info, which says what would help.

```tsp reported
import "@typespec/http";
using Http;

model Order { id: string; }
model Ticket { position: int32; }
op place(): Order | { @statusCode status: 202; @body ticket: Ticket; };
```

The items of a paged operation are reported if their union has no name, and an overlay on the page
covers it. The emitter's code model keeps the union as the result of the method. The stock generator
types its pager from the page all the same, so a team that uses no other can ignore the report.
"#,
        messages: &[
            ("default", "`{name}` makes a {method} {return} {untyped}. {advice}"),
            (
                "pager",
                "The overlay on `{name}` types the page, but the emitter still gives this union as the result of `{operation}`, and no overlay reaches that. Ask upstream to name the union.",
            ),
        ],
    };

    type Options = NoOptions;

    fn create(context: Context<'_>, _: NoOptions) -> Listeners<'_> {
        let analysis = context.analysis();
        Listeners::new().on_exit(move || check_pagers(context)).on_union(move |site| {
            let Some(mixture) = analysis.mixture(site).filter(|_| site.overlay.is_none()) else {
                return;
            };
            let report = Report::on_union("default", site)
                .with("name", analysis.label(site).replace('`', ""))
                .with("advice", analysis.mixture_advice(&mixture));
            context.report(match mixture {
                Mixture::UnmarkedErrors(_) => report.offer(Offer::MarkErrors(site.key)),
                Mixture::UnmarkableError(_) => report,
                _ => report.at_most(Severity::Info),
            });
        })
    }
}

fn check_pagers(context: Context<'_>) {
    let (analysis, program) = (context.analysis(), context.program());
    let mut reported = rustc_hash::FxHashSet::default();
    for &operation in program.operations() {
        let site = analysis.untyped_page_items(operation).and_then(|union| analysis.site_of(union));
        if let Some(site) = site.filter(|site| reported.insert(site.key)) {
            let name = program[operation].header.name.as_deref().unwrap_or_default();
            context.report(
                Report::on_union("pager", site)
                    .with("name", analysis.label(site).replace('`', ""))
                    .with("operation", name.replace('`', "")),
            );
        }
    }
}
