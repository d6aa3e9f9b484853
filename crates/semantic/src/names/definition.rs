//! The ids of all that a name can refer to.

use tsp_unions_project::FileId;
use tsp_unions_syntax::ast::ExprId;

use super::Names;
use crate::{DeclRef, MemberRef, NamespaceId, Symbol};

/// Something that a name can refer to.
///
/// It holds no span, so it stays the same while text moves or is respelled. [`Names::locations`]
/// leads back to the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Definition {
    /// A namespace, however many statements open it.
    Namespace(NamespaceId),
    /// A statement, an operation of an interface, or a declaration expression.
    Decl(DeclRef),
    /// A property, a parameter of an operation, a variant or an enum member, where it is written.
    Member(MemberRef),
    /// A parameter of a template, by its index.
    TemplateParameter(DeclRef, usize),
    /// A parameter of a decorator or a function, by its index.
    Parameter(DeclRef, usize),
    /// An `init` of a scalar, by its index.
    Constructor(DeclRef, usize),
    /// A parameter of an `init`, by the index of the `init` and then by its own.
    ConstructorParameter(DeclRef, usize, usize),
    /// An entry of an object value, by its index.
    Key(FileId, ExprId, usize),
    /// `property::type`
    TypeOf(MemberRef),
    /// `operation::parameters`
    ParametersOf(DeclRef),
    /// `operation::returnType`
    ReturnTypeOf(DeclRef),
    /// `null`
    Null,
}

impl From<Symbol> for Definition {
    fn from(symbol: Symbol) -> Self {
        match symbol {
            Symbol::Namespace(id) => Self::Namespace(id),
            Symbol::Decl(decl) => Self::Decl(decl),
            Symbol::Null => Self::Null,
        }
    }
}

impl Names<'_> {
    /// Whether a definition is the declaration with a full name, such as `TypeSpec.Http.route`.
    pub fn has_full_name(&self, definition: Definition, full_name: &str) -> bool {
        let Definition::Decl(decl) = definition else { return false };
        let symbols = self.program.symbols();
        let around = symbols.ancestors(self.program.namespace_of(decl));
        let around = around.map(|id| self.program[id].name.as_str());
        self.name(definition).into_iter().chain(around).eq(full_name.rsplit('.'))
    }
}
