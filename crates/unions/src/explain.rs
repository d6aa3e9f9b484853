//! The sentences that messages, hovers and reports share. They are plain text, with code in backticks.

use tsp_unions_semantic::{Known, Program, Type};
use tsp_unions_syntax::quote_string;

use crate::analysis::{Analysis, Remedy, Site};
use crate::checks::{Check, Constant};
use crate::classify::{Category, Correct, Verdict};
use crate::collections::FxIndexSet;
use crate::emitter::Language;
use crate::mixture::Mixture;
use crate::obstacle::Obstacle;
use crate::reader::Case;
use crate::shape::JsonShape;
use crate::slots::{Form, Slot};
use crate::tags::TagFault;
use crate::words;
use crate::words::brief;

impl Category {
    /// Such as `Category 1: discriminated union`.
    pub fn title(&self) -> &'static str {
        match self {
            Self::Correct(_) => "Already correct",
            Self::Discriminated(_) => "Category 1: discriminated union",
            Self::NonDiscriminated => "Category 2: non-discriminated union",
            Self::Shorthand(_) => "Category 3: shorthand union",
            Self::Unresolved(_) => "Unresolved",
        }
    }
}

impl Analysis {
    /// A short name for a union: `Order.payment`, `Refund` or `list.returnType`.
    pub fn label(&self, site: &Site) -> String {
        let declaration =
            self.program()[site.place.declaration].name.iter().map(|name| name.text.as_str());
        declaration
            .chain(site.place.path.iter().map(|name| name.as_str()))
            .collect::<Vec<_>>()
            .join(".")
    }

    /// Why a union has its category.
    pub fn reason(&self, verdict: &Verdict) -> String {
        let program = self.program();
        let code = |ty| code(program, ty);
        match &verdict.category {
            Category::Correct(Correct::Nullable(inner)) => {
                format!("It is a nullable {}.", code(*inner))
            }
            Category::Correct(Correct::Enum) => "It is an enum in all but name.".to_owned(),
            Category::Correct(Correct::Responses { .. }) => {
                "Its variants are separate HTTP responses.".to_owned()
            }
            Category::Correct(Correct::Discriminated(envelope)) => {
                format!("It is marked as discriminated, on `{}`.", envelope.tag)
            }
            Category::Correct(Correct::UnusedTemplate) => {
                "It is in a template that nothing instantiates.".to_owned()
            }
            Category::Correct(Correct::Constraint) => {
                "It is a constraint or an argument of decorators, and describes no data.".to_owned()
            }
            Category::Discriminated(tagged) if tagged.fault.is_some() => {
                format!(
                    "Its models share the tag `{}`, but that does not tell them apart.",
                    tagged.field
                )
            }
            Category::Discriminated(tagged) if !tagged.nested.is_empty() => {
                let further: FxIndexSet<_> =
                    tagged.nested.iter().map(|(_, inner)| &inner.field).collect();
                let further = list(further.into_iter().map(|field| format!("`{field}`")), "or");
                format!(
                    "Its models are told apart by the tag `{}`, and then by {further}.",
                    tagged.field
                )
            }
            Category::Discriminated(tagged) => {
                format!("Its models are told apart by the tag `{}`.", tagged.field)
            }
            Category::Shorthand(shorthand) => format!(
                "{} is shorthand for {} with only `{}` set.",
                code(shorthand.shorthand),
                code(Type::Model(shorthand.longhand)),
                program[shorthand.mapped].name,
            ),
            Category::NonDiscriminated => match (&verdict.components[..], &verdict.slots[..]) {
                ([], _) => "It has no variant that holds a value.".to_owned(),
                (&[only], _) => format!(
                    "It has the one variant {}, which the emitter does not unwrap.",
                    code(only)
                ),
                (_, [Slot { form: Form::Choices(_), .. }]) => {
                    "It is all strings, but not in a form that the emitter takes for an enum."
                        .to_owned()
                }
                (_, [slot]) => {
                    format!("One type, {}, covers all of its components.", self.slot_label(slot))
                }
                (_, slots) if slots.iter().all(|slot| slot.shape == JsonShape::Object) => {
                    match verdict.reader.cases.iter().find_map(|case| case.constants.first()) {
                        Some(constant) => format!(
                            "Its models are told apart by `{}`, which is no string, and a hierarchy needs a string for its tag.",
                            constant.name
                        ),
                        None => "Its models share no tag.".to_owned(),
                    }
                }
                (_, slots) => format!(
                    "It mixes {}.",
                    list(slots.iter().map(|slot| self.slot_label(slot)), "and")
                ),
            },
            Category::Unresolved(reason) => format!("It cannot be classified, because {reason}."),
        }
    }

