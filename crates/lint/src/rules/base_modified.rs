use tsp_unions_project::{FileId, Location, Upstream};
use tsp_unions_syntax::Span;

use crate::{Context, Listeners, Meta, NoOptions, Report, Rule, Severity};

/// `tsp-unions/base-modified`
#[derive(Debug)]
pub struct BaseModified;

impl Rule for BaseModified {
    const META: Meta = Meta {
        name: "base-modified",
        severity: Severity::Warning,
        description: "A base file that differs from the upstream copy.",
        docs: r#"The next sync overwrites the base spec, and a local edit with it. The rule runs when the config names a
local clone of the upstream repository, and reports the first line that differs. Line ends, the
encoding and a final newline do not count.

```tsp reported
// file: spec/main.tsp
model Order { size: int64; }

// file: upstream/src/main.tsp
model Order { size: int32; }

// file: tsp-unions.yaml
base: ["spec/**"]
upstream: { checkout: upstream, path: src }
```

Move the change into an overlay, or make it upstream.
"#,
        messages: &[
            (
                "differs",
                "This file differs from upstream's `{path}`, and the next sync will undo that. Move the change into an overlay, or make it upstream.",
            ),
            (
                "absent",
                "Upstream has no `{path}`, so the next sync may remove this file. Move it out of the base, or add it upstream.",
            ),
            (
                "unreadable",
                "This file cannot be compared with upstream's `{path}`, which {reason}.",
            ),
            (
                "checkout",
                "The base cannot be compared with upstream, because `{path}` does not exist. Clone it there, or mend `upstream` in the config.",
            ),
        ],
    };

    type Options = NoOptions;

    fn create(context: Context<'_>, _: NoOptions) -> Listeners<'_> {
        Listeners::new().on_exit(move || {
            let project = context.analysis().project();
            for (file, source) in project.iter() {
                let text = source.document.text();
                let report = |message, line| {
                    Report::new(message, line_at(file, text, line))
                        .subject(project.relative(&source.path))
                };
                let report = match &source.upstream {
                    None => continue,
                    Some(Upstream::NoCheckout(folder)) => {
                        return context
                            .report(report("checkout", 0).with("path", project.relative(folder)));
                    }
                    _ if !context.program().covers(file) => continue,
                    Some(Upstream::Absent) => report("absent", 0),
                    Some(Upstream::Unreadable(reason)) => {
                        report("unreadable", 0).with("reason", reason)
                    }
                    Some(Upstream::Text(theirs)) if text.lines().eq(theirs.lines()) => continue,
                    Some(Upstream::Text(theirs)) => report(
                        "differs",
                        text.lines().zip(theirs.lines()).take_while(|(a, b)| a == b).count(),
                    ),
                };
                context.report(report.with("path", project.upstream_path(file)));
            }
        })
    }
}

/// A line by its index, or the last if there are fewer.
fn line_at(file: FileId, text: &str, index: usize) -> Location {
    let lines = text.split_inclusive('\n').take(index + 1);
    let (start, line) =
        lines.fold((0, ""), |(start, previous), line| (start + previous.len(), line));
    Location { file, span: Span::new(start as u32, (start + line.trim_end().len()) as u32) }
}
