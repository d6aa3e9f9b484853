//! From a [`Definition`] back to the text that declares it.

use tsp_unions_project::{FileId, Location};
use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{
    DeclKind, ExprId, ExprKind, MemberKind, Meta, Name, Parameter, Signature,
};

use super::{Definition, Names};
use crate::{DeclRef, MemberRef, NamespaceId, Symbols};

impl<'a> Names<'a> {
    /// The name that refers to a definition.
    pub fn name(&self, definition: Definition) -> Option<&'a str> {
        Some(match definition {
            Definition::Namespace(id) if id == Symbols::GLOBAL => "global",
            Definition::Namespace(id) => &self.program[id].name,
            Definition::TypeOf(_) => "type",
            Definition::ParametersOf(_) => "parameters",
            Definition::ReturnTypeOf(_) => "returnType",
            Definition::Null => "null",
            _ => &self.declared_name(definition)?.1.text,
        })
    }

    /// Where a definition is declared: its name, or else the expression that it stands for.
    /// Only a namespace can have several places.
    pub fn locations(&self, definition: Definition) -> Vec<Location> {
        if let Definition::Namespace(id) = definition {
            return self.namespace_locations(id);
        }
        let name = self.declared_name(definition).map(|(file, name)| (file, name.span));
        let expression = || {
            let (file, expr) = self.expression(definition)?;
            Some((file, self.program.ast(file)[expr].span))
        };
        name.or_else(expression).map(|(file, span)| Location { file, span }).into_iter().collect()
    }

    /// The doc comment, directives and decorators that are written before a definition.
    pub fn annotations(&self, definition: Definition) -> Vec<(FileId, &'a Meta)> {
        let program = self.program;
        match definition {
            Definition::Namespace(id) => {
                let statements = program[id].statements.iter();
                statements.map(|&(file, scope)| (file, &program.ast(file)[scope].meta)).collect()
            }
            Definition::Decl(decl) => vec![(decl.file, &program[decl].meta)],
            Definition::Member(MemberRef { file, member }) => {
                vec![(file, &program.ast(file)[member].meta)]
            }
            _ => Vec::new(),
        }
    }

    /// The parameters of a decorator, a function or a scalar's `init`.
    pub fn parameters(&self, definition: Definition) -> &'a [Parameter] {
        let name = self.declared_name(definition);
        let list = name.and_then(|(file, name)| self.program.ast(file).parameters_of(name.span));
        list.map_or(&[], |list| &list.parameters)
    }

    /// The innermost declaration that a definition is a part of.
    pub fn owner(&self, definition: Definition) -> Option<DeclRef> {
        let (file, span) = match definition {
            Definition::TemplateParameter(decl, _)
            | Definition::Parameter(decl, _)
            | Definition::Constructor(decl, _)
            | Definition::ConstructorParameter(decl, ..)
            | Definition::ParametersOf(decl)
            | Definition::ReturnTypeOf(decl) => return Some(decl),
            Definition::Namespace(_) | Definition::Null => return None,
            Definition::Decl(decl) => (decl.file, self.program[decl].span),
            Definition::Member(MemberRef { file, member })
            | Definition::TypeOf(MemberRef { file, member }) => {
                (file, self.program.ast(file)[member].span)
            }
            Definition::Key(file, expr, _) => (file, self.program.ast(file)[expr].span),
        };
        self.declarations_around(file, span)
            .into_iter()
            .rfind(|&decl| Definition::Decl(decl) != definition)
    }

    /// The innermost declaration or member that an offset is in, its decorators included.
    pub fn enclosing(&self, file: FileId, offset: u32) -> Option<Definition> {
        let ast = self.program.ast(file);
        let decls = ast.decls.iter();
        let decls = decls.map(|(decl, it)| (it.span, Definition::Decl(DeclRef { file, decl })));
        let members = ast.members.iter();
        let members =
            members.map(|(member, it)| (it.span, Definition::Member(MemberRef { file, member })));
        let around = decls.chain(members).filter(|(span, _)| span.range().contains(&(offset as _)));
        around.min_by_key(|(span, _)| span.len()).map(|(_, definition)| definition)
    }

    /// The declarations that hold a span, outermost first.
    pub(super) fn declarations_around(&self, file: FileId, span: Span) -> Vec<DeclRef> {
        let around = self.program.ast(file).decls.iter().filter(|(_, it)| it.span.contains(span));
        let mut around: Vec<_> = around.map(|(decl, _)| DeclRef { file, decl }).collect();
        around.sort_by_key(|&decl| std::cmp::Reverse(self.program[decl].span.len()));
        around
    }

    /// The expression that `::type`, `::parameters`, `::returnType` or a key stands for.
    pub(super) fn expression(&self, definition: Definition) -> Option<(FileId, ExprId)> {
        let signature = |decl: DeclRef| match self.program[decl].kind {
            DeclKind::Operation(Signature::Declared { parameters, returns }) => {
                Some((parameters, returns))
            }
            _ => None,
        };
        match definition {
            Definition::TypeOf(MemberRef { file, member }) => {
                match self.program.ast(file)[member].kind {
                    MemberKind::Property { ty, .. } | MemberKind::Variant { ty, .. } => {
                        Some((file, ty))
                    }
                    _ => None,
                }
            }
            Definition::ParametersOf(decl) => Some((decl.file, signature(decl)?.0)),
            Definition::ReturnTypeOf(decl) => Some((decl.file, signature(decl)?.1)),
            Definition::Key(file, expr, index) => match &self.program.ast(file)[expr].kind {
                ExprKind::ObjectValue(entries) => Some((file, entries.get(index)?.value)),
                _ => None,
            },
            _ => None,
        }
    }

    fn declared_name(&self, definition: Definition) -> Option<(FileId, &'a Name)> {
        let program = self.program;
        Some(match definition {
            Definition::Decl(decl) => (decl.file, program[decl].name.as_ref()?),
            Definition::Member(MemberRef { file, member }) => {
                (file, program.ast(file)[member].name()?)
            }
            Definition::TemplateParameter(decl, index) => {
                (decl.file, &program[decl].params.get(index)?.name)
            }
            Definition::Parameter(decl, index) => {
                (decl.file, &self.parameters(Definition::Decl(decl)).get(index)?.name)
            }
            Definition::ConstructorParameter(decl, init, index) => {
                (decl.file, &self.parameters(Definition::Constructor(decl, init)).get(index)?.name)
            }
            Definition::Constructor(decl, index) => match &program[decl].kind {
                DeclKind::Scalar { constructors, .. } => (decl.file, constructors.get(index)?),
                _ => return None,
            },
            Definition::Key(file, expr, index) => match &program.ast(file)[expr].kind {
                ExprKind::ObjectValue(entries) => (file, entries.get(index)?.name.as_ref()?),
                _ => return None,
            },
            _ => return None,
        })
    }

    /// `namespace A.B` declares `A` too, so the statements of the namespaces inside count.
    fn namespace_locations(&self, namespace: NamespaceId) -> Vec<Location> {
        let (program, mut found) = (self.program, Vec::new());
        for (inner, declared) in program.symbols().namespaces.iter() {
            let Some(up) = program.symbols().ancestors(inner).position(|id| id == namespace) else {
                continue;
            };
            found.extend(declared.statements.iter().filter_map(|&(file, scope)| {
                let name = program.ast(file)[scope].path.iter().nth_back(up)?;
                Some((up, Location { file, span: name.span }))
            }));
        }
        found.sort();
        found.into_iter().map(|(_, location)| location).collect()
    }
}