    /// The language that messages speak of.
    pub fn language(&self) -> Language {
        Language::of(self.project())
    }

    /// What users of the SDK get for a union.
    pub fn effect(&self, site: &Site) -> String {
        let (program, language) = (self.program(), self.language());
        let (sdk, gets, untyped) = (language.sdk_at_start(), language.gets(), language.untyped());
        if let Some(alternate) = site.overlay.and_then(|id| program[id].arg(0)) {
            return format!("{sdk} gets {}, from an overlay.", code(program, alternate));
        }
        let correct = match &site.verdict.category {
            _ if site.is_left_out => {
                let who = language.choose("the SDK", "it");
                return format!(
                    "{sdk} gets nothing for it, since {who} leaves out all that uses it."
                );
            }
            Category::Correct(correct) => correct,
            Category::Unresolved(_) => {
                return format!("What {} gets is not known.", language.sdk());
            }
            _ => return format!("{sdk} {gets} {untyped}."),
        };
        match correct {
            Correct::Nullable(inner) if self.binary_data_in(*inner, true).is_some() => {
                format!(
                    "{sdk} {gets} {untyped} for the inner union, which is reported where it is written."
                )
            }
            Correct::Nullable(_) => format!("{sdk} gets that type, and it may be null."),
            Correct::Enum => format!("{sdk} {gets} an enum."),
            Correct::Responses { mixed: false } => {
                format!("{sdk} returns the success response, and throws for the others.")
            }
            Correct::Responses { mixed: true } => format!(
                "The responses that are not marked `@error` have different bodies, so the one {} for them all {} {untyped}.",
                language.method(),
                language.choose("returns", "may return"),
            ),
            Correct::UnusedTemplate | Correct::Constraint => format!("{sdk} gets nothing for it."),
            Correct::Discriminated(_) => {
                format!(
                    "The spec is right, but {} {} {untyped}.",
                    language.sdk(),
                    language.still_gets()
                )
            }
        }
    }

    /// Why a union has its tier.
    pub fn tier_reason(&self, site: &Site) -> String {
        let (sdk, serializer) = (self.language().sdk(), self.language().serializer());
        match (&site.remedy, &site.verdict.category) {
            (_, Category::Unresolved(_)) => self.reason(&site.verdict),
            _ if site.is_left_out => "The SDK leaves out all that uses it.".to_owned(),
            (Remedy::Upstream(obstacle), _) => self.obstacle_reason(obstacle),
            (Remedy::None, category) if category.needs_overlay() => {
                "An overlay addresses it already.".to_owned()
            }
            (Remedy::None, _) => match self.mixture(site) {
                Some(mixture) => self.mixture_advice(&mixture),
                None => "The base is right as it is.".to_owned(),
            },
            (Remedy::Overlay(_), Category::Correct(Correct::Discriminated(envelope)))
                if envelope.default.is_some() =>
            {
                "An overlay can replace it with a hierarchy whose base holds the default variant."
                    .to_owned()
            }
            (Remedy::Overlay(_), Category::Correct(_)) => {
                format!("The base is right as it is, and an overlay can give {sdk} a hierarchy.")
            }
            (Remedy::Overlay(_), Category::Discriminated(tagged)) => match tagged.base {
                Some(base) => format!(
                    "An overlay can replace it with {}, which its models extend.",
                    code(self.program(), Type::Model(base))
                ),
                None => format!(
                    "An overlay can replace it with a hierarchy discriminated on `{}`.",
                    tagged.field
                ),
            },
            (Remedy::Overlay(_), Category::Shorthand(shorthand)) => format!(
                "An overlay can replace it with {}, which needs {serializer} to read the shorthand.",
                code(self.program(), Type::Model(shorthand.longhand)),
            ),
            (Remedy::Overlay(_), Category::NonDiscriminated) => match &site.verdict.slots[..] {
                [Slot { form: Form::Choices(_), .. }] => {
                    "An overlay can replace it with an extensible enum.".to_owned()
                }
                [slot] => format!("An overlay can replace it with {}.", self.slot_label(slot)),
                _ => format!(
                    "An overlay can replace it with a wrapper model, which needs {serializer}."
                ),
            },
        }
    }

