//! Whether a name is free in every place where a definition has to be the only one of its name.

use tsp_unions_syntax::ast::DeclKind;

use super::{Definition, Meaning, Names};
use crate::{DeclRef, Found, MemberRef, NameKind};

impl Names<'_> {
    /// Something that is called `name`, and that shares a namespace, a body or a list of parameters
    /// with a definition. Spreads and bases count, so this needs a whole program.
    pub fn sibling_named(&self, definition: Definition, name: &str) -> Option<Definition> {
        let program = self.program;
        let in_namespace = |namespace, kind| match program.symbols().member(namespace, name, kind) {
            Found::One(symbol) => Some(symbol.into()),
            _ => None,
        };
        match definition {
            Definition::Namespace(id) => in_namespace(program[id].parent?, NameKind::Plain),
            Definition::Decl(decl) if program[decl].kind == DeclKind::Decorator => {
                in_namespace(program.namespace_of(decl), NameKind::Decorator)
            }
            Definition::Decl(decl) if self.owner(definition).is_none() => {
                in_namespace(program.namespace_of(decl), NameKind::Plain)
            }
            Definition::TemplateParameter(decl, _) => {
                let index = program[decl].params.iter().position(|it| it.name.text == name)?;
                Some(Definition::TemplateParameter(decl, index))
            }
            Definition::Parameter(decl, _) => {
                let parameters = self.parameters(Definition::Decl(decl));
                let index = parameters.iter().position(|it| it.name.text == name)?;
                Some(Definition::Parameter(decl, index))
            }
            Definition::ConstructorParameter(decl, init, _) => {
                let parameters = self.parameters(Definition::Constructor(decl, init));
                let index = parameters.iter().position(|it| it.name.text == name)?;
                Some(Definition::ConstructorParameter(decl, init, index))
            }
            Definition::Key(file, object, _) => {
                self.sibling_in(&self.meaning_of_expression(file, object), definition, name)
            }
            Definition::Member(member) => self
                .property_beside(member, name)
                .or_else(|| self.sibling_in_any_body(definition, name)),
            _ => self.sibling_in_any_body(definition, name),
        }
    }

    /// Looks in every model that has a property, the instances of templates included.
    fn property_beside(&self, property: MemberRef, name: &str) -> Option<Definition> {
        let (program, own_name) = (self.program, self.name(Definition::Member(property))?);
        program.models().find_map(|(model, _)| {
            let other = program.property(model, name)?;
            let is_here = program[program.property(model, own_name)?].syntax == property;
            is_here.then_some(Definition::Member(program[other].syntax))
        })
    }

    /// Looks in every enum, union, interface and scalar.
    fn sibling_in_any_body(&self, definition: Definition, name: &str) -> Option<Definition> {
        use DeclKind::{Enum, Interface, Scalar, Union};
        let own = self.program.project().iter().filter(|(_, file)| file.origin.is_project());
        let decls = own.flat_map(|(file, _)| {
            self.program.ast(file).decls.iter().map(move |(decl, _)| DeclRef { file, decl })
        });
        let mut bodies = decls.filter(|&decl| {
            let kind = &self.program[decl].kind;
            matches!(kind, Enum { .. } | Union { .. } | Interface { .. } | Scalar { .. })
        });
        bodies.find_map(|decl| {
            self.sibling_in(&self.meaning(Definition::Decl(decl))?, definition, name)
        })
    }

    fn sibling_in(&self, body: &Meaning, definition: Definition, name: &str) -> Option<Definition> {
        let find = |name| self.member(body, name, NameKind::Plain)?.definition();
        find(name).filter(|_| self.name(definition).and_then(find) == Some(definition))
    }
}
