use serde::Deserialize;
use tsp_unions_semantic::Type;
use tsp_unions_unions::string_values;

use crate::{Context, Listeners, Meta, Report, Rule, Severity};

/// `tsp-unions/flattened-variants`
#[derive(Debug)]
pub struct FlattenedVariants;

/// The options of [`FlattenedVariants`].
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct FlattenedVariantsOptions {
    /// How many values the tag must have.
    pub min_values: usize,
    /// How many optional properties the model must have.
    pub min_optional: usize,
}

impl Default for FlattenedVariantsOptions {
    fn default() -> Self {
        Self { min_values: 2, min_optional: 2 }
    }
}

impl Rule for FlattenedVariants {
    const META: Meta = Meta {
        name: "flattened-variants",
        severity: Severity::Warning,
        description: "A model that is a hierarchy in disguise.",
        docs: r#"Its only required property is a tag with several values, and which of the others apply depends on
that value. C# users get one class, and have to learn the valid combinations from the docs.

```tsp reported
model Payment { type: "card" | "bank"; last4?: string; iban?: string; }
```

The spec does not say which property goes with which value, so there is no fix: ask upstream for a
`@discriminator` hierarchy. The rule is not in `tsp-unions/recommended`.

| option | default | meaning |
| --- | --- | --- |
| `min-values` | 2 | How many values the tag must have. |
| `min-optional` | 2 | How many optional properties the model must have. |
"#,
        messages: &[(
            "default",
            "`{name}` looks like {values} variants in one model: `{tag}` picks one, and all else is optional. SDK users get one class that allows any mix. Ask upstream for a `@discriminator` hierarchy.",
        )],
    };

    type Options = FlattenedVariantsOptions;

    fn create(context: Context<'_>, options: Self::Options) -> Listeners<'_> {
        let program = context.program();
        Listeners::new().on_model(move |model| {
            let ty = Type::Model(model);
            let (Some(name), Some(at)) = (&program[model].header.name, program.location(ty)) else {
                return;
            };
            let is_settled = program.lineage(model).any(|id| program.discriminator(id).is_some())
                || context.analysis().alternate(ty).is_some();
            let (optional, required): (Vec<_>, Vec<_>) =
                program.all_properties(model).into_iter().partition(|&id| program[id].optional);
            if let (&[tag], false, None) = (&required[..], is_settled, program[model].incomplete)
                && let Some((values, _)) = string_values(program, program[tag].ty)
                && values.len() >= options.min_values.max(2)
                && optional.len() >= options.min_optional
            {
                let report = Report::new("default", at).subject(program.qualified_name(ty));
                context.report(
                    report
                        .with("name", name)
                        .with("values", values.len())
                        .with("tag", &program[tag].name),
                );
            }
        })
    }
}
