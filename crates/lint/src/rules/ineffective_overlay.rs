use tsp_unions_project::Location;
use tsp_unions_semantic::{AppliedId, Known, Type};
use tsp_unions_unions::{Flaw, Ignored, flaw, reach};

use super::{code, removal};
use crate::{Context, Fix, Listeners, Meta, NoOptions, Report, Rule, Severity};

/// `tsp-unions/ineffective-overlay`
#[derive(Debug)]
pub struct IneffectiveOverlay;

impl Rule for IneffectiveOverlay {
    const META: Meta = Meta {
        name: "ineffective-overlay",
        severity: Severity::Warning,
        description: "An overlay that compiles, and leaves C# with `BinaryData` all the same.",
        docs: r#"Either the alternate is an untyped union itself, or the emitter takes no notice of an alternate in
that place: on a part of a multipart body, on the `@body` of a response, or on a union that is split
into separate responses. Nor does it take an external type, `{ identity: … }`, for a property.

```tsp reported
model Order { size: "small" | int32 | float64; }

// file: client.tsp
import "./main.tsp";
import "@azure-tools/typespec-client-generator-core";

@@Azure.ClientGenerator.Core.alternateType(Order.size, string | float64, "csharp");
```

Remove the overlay, and use the fix that the union then offers.
"#,
        messages: &[
            (
                "untyped",
                "The alternate {alternate} is still an untyped union, so {sdk} {gets} {untyped}. Use a model, an enum or a single type.",
            ),
            (
                "external",
                "The emitter ignores an external type on a property, so {sdk} keeps the original type. Declare a type for the property, and give that one the external type.",
            ),
            (
                "part",
                "The emitter ignores an alternate on a part of a multipart body, so {sdk} keeps the original type. Replace the whole model instead.",
            ),
            (
                "body",
                "The emitter ignores an alternate on the body of a response, so {sdk} keeps the original type. Put it on the body's own type, if that has a name.",
            ),
            (
                "responses",
                "The emitter ignores an alternate on a union that is split into separate responses, so {sdk} keeps the original types. Remove it.",
            ),
        ],
    };

    type Options = NoOptions;

    fn create(context: Context<'_>, _: NoOptions) -> Listeners<'_> {
        on_alternate(context, check)
    }
}

/// Listens for each `@alternateType` and `@@alternateType`, with its target and its place.
pub(super) fn on_alternate(
    context: Context<'_>,
    check: fn(Context<'_>, Type, AppliedId, Location),
) -> Listeners<'_> {
    let program = context.program();
    let inline = move |ty: Type| {
        for id in program.decorators_of_kind(ty, Known::AlternateType) {
            let at = program[id].location;
            let is_inline = program.meta(ty).is_some_and(|(file, meta)| {
                file == at.file && meta.decorators.iter().any(|it| it.span == at.span)
            });
            if is_inline {
                check(context, ty, id, at);
            }
        }
    };
    Listeners::new()
        .on_augment(move |augment| {
            if program[augment.applied].known == Some(Known::AlternateType) {
                check(context, augment.target, augment.applied, augment.location)
            }
        })
        .on_property(move |id| inline(Type::Property(id)))
        .on_model(move |id| inline(Type::Model(id)))
        .on_union(move |site| inline(Type::Union(site.written)))
}

fn check(context: Context<'_>, target: Type, id: AppliedId, at: Location) {
    let (analysis, program) = (context.analysis(), context.program());
    let applied = &program[id];
    let Some(alternate) = applied.arg(0).filter(|_| reach(program, applied).is_some()) else {
        return;
    };
    let is_untyped = || {
        let union = analysis
            .binary_data_in(alternate, true)
            .filter(|_| analysis.alternate(target) == Some(id));
        union.is_some_and(|union| analysis.verdict(union).category.needs_overlay())
    };
    let message = match analysis.ignored(target) {
        _ if flaw(program, target, applied) == Some(Flaw::ExternalOnProperty) => "external",
        Some(Ignored::MultipartPart) => "part",
        Some(Ignored::ResponseBody) => "body",
        Some(_) => "responses",
        None if is_untyped() => "untyped",
        None => return,
    };
    let report = Report::new(message, at)
        .subject(program.qualified_name(target))
        .with("alternate", code(program, alternate));
    context
        .report(report.fix(
            Fix::new("remove", "Remove the overlay", vec![removal(program, at)]).for_review(),
        ));
}
