use tsp_unions_overlay::same_type;
use tsp_unions_project::Location;
use tsp_unions_semantic::{AppliedId, Augmentation, Known, Type};
use tsp_unions_unions::{flaw, reach};

use super::{code, quoted, removal};
use crate::{Context, Fix, Listeners, Meta, NoOptions, Report, Rule, Severity};

/// `tsp-unions/conflicting-overlay`
#[derive(Debug)]
pub struct ConflictingOverlay;

impl Rule for ConflictingOverlay {
    const META: Meta = Meta {
        name: "conflicting-overlay",
        severity: Severity::Warning,
        description: "Two different alternates for one target and scope.",
        docs: r#"The last one to run wins, without a word, and which that is depends on the order of imports.

```tsp reported
model Order { size: string | int32; }

// file: client.tsp
import "./main.tsp";
import "@azure-tools/typespec-client-generator-core";
using Azure.ClientGenerator.Core;

@@alternateType(Order.size, string, "csharp");
@@alternateType(Order.size, int32, "csharp");
```

The report is on the one that loses, and offers to remove it. An alternate for our language beside
one for all languages is no conflict, since the first wins in either order:

```tsp fine
model Order { size: string | int32; }

// file: client.tsp
import "./main.tsp";
import "@azure-tools/typespec-client-generator-core";
using Azure.ClientGenerator.Core;

@@alternateType(Order.size, int32, "csharp");
@@alternateType(Order.size, string);
```
"#,
        messages: &[(
            "default",
            "{target} has two alternates, and {sdk} silently gets {winner}, not {loser}. Remove the one that is wrong.",
        )],
    };

    type Options = NoOptions;

    fn create(context: Context<'_>, _: NoOptions) -> Listeners<'_> {
        let mut checked = rustc_hash::FxHashSet::default();
        Listeners::new().on_augment(move |augmentation| {
            if context.program()[augmentation.applied].known == Some(Known::AlternateType)
                && checked.insert(augmentation.target)
            {
                check(context, augmentation);
            }
        })
    }
}

fn check(context: Context<'_>, first: &Augmentation) {
    let program = context.program();
    // What a copy has from its source is there to be overridden.
    let source = match first.target {
        Type::Property(id) => program[id].source.map(|(source, _)| Type::Property(source)),
        Type::Model(id) => program[id].is.map(Type::Model),
        _ => None,
    };
    let copied =
        source.map_or(0, |source| program.decorators_of_kind(source, Known::AlternateType).len());
    let mut own = program.decorators_of_kind(first.target, Known::AlternateType).split_off(copied);
    own.retain(|&id| flaw(program, first.target, &program[id]).is_none());
    let alternate =
        |id: AppliedId| program[id].arg(0).filter(|ty| !matches!(ty, Type::Unresolved(_)));
    for &loser in &own {
        let Some(scope) = reach(program, &program[loser]) else { continue };
        let Some(&winner) = own.iter().rfind(|&&id| reach(program, &program[id]) == Some(scope))
        else {
            continue;
        };
        let Some((lost, won)) =
            alternate(loser).zip(alternate(winner)).filter(|&(a, b)| !same_type(program, a, b))
        else {
            continue;
        };
        let target = Location { span: first.target_span, ..first.location };
        let statement = program
            .augmentations()
            .iter()
            .find(|other| other.applied == loser)
            .map(|other| other.location);
        let at = statement.unwrap_or(program[loser].location);
        let report = Report::new("default", at)
            .subject(program.text(target))
            .with("target", quoted(program, target))
            .with("winner", code(program, won))
            .with("loser", code(program, lost))
            .related(program[winner].location, "The alternate that wins");
        context.report(
            report.fix(
                Fix::new("remove", "Remove the alternate that loses", vec![removal(program, at)])
                    .for_review(),
            ),
        );
    }
}
