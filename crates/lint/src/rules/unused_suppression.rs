use tsp_unions_project::ConfigError;

use super::{LIBRARY, removal};
use crate::{Context, Fix, Linter, Listeners, Meta, NoOptions, Rule, Severity};

/// `tsp-unions/unused-suppression`
#[derive(Debug)]
pub struct UnusedSuppression;

impl Rule for UnusedSuppression {
    const META: Meta = Meta {
        name: "unused-suppression",
        severity: Severity::Hint,
        description: "A `#suppress` or an `ignore` of ours that hides nothing.",
        docs: r#"What it was written for is fixed or gone, and it would hide the next such fault unseen.

```tsp reported
model Order {
  #suppress "tsp-unions/non-discriminated-union" "Read by hand."
  size: int32;
}
```

Suppressions of other tools, and of rules that are off, are left alone.

```tsp fine
model Order {
  #suppress "tsp-unions/non-discriminated-union" "Read by hand."
  size: "small" | int32;
}
```
"#,
        messages: &[
            ("directive", "This suppression of `{code}` hides nothing. Remove it."),
            ("unknown", "This suppression hides nothing: {reason}"),
            ("ignore", "`{pattern}` matches nothing that is reported. Remove it from `ignore`."),
        ],
    };

    type Options = NoOptions;

    fn create(context: Context<'_>, _: NoOptions) -> Listeners<'_> {
        Listeners::new().on_unused_suppression(move |suppression| {
            match (&suppression.pattern, &suppression.code, suppression.location()) {
                (Some(pattern), ..) => {
                    context.report(suppression.report("ignore").with("pattern", pattern))
                }
                (_, Some(code), Some(at)) if code.split('/').next() == Some(LIBRARY) => {
                    let linter = Linter::new();
                    let known: Vec<_> = linter.rules().map(|(id, _)| id).collect();
                    let report = match known.contains(&code.as_str()) {
                        true => suppression.report("directive").with("code", code),
                        false => suppression
                            .report("unknown")
                            .with("reason", ConfigError::unknown_name("rule", code, &known)),
                    };
                    // A misspelt one wants mending, and one whose union is only unresolved for now wants keeping.
                    let fix = Fix::new(
                        "remove",
                        "Remove the suppression",
                        vec![removal(context.program(), at)],
                    )
                    .for_review();
                    context.report(report.fix(fix));
                }
                _ => {}
            }
        })
    }
}
