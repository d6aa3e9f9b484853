//! How each variant joins a new hierarchy: by extending the parent model, or through a new model that
//! spreads it.

use tsp_unions_project::{FileId, Location, Origin, Project};
use tsp_unions_semantic::{DeclRef, Known, ModelId, Program, Syntax, Type};
use tsp_unions_syntax::ast::{DeclKind, ExprKind};
use tsp_unions_syntax::{Span, quote_name, quote_string};
use tsp_unions_unions::{TagCase, Tagged, is_declaration};

use crate::patch::Patch;
use crate::print::model;
use crate::replace::Target;
use crate::spell::Speller;
use crate::words::{Names, excerpt, mention, pascal, ticked, value};

/// What all the variants agree on.
pub(crate) struct Family<'a> {
    pub program: &'a Program,
    pub tagged: &'a Tagged,
    /// The tag's name in TypeSpec.
    pub tag: &'a str,
    /// The enum or named union that every tag is a member of. The compiler lets no such member override `string`.
    pub kinds: Option<Type>,
    /// The model that all the variants extend already. The new parent model extends it in their place.
    pub parent: Option<ModelId>,
}

impl<'a> Family<'a> {
    pub fn new(program: &'a Program, tagged: &'a Tagged) -> Self {
        let tags = || tagged.cases.iter().map(|case| &program[case.property]);
        let name = unanimous(tags().map(|tag| tag.name.as_str()));
        let kinds = tags().map(|tag| match tag.ty {
            _ if tag.optional || name.is_none() => None,
            Type::EnumMember(id) => Some(Type::Enum(program[id].parent)),
            Type::Variant(id) if program.string(program[id].ty).is_some() => {
                Some(Type::Union(program[id].parent))
            }
            _ => None,
        });
        let kinds = unanimous(kinds).flatten().filter(|&ty| is_declaration(program, ty));
        let tag = name.unwrap_or(&tagged.field);
        let parent = unanimous(tagged.cases.iter().map(|case| program[case.model].base))
            .flatten()
            .filter(|&parent| {
                let takes_tag = program.property(parent, tag).is_none_or(|id| match kinds {
                    Some(kinds) => program[id].ty == kinds,
                    None => program.is_standard(program[id].ty, "string"),
                });
                let is_plain = |id| {
                    program.discriminator(id).is_none() && !is_versioned(program, Type::Model(id))
                };
                takes_tag
                    && is_declaration(program, Type::Model(parent))
                    && program.lineage(parent).all(is_plain)
            });
        Self { program, tagged, tag, kinds, parent }
    }

