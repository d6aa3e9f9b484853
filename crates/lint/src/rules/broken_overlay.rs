use tsp_unions_project::Location;
use tsp_unions_semantic::{AppliedId, Type};
use tsp_unions_unions::{Flaw, flaw};

use super::ineffective_overlay::on_alternate;
use super::removal;
use crate::{Context, Fix, Listeners, Meta, NoOptions, Report, Rule, Severity};

/// `tsp-unions/broken-overlay`
#[derive(Debug)]
pub struct BrokenOverlay;

impl Rule for BrokenOverlay {
    const META: Meta = Meta {
        name: "broken-overlay",
        severity: Severity::Error,
        description: "An overlay that does not compile.",
        docs: r#"Its alternate is missing or names a type that is not declared, or its target is an expression, which
no augment may have. It addresses nothing, so its union is still reported.

```tsp reported
model Order { size: "small" | int32; }

// file: client.tsp
import "./main.tsp";
import "@azure-tools/typespec-client-generator-core";

@@Azure.ClientGenerator.Core.alternateType(Order.size, OrderSise, "csharp");
```

A name that a missing import may declare is not reported here.
"#,
        messages: &[
            (
                "undeclared",
                "The alternate of this overlay does not exist: {reason}. The spec will not compile until the name is mended or the overlay is removed.",
            ),
            (
                "missing",
                "This overlay names no alternate, so the spec will not compile. Give it a type after its target.",
            ),
            (
                "expression",
                "The target of this overlay is an expression, which no augment may have, so the spec will not compile. Put it on each property that has this type.",
            ),
        ],
    };

    type Options = NoOptions;

    fn create(context: Context<'_>, _: NoOptions) -> Listeners<'_> {
        on_alternate(context, check)
    }
}

fn check(context: Context<'_>, target: Type, id: AppliedId, at: Location) {
    let program = context.program();
    let report = match flaw(program, target, &program[id]) {
        Some(Flaw::Undeclared(problem)) => {
            Report::new("undeclared", at).with("reason", &program[problem].reason)
        }
        Some(Flaw::NoAlternate) => Report::new("missing", at),
        Some(Flaw::OnExpression) => Report::new("expression", at),
        _ => return,
    };
    let remove = Fix::new("remove", "Remove the overlay", vec![removal(program, at)]);
    context.report(report.fix(remove.for_review()));
}
