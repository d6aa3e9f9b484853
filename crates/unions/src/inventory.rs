//! The inventory: every union as JSON, for other tools.

use std::path::Path;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use serde::Serialize;
use serde_json::Value;
use tsp_unions_project::{FileId, Location};
use tsp_unions_semantic::{Syntax, Type};
use tsp_unions_syntax::ast::{DeclKind, ExprKind};

use crate::{Analysis, Category, ComponentKind, Confidence, Direction, Site, flatten};

/// The unions of some files. Serialise it to get the documented format.
#[derive(Debug, Serialize)]
pub struct Inventory {
    version: u32,
    files_scanned: usize,
    unions_found: usize,
    inventory: Vec<Entry>,
    #[serde(skip)]
    with_correct: bool,
    #[serde(skip)]
    ids: FxHashMap<String, u32>,
}

#[derive(Debug, Serialize)]
struct Entry {
    id: String,
    file: String,
    line: u32,
    column: u32,
    property: Option<String>,
    parent_model: Option<String>,
    union_name: Option<String>,
    raw_union: String,
    components: Vec<Component>,
    nullable: bool,
    input_output: Direction,
    untyped: Option<bool>,
    category: Value,
    #[serde(flatten)]
    details: Option<Details>,
    existing_overlay: Option<Overlay>,
    fix_tier: Option<u8>,
    fix_tier_reason: String,
}

#[derive(Debug, Serialize)]
struct Component {
    r#type: String,
    kind: ComponentKind,
}

#[derive(Debug, Serialize)]
#[serde(untagged)]
enum Details {
    Tagged {
        discriminator_field: String,
        discriminator_values: IndexMap<String, Vec<String>>,
    },
    Shorthand {
        shorthand_component: String,
        longhand_component: String,
        mapped_property: String,
        confidence: Confidence,
    },
}

#[derive(Debug, Serialize)]
struct Overlay {
    file: String,
    line: u32,
    r#type: String,
}

impl Inventory {
    /// The version of the format.
    pub const VERSION: u32 = 1;

    /// An empty inventory, which leaves out the `correct` unions unless asked.
    pub fn new(with_correct: bool) -> Self {
        let (inventory, ids) = Default::default();
        Self {
            version: Self::VERSION,
            files_scanned: 0,
            unions_found: 0,
            inventory,
            with_correct,
            ids,
        }
    }

    /// Adds the unions of some files of a project. `show` spells a path.
    pub fn add(
        &mut self,
        analysis: &Analysis,
        files: impl IntoIterator<Item = FileId>,
        show: impl Fn(&Path) -> String,
    ) {
        for file in files {
            self.files_scanned += 1;
            for site in analysis.sites_in(file).iter().filter(|site| site.is_listed()) {
                // Two projects may declare the same names.
                let repeats = self
                    .ids
                    .entry(site.place.id.clone())
                    .and_modify(|count| *count += 1)
                    .or_insert(1);
                let id = if *repeats == 1 {
                    site.place.id.clone()
                } else {
                    format!("{}@{repeats}", site.place.id)
                };
                if self.with_correct || !matches!(site.verdict.category, Category::Correct(_)) {
                    self.inventory.push(entry(analysis, site, id, &show));
                }
            }
        }
        self.unions_found = self.inventory.len();
    }
}

impl Analysis {
    /// A union's options on one line, joined by `|`: as written in an expression, and else as types.
    pub fn raw_union(&self, site: &Site) -> String {
        let program = self.program();
        let union = &program[site.written];
        let options: Vec<_> = if let Syntax::Expr(file, expr) = union.header.syntax
            && let ExprKind::Union(options) = &program.ast(file)[expr].kind
        {
            let spans = options.iter().map(|&option| program.ast(file)[option].span);
            spans.map(|span| one_line(program.text(Location { file, span }))).collect()
        } else {
            union.written.iter().map(|&ty| program.display(ty)).collect()
        };
        options.join(" | ")
    }
}

fn entry(analysis: &Analysis, site: &Site, id: String, show: &impl Fn(&Path) -> String) -> Entry {
    let program = analysis.program();
    let position = |at: Location| {
        let file = analysis.project().file(at.file);
        let position = file.document.position(at.span.start);
        (show(&file.path), position.line + 1, position.column + 1)
    };
    let (file, line, column) = position(site.place.location);
    let parent = &program[site.place.declaration];
    let has_parent = site.place.property.is_some() || matches!(parent.kind, DeclKind::Model { .. });
    let leaves = flatten(program, site.written);
    Entry {
        id,
        file,
        line,
        column,
        property: site.place.property.as_ref().map(|name| name.text.to_string()),
        parent_model: parent.name.as_ref().filter(|_| has_parent).map(|name| name.text.to_string()),
        union_name: site.place.name.as_ref().map(|name| name.text.to_string()),
        raw_union: analysis.raw_union(site),
        nullable: leaves.contains(&Type::Null),
        components: leaves
            .into_iter()
            .map(|ty| Component {
                r#type: program.display(ty),
                kind: ComponentKind::of(program, ty),
            })
            .collect(),
        input_output: site.direction,
        untyped: analysis.untyped(site),
        category: match (&site.verdict.category, site.verdict.category.number()) {
            (_, Some(number)) => number.into(),
            (Category::Unresolved(_), _) => "unresolved".into(),
            _ => "correct".into(),
        },
        details: details(analysis, &site.verdict.category),
        existing_overlay: site.overlay.map(|id| {
            let applied = &program[id];
            let (file, line, _) = position(applied.location);
            let span = applied
                .args
                .first()
                .map(|arg| program.ast(applied.location.file)[arg.expr].span)
                .unwrap_or_default();
            Overlay {
                file,
                line,
                r#type: one_line(
                    program.text(Location { span, ..applied.location }).trim_start_matches('|'),
                ),
            }
        }),
        fix_tier: site.tier().map(|tier| tier as u8),
        fix_tier_reason: analysis.tier_reason(site),
    }
}

fn details(analysis: &Analysis, category: &Category) -> Option<Details> {
    let program = analysis.program();
    match category {
        Category::Discriminated(tagged) => {
            let (mut names, mut values) =
                (FxHashMap::default(), IndexMap::<String, Vec<String>>::new());
            for case in &tagged.cases {
                let component = Type::Model(case.component);
                let name = names.entry(component).or_insert_with(|| {
                    let short = program.display(component);
                    if values.contains_key(&short) {
                        program.qualified_name(component)
                    } else {
                        short
                    }
                });
                values
                    .entry(name.clone())
                    .or_default()
                    .extend(case.values.iter().map(ToString::to_string));
            }
            Some(Details::Tagged {
                discriminator_field: tagged.field.to_string(),
                discriminator_values: values,
            })
        }
        Category::Shorthand(shorthand) => Some(Details::Shorthand {
            shorthand_component: program.display(shorthand.shorthand),
            longhand_component: program.display(Type::Model(shorthand.longhand)),
            mapped_property: program[shorthand.mapped].name.to_string(),
            confidence: shorthand.confidence,
        }),
        _ => None,
    }
}

fn one_line(text: &str) -> String {
    text.lines().map(str::trim).filter(|line| !line.is_empty()).collect::<Vec<_>>().join(" ")
}