    /// The declaration of a variant that can extend the new parent as it is, or else why it cannot.
    pub fn extender(&self, case: &TagCase, union_file: FileId) -> Result<DeclRef, &'static str> {
        let (program, model) = (self.program, &self.program[case.model]);
        let project = program.project();
        let decl = match model.header.syntax {
            Syntax::Decl(decl) if is_declaration(program, Type::Model(case.model)) => decl,
            _ if model.header.instance.is_some() => return Err("is an instance of a template"),
            _ => return Err("is no model declaration"),
        };
        if project.file(decl.file).origin != Origin::Base
            || top(project, decl.file) != top(project, union_file)
        {
            return Err("is declared outside this spec");
        }
        if matches!(program[decl].kind, DeclKind::Model { is: Some(_), .. }) {
            return Err("is declared with `is`");
        }
        if model.base != self.parent || model.extends_indexer {
            return Err("extends another model already");
        }
        self.tag_fault(case)?;
        if !model.properties.contains(&case.property) {
            return Err("inherits its tag");
        }
        // The copy would extend the base too, with the same value.
        if program.models().any(|(_, other)| other.is == Some(case.model)) {
            return Err("is copied by `is` elsewhere");
        }
        Ok(decl)
    }

    /// Makes a declaration extend the new parent model.
    pub fn extend(&self, patch: &mut Patch, decl: DeclRef, base: &str) {
        let syntax = &self.program[decl];
        match (&syntax.kind, &syntax.name) {
            (&DeclKind::Model { extends: Some(parent), .. }, _) => {
                patch.replace(decl.file, self.program.ast(decl.file)[parent].span, base)
            }
            (_, Some(name)) => {
                patch.replace(decl.file, Span::empty(name.span.end), format!(" extends {base}"))
            }
            _ => {}
        }
    }

    /// The tag as a member of a model.
    pub fn tag_member(&self, speller: &Speller<'_>, ty: &str) -> String {
        let field = self.tagged.field.as_str();
        let rename = (self.tag != field)
            .then(|| speller.decorator("encodedName", &["application/json", field]));
        format!("{}{}: {ty};\n", rename.unwrap_or_default(), quote_name(self.tag))
    }

    /// Whether a variant is written out in the union, and can become a derived model as it is.
    pub fn is_promoted(&self, case: &TagCase, target: &Target<'_>) -> bool {
        self.tag_fault(case).is_ok()
            && matches!(target.option(Type::Model(case.model)), Some((_, ExprKind::Model(_))))
    }

    /// The declarations that join a variant to the hierarchy without changing it. They go beside the
    /// union.
    pub fn derive(
        &self,
        case: &TagCase,
        target: &Target<'_>,
        base: (&str, &str),
        names: &mut Names,
    ) -> Result<Vec<String>, String> {
        let (program, ty, (base, spelled)) = (self.program, Type::Model(case.model), base);
        let speller = Speller::beside(program, target.statement);
        self.check_spread(case)?;
        // Without it, the spread of a deprecated model is a warning.
        let deprecation = deprecation(program, ty).unwrap_or_default();
        let header = |text: &str, names: &mut Names| {
            let doc = speller.doc(&format!(
                "The {} whose {} is {}.",
                ticked(base),
                ticked(&self.tagged.field),
                value(text)
            ));
            let name = names.take(&pascal(&format!("{base} {text}")));
            format!("{doc}{deprecation}model {} extends {spelled}", quote_name(&name))
        };
        let mut declarations = Vec::new();
        let source = match (target.option(ty), case.values.first()) {
            (Some((at, _)), Some(text)) if self.is_promoted(case, target) => {
                return Ok(vec![format!("{} {}", header(text, names), excerpt(program, at))]);
            }
            (Some((at, ExprKind::Reference { .. })), _) => excerpt(program, at),
            (Some((at, _)), text) => {
                let name = names
                    .take(&pascal(&format!("{base} {} Properties", text.map_or("", |text| text))));
                declarations.push(format!("alias {name} = {};", excerpt(program, at)));
                name
            }
            (None, _) => speller.ty(ty).ok_or_else(|| {
                format!("{} has no name, and is written outside this union", mention(program, ty))
            })?,
        };
        for text in &case.values {
            let members = match self.tag_fault(case) {
                Ok(()) => vec![format!("...{source};\n")],
                Err(_) => vec![
                    self.tag_member(&speller, &quote_string(text)),
                    format!(
                        "...{}<{source}, {}>;\n",
                        speller.standard("OmitProperties"),
                        quote_string(&program[case.property].name)
                    ),
                ],
            };
            declarations.push(model(&header(text, names), &members));
        }
        Ok(declarations)
    }

    /// Why a variant's own tag would not do in a derived model.
    fn tag_fault(&self, case: &TagCase) -> Result<(), &'static str> {
        let tag = &self.program[case.property];
        Err(match tag.ty {
            _ if case.values.len() > 1 => "has several values of the tag",
            _ if tag.optional => "has an optional tag",
            _ if tag.name != self.tag => "has another name for the tag in TypeSpec",
            Type::String(_) => return Ok(()),
            _ if self.kinds.is_some() => return Ok(()),
            _ => "has a tag that is no string literal",
        })
    }

    /// Fails where a spread of a variant would not mean the same.
    fn check_spread(&self, case: &TagCase) -> Result<(), String> {
        let (program, ty) = (self.program, Type::Model(case.model));
        let namesake = program.property(case.model, self.tag).is_some_and(|id| id != case.property);
        let inherits_indexer = program.lineage(case.model).any(|id| {
            program[id].extends_indexer || (id != case.model && program[id].indexer.is_some())
        });
        let loss = if program.discriminator(case.model).is_some()
            && !program[case.model].derived.is_empty()
        {
            "lose its own derived models"
        } else if is_versioned(program, ty) {
            "lose its versions"
        } else if inherits_indexer {
            "lose the additional properties that it inherits"
        } else if namesake {
            "bring a second property with the name of the tag"
        } else {
            return Ok(());
        };
        Err(format!(
            "{} cannot extend a new base, and a spread of it would {loss}",
            mention(program, ty)
        ))
    }
}

/// The `#deprecated` directive of a declaration or a member, as a line.
pub(crate) fn deprecation(program: &Program, ty: Type) -> Option<String> {
    let (file, meta) = program.meta(ty)?;
    let directive = meta.directives.iter().find(|directive| directive.name.text == "deprecated")?;
    Some(excerpt(program, Location { file, span: directive.span }) + "\n")
}

pub(crate) fn is_versioned(program: &Program, ty: Type) -> bool {
    program.decorator_among(ty, &[Known::Added, Known::Removed]).is_some()
}

/// The value that all are, if there is one.
pub(crate) fn unanimous<T: PartialEq>(mut values: impl Iterator<Item = T>) -> Option<T> {
    let first = values.next()?;
    values.all(|other| other == first).then_some(first)
}

/// How deep the folder is that a file's upstream path starts from. One diff has to start from one folder.
fn top(project: &Project, file: FileId) -> Option<usize> {
    project
        .file(file)
        .path
        .components()
        .count()
        .checked_sub(project.upstream_path(file).split('/').count())
}
