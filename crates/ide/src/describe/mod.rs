//! What a definition is, how it is declared, and what its docs say.

mod docs;
mod signature;

use tsp_unions_semantic::names::{Definition, Names};
use tsp_unions_semantic::{MemberRef, NameKind};
use tsp_unions_syntax::ast::{DeclKind, MemberKind};

pub(crate) use self::docs::{deprecation, docs};
pub(crate) use self::signature::{signature, source_line, template_parameter};

/// What a name stands for, as far as an icon or a colour tells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Kind {
    Namespace,
    Model,
    Scalar,
    Enum,
    EnumMember,
    Union,
    Variant,
    Interface,
    Operation,
    Alias,
    Constant,
    Decorator,
    Function,
    Property,
    Parameter,
    TemplateParameter,
}

impl Kind {
    pub(crate) fn of(names: &Names<'_>, definition: Definition) -> Self {
        let program = names.program();
        match definition {
            Definition::Namespace(_) => Self::Namespace,
            Definition::Decl(decl) => Self::of_declaration(&program[decl].kind),
            Definition::Member(MemberRef { file, member }) => {
                match program.ast(file)[member].kind {
                    MemberKind::Variant { .. } => Self::Variant,
                    MemberKind::EnumMember { .. } => Self::EnumMember,
                    _ => Self::Property,
                }
            }
            Definition::TemplateParameter(..) => Self::TemplateParameter,
            Definition::Parameter(..) | Definition::ConstructorParameter(..) => Self::Parameter,
            Definition::Constructor(..) => Self::Function,
            Definition::Null => Self::Scalar,
            _ => Self::Property,
        }
    }

    /// The table in which a name of this kind is looked up.
    pub(crate) fn name_kind(self) -> NameKind {
        if self == Self::Decorator { NameKind::Decorator } else { NameKind::Plain }
    }

    pub(crate) fn of_declaration(kind: &DeclKind) -> Self {
        match kind {
            DeclKind::Model { .. } => Self::Model,
            DeclKind::Scalar { .. } => Self::Scalar,
            DeclKind::Union { .. } => Self::Union,
            DeclKind::Enum { .. } => Self::Enum,
            DeclKind::Interface { .. } => Self::Interface,
            DeclKind::Operation(_) => Self::Operation,
            DeclKind::Alias(_) => Self::Alias,
            DeclKind::Const { .. } => Self::Constant,
            DeclKind::Decorator => Self::Decorator,
            DeclKind::Function { .. } => Self::Function,
        }
    }
}