    /// What is wrong with the responses of a method that returns `BinaryData`, and what would help.
    pub fn mixture_advice(&self, mixture: &Mixture) -> String {
        let method = self.language().method();
        match mixture {
            Mixture::UnmarkedErrors(targets) => format!(
                "The emitter takes a response without `@error` for a success, whatever its status. Put `@@error` on {} in an overlay.",
                self.error_targets(targets),
            ),
            Mixture::UnmarkableError(status) => format!(
                "The emitter takes the response of status {status} for a success, since it lacks `@error`, and no overlay can mark that response alone. Ask upstream to give it a model of its own, with `@error`."
            ),
            Mixture::Statuses(statuses) => format!(
                "The successes of status {} have different bodies. Ask upstream for one body, or write a {method} that reads each by its status.",
                list(statuses.iter().cloned(), "and"),
            ),
            Mixture::ContentTypes(types) if types.len() > 1 => format!(
                "One status has different bodies for {}. Ask upstream for an operation for each content type, with `@sharedRoute`, or write a {method} for each.",
                list(types.iter().map(|name| format!("`{}`", name.replace('`', ""))), "and"),
            ),
            Mixture::ContentTypes(_) => {
                "Several responses have one status, and the emitter makes a union of their bodies. Ask upstream to make them one response.".to_owned()
            }
        }
    }

    /// The models and templates that need `@@error`, as a list of their names.
    pub fn error_targets(&self, targets: &[Type]) -> String {
        let name = |&ty: &Type| {
            let name = self.program().header(ty).and_then(|header| header.name.as_deref());
            format!("`{}`", name.unwrap_or_default().replace('`', ""))
        };
        list(targets.iter().map(name), "and")
    }

    /// Why no overlay can fix a union.
    pub fn obstacle_reason(&self, obstacle: &Obstacle) -> String {
        let code = |ty| code(self.program(), ty);
        let model = |id| code(Type::Model(id));
        let one_type = self.language().choose("one C# type", "one type");
        match obstacle {
            Obstacle::Tag(field, TagFault::Collision(a, b, value)) => {
                format!("{} and {} both allow `{}` for `{field}`.", model(*a), model(*b), quote_string(value))
            }
            Obstacle::Tag(field, TagFault::Open(open)) => {
                format!("{} allows any string for `{field}`, so a value does not say which model it is.", model(*open))
            }
            Obstacle::Clash(a, b) => format!("The service sends it, and nothing in the JSON tells {} from {}.", code(*a), code(*b)),
            Obstacle::NestedHierarchy(nested) => {
                format!("{} has derived models under another tag, which a new hierarchy would lose.", model(*nested))
            }
            Obstacle::DefaultVariant(ty) => format!("The default variant {} has no tag value to derive a model for.", code(*ty)),
            Obstacle::Empty => "It has no variant for an overlay to stand for.".to_owned(),
            Obstacle::TooWide => "It has more than the limit of 256 alternatives for a wrapper.".to_owned(),
            Obstacle::TooDeep => "It is nested past the limit of 256 levels in the nearest type that an overlay can replace.".to_owned(),
            Obstacle::ResponseBody => {
                "It is the body of a response, where the emitter heeds an overlay only on a named union of nothing but bodies. A name for the successes would help, and `@error` on each variant that is an error.".to_owned()
            }
            Obstacle::Enclosed(outer) => format!("It is only used inside {}, which no overlay can fix.", code(Type::Union(*outer))),
            Obstacle::SharedModel(shared) => {
                format!("Only replacing {} would reach it, and that model is part of a hierarchy or is copied by `is`.", model(*shared))
            }
            Obstacle::TemplateParameter => "It is in a parameter that comes from a template, which an augment cannot name.".to_owned(),
            Obstacle::MergePatch => "A merge patch that no overlay can replace holds it, and an overlay on the original would take away that patch's `null` and optional properties.".to_owned(),
            Obstacle::MultipartPart => "It is in a multipart part, where the emitter ignores an overlay, or sends the replacement as JSON.".to_owned(),
            Obstacle::Parameter => format!("It is sent in a query, a header or a path, where no {one_type} sends each of its alternatives as the spec says."),
            Obstacle::TextBody => "It is a body of plain text, which a wrapper would send and expect as JSON.".to_owned(),
            Obstacle::Override => format!("Its property overrides or is overridden by one of another untyped type. The generator needs {one_type} for both."),
            Obstacle::Unused => "No property or operation uses it, and an overlay cannot be put on an alias or a template.".to_owned(),
        }
    }

