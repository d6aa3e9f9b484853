use tsp_unions_overlay::gaps;
use tsp_unions_project::{Location, Origin};
use tsp_unions_semantic::{Augmentation, Known, ModelId, Type};

use super::{code, list, quoted, removal};
use crate::fix::Offer;
use crate::{Context, Fix, Listeners, Meta, NoOptions, Report, Rule, Severity};

/// `tsp-unions/stale-overlay`
#[derive(Debug)]
pub struct StaleOverlay;

impl Rule for StaleOverlay {
    const META: Meta = Meta {
        name: "stale-overlay",
        severity: Severity::Warning,
        description: "An overlay that the base spec has moved on from.",
        docs: r#"After a sync, an overlay's target may be gone, or its union may have gained a variant that the
overlay's hierarchy, wrapper or enum lacks. The second compiles without a word, and the SDK cannot
send or read the new variant.

```tsp reported
model Card { type: "card"; }
model Bank { type: "bank"; }
model Cash { type: "cash"; }
model Order { payment: Card | Bank | Cash; }

// file: client.tsp
import "./main.tsp";
import "@azure-tools/typespec-client-generator-core";

@discriminator("type")
model Payment { type: string; }
model CardPayment extends Payment { ...Card; }
model BankPayment extends Payment { ...Bank; }
@@Azure.ClientGenerator.Core.alternateType(Order.payment, Payment, "csharp");
```

The fix adds the variant. For a target that is gone, a person chooses between correcting a misspelt name,
pointing the overlay at a renamed union that it fits, and removing it.

An overlay that narrows a union on purpose, to one of its components or to `string`, is not stale:

```tsp fine
model Order { size: "small" | "large" | int32; }

// file: client.tsp
import "./main.tsp";
import "@azure-tools/typespec-client-generator-core";

@@Azure.ClientGenerator.Core.alternateType(Order.size, string, "csharp");
```
"#,
        messages: &[
            (
                "target",
                "The target of this overlay is gone: {reason}. The spec will not compile until the overlay is moved or removed.",
            ),
            (
                "variant",
                "{holder} stands for a variant that is gone: {reason}. The spec will not compile until it is removed or renamed.",
            ),
            (
                "gap",
                "{holder} lacks {variants}, which {target} allows, so the SDK has no type for {them}. Add {them} to the overlay.",
            ),
        ],
    };

    type Options = NoOptions;

    fn create(context: Context<'_>, _: NoOptions) -> Listeners<'_> {
        Listeners::new()
            .on_augment(move |augmentation| check_target(context, augmentation))
            .on_model(move |model| check_derived(context, model))
            .on_exit(move || check_gaps(context))
    }
}

fn check_target(context: Context<'_>, augmentation: &Augmentation) {
    let (program, at) = (context.program(), augmentation.location);
    let is_overlay = program.project().file(at.file).origin == Origin::Overlay;
    let Type::Unresolved(problem) = augmentation.target else { return };
    let is_alternate = program[augmentation.applied].known == Some(Known::AlternateType);
    if program[problem].undeclared && (is_overlay || is_alternate) {
        let report = Report::new("target", Location { span: augmentation.target_span, ..at })
            .with("reason", &program[problem].reason)
            .offer(Offer::Respell(program[problem].location));
        let report =
            if is_alternate { report.offer(Offer::Retarget(*augmentation)) } else { report };
        context.report(report.fix(
            Fix::new("remove", "Remove the overlay", vec![removal(program, at)]).for_review(),
        ));
    }
}

/// A derived model of an overlay's hierarchy spreads its variant by name.
fn check_derived(context: Context<'_>, model: ModelId) {
    let program = context.program();
    let is_overlay = |file| program.project().file(file).origin == Origin::Overlay;
    let is_derived = program[model].base.is_some_and(|base| {
        program.discriminator(base).is_some() && program[base].incomplete.is_none()
    });
    if let Some(problem) = program
        .problem(Type::Model(model))
        .filter(|problem| is_derived && problem.undeclared && is_overlay(problem.location.file))
    {
        context.report(
            Report::new("variant", problem.location)
                .with("holder", code(program, Type::Model(model)))
                .with("reason", &problem.reason),
        );
    }
}

fn check_gaps(context: Context<'_>) {
    let (analysis, program) = (context.analysis(), context.program());
    for gap in gaps(analysis) {
        let Augmentation { applied, location, target_span, .. } = gap.augmentation;
        let target = Location { span: target_span, ..location };
        let alternate = program[applied]
            .args
            .first()
            .map_or(target_span, |arg| program.ast(location.file)[arg.expr].span);
        let report = Report::new("gap", Location { span: alternate, ..location })
            .subject(program.text(target))
            .with("holder", code(program, gap.holder))
            .with("variants", list(&gap.variants))
            .with("target", quoted(program, target))
            .with("them", if gap.variants.len() == 1 { "it" } else { "them" });
        let union = analysis.site_of(gap.union).map(|site| site.place.location);
        context.report(
            union
                .into_iter()
                .fold(report, |report, at| report.related(at, "The union"))
                .offer(Offer::Fill(gap)),
        );
    }
}
