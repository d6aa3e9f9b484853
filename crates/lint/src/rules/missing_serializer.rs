use std::path::PathBuf;

use indexmap::IndexMap;
use tsp_unions_csharp::{Change, ChangeKind, Design};
use tsp_unions_project::{Location, Severity};
use tsp_unions_semantic::AppliedId;
use tsp_unions_syntax::Span;

use crate::fix::Offer;
use crate::serializers::{file_names, is_shared, is_whole, pending};
use crate::{Context, Listeners, Meta, NoOptions, Report, Rule};

/// `tsp-unions/missing-serializer`
#[derive(Debug)]
pub struct MissingSerializer;

impl Rule for MissingSerializer {
    const META: Meta = Meta {
        name: "missing-serializer",
        severity: Severity::Warning,
        description: "An overlay whose C# is absent or out of date.",
        docs: r#"A wrapper, a longhand and a hierarchy with an optional tag need C# beside the generated code.
Without it the SDK builds, and then throws or sends the wrong JSON. The rule runs when
`csharp.custom` names the folder of that C#, and covers the overlays that people wrote too.

```tsp reported
model Order { size: "auto" | int32; }

// file: client.tsp
import "./main.tsp";
import "@azure-tools/typespec-client-generator-core";

model OrderSize { preset?: string; count?: int32; }
@@Azure.ClientGenerator.Core.alternateType(Order.size, OrderSize, "csharp");

// file: tsp-unions.yaml
csharp: { custom: Custom }
```

The fix writes or refreshes the files, and deletes one that no overlay needs any more. A file that
a person has edited is reported when the spec moves on from it, and is never changed. A serializer
of your own counts as present:

```tsp fine
model Order { size: "auto" | int32; }

// file: client.tsp
import "./main.tsp";
import "@azure-tools/typespec-client-generator-core";

model OrderSize { preset?: string; count?: int32; }
@@Azure.ClientGenerator.Core.alternateType(Order.size, OrderSize, "csharp");

// file: tsp-unions.yaml
csharp: { custom: Custom }

// file: Custom/OrderSize.cs
public partial class OrderSize
{
    internal static OrderSize DeserializeOrderSize(JsonElement json, ModelReaderWriterOptions options) => Read(json);
}
```
"#,
        messages: &[
            (
                "missing",
                "This overlay needs {files}, without which the C# SDK throws or sends the wrong JSON. `tsp-unions fix` writes that code.",
            ),
            (
                "outdated",
                "The C# for this overlay, in {files}, is out of date, so the SDK may not build or may miss a variant. `tsp-unions fix` refreshes it.",
            ),
            (
                "edited",
                "The C# for this overlay is out of date, but {files} has been edited and is not overwritten. Delete the file to have it written again, or update it and remove its first line.",
            ),
            (
                "unneeded",
                "No overlay needs {files} any more, and the SDK may not build with it. `tsp-unions fix` deletes it.",
            ),
            (
                "unserved",
                "This overlay needs a C# serializer, and none can be written, because {reason}. Change the overlay, or write one by hand.",
            ),
        ],
    };

    type Options = NoOptions;

    fn create(context: Context<'_>, _: NoOptions) -> Listeners<'_> {
        Listeners::new().on_exit(move || check(context))
    }
}

fn check(context: Context<'_>) {
    let analysis = context.analysis();
    let is_one_file = analysis.program().focus().is_some();
    if is_one_file || !analysis.project().has_csharp_folder() || !is_whole(analysis) {
        return;
    }
    let design = Design::cached(analysis);
    let changes = pending(analysis, &design);
    let mut by_overlay: IndexMap<AppliedId, Vec<&Change>> = IndexMap::new();
    for change in &changes {
        // The files that all serializers share are reported once, with the first overlay that needs any.
        let first =
            design.files.iter().flat_map(|file| &file.causes).take(1).filter(|_| is_shared(change));
        for cause in change.causes.iter().chain(first) {
            let known = by_overlay.entry(cause.overlay).or_default();
            if known.iter().all(|it| it.path != change.path) {
                known.push(change);
            }
        }
        if change.kind == ChangeKind::Unneeded {
            let start = Location { file: analysis.project().entry, span: Span::new(0, 0) };
            let paths = vec![change.path.clone()];
            let report =
                Report::new("unneeded", start).subject(file_names(&paths).replace('`', ""));
            context
                .report(report.with("files", file_names(&paths)).offer(Offer::Serializers(paths)));
        }
    }
    for (overlay, changes) in by_overlay {
        let (open, edited): (Vec<_>, Vec<_>) =
            changes.into_iter().partition(|it| it.edit.is_some());
        if !open.is_empty() {
            let is_missing = open.iter().any(|change| change.kind == ChangeKind::Missing);
            let report =
                on_overlay(context, if is_missing { "missing" } else { "outdated" }, overlay);
            let paths: Vec<PathBuf> = open.iter().map(|change| change.path.clone()).collect();
            context
                .report(report.with("files", file_names(&paths)).offer(Offer::Serializers(paths)));
        }
        for change in edited {
            let files = file_names(std::slice::from_ref(&change.path));
            context.report(on_overlay(context, "edited", overlay).with("files", files));
        }
    }
    let reasons: IndexMap<_, _> =
        design.unserved.iter().map(|it| (it.cause.overlay, &it.hindrance)).collect();
    for (overlay, reason) in reasons {
        context.report(on_overlay(context, "unserved", overlay).with("reason", reason));
    }
}

/// A report at the alternate type, about the overlay's target.
fn on_overlay(context: Context<'_>, message: &'static str, overlay: AppliedId) -> Report {
    let program = context.program();
    let at = program[overlay].location;
    let alternate = program[overlay].args.first().map(|arg| program.ast(at.file)[arg.expr].span);
    let report = Report::new(message, Location { span: alternate.unwrap_or(at.span), ..at });
    match program.augmentations().iter().find(|it| it.applied == overlay) {
        Some(augment) => report.subject(program.text(Location { span: augment.target_span, ..at })),
        None => report,
    }
}