    /// A slot as code: its type, or its components.
    pub fn slot_label(&self, slot: &Slot) -> String {
        const SHOWN: usize = 3;
        match &slot.form {
            Form::Existing(ty) => code(self.program(), *ty),
            Form::Standard(name) => format!("`{name}`"),
            Form::Choices(_) | Form::Hierarchy(_) => {
                let mut names: Vec<_> = slot
                    .components
                    .iter()
                    .take(SHOWN)
                    .map(|&ty| brief(self.program(), ty))
                    .collect();
                names.extend((slot.components.len() > SHOWN).then(|| "…".to_owned()));
                format!("`{}`", names.join(" | "))
            }
        }
    }

    /// What a value must be for a reader to pick a case, such as "an object that has `id`".
    pub fn case_label(&self, verdict: &Verdict, case: &Case) -> String {
        let checks: Vec<_> = case
            .checks
            .iter()
            .map(check_label)
            .chain(case.constants.iter().map(constant_label))
            .collect();
        let shape = with_article(verdict.slots[case.slot].shape);
        if checks.is_empty() { shape } else { format!("{shape} that {}", checks.join(" and ")) }
    }

    /// `oneOf`, `anyOf` or `enum`: the keyword that OpenAPI 3 has for a union, if it has one.
    pub fn openapi_keyword(&self, site: &Site) -> Option<&'static str> {
        let program = self.program();
        let mut holders = std::iter::once(Type::Union(site.union)).chain(
            match program[site.union].header.owner {
                Some(tsp_unions_semantic::Owner::Property(id)) => Some(Type::Property(id)),
                _ => None,
            },
        );
        let is_literal = |ty: &Type| matches!(ty, Type::String(_) | Type::Number(_));
        match &site.verdict.category {
            Category::Correct(Correct::Discriminated(_)) => Some("oneOf"),
            Category::Correct(Correct::Enum)
                if program[site.union]
                    .variants
                    .iter()
                    .map(|&id| program[id].ty)
                    .all(|ty| is_literal(&ty) || ty == Type::Null) =>
            {
                Some("enum")
            }
            Category::Correct(Correct::Enum)
            | Category::Discriminated(_)
            | Category::NonDiscriminated
            | Category::Shorthand(_) => {
                Some(if holders.any(|holder| program.has(holder, Known::OneOf)) {
                    "oneOf"
                } else {
                    "anyOf"
                })
            }
            Category::Correct(_) | Category::Unresolved(_) => None,
        }
    }
}

fn check_label(check: &Check) -> String {
    let strings = |values: &[smol_str::SmolStr]| {
        list(values.iter().map(|value| format!("`{}`", quote_string(value))), "or")
    };
    match check {
        Check::Shape(shapes) => {
            format!("is {}", list(shapes.iter().copied().map(with_article), "or"))
        }
        Check::OneOf(values) => format!("is {}", strings(values)),
        Check::Element(check) => format!("starts with an element that {}", check_label(check)),
        Check::Tag(name, values) => format!("has {} for `{name}`", strings(values)),
        Check::Has(name) => format!("has `{name}`"),
    }
}

fn constant_label(constant: &Constant) -> String {
    let values = list(constant.values.iter().map(|value| format!("`{value}`")), "or");
    let way = "starts with an element that ".repeat(constant.depth as usize);
    format!("{way}has {values} for `{}`", constant.name)
}

fn with_article(shape: JsonShape) -> String {
    match shape {
        JsonShape::Any => shape.to_string(),
        JsonShape::Array | JsonShape::Object => format!("an {shape}"),
        _ => format!("a {shape}"),
    }
}

fn code(program: &Program, ty: Type) -> String {
    format!("`{}`", brief(program, ty))
}

/// `a, b and c`, with the end of a long list left out.
fn list(items: impl ExactSizeIterator<Item = String>, conjunction: &str) -> String {
    words::list(words::at_most(6, items), conjunction)
}
