//! The parameters of decorators, functions, initializers and function types.

use super::Lower;
use crate::ast::{Parameter, ParameterList};
use crate::kind::Kind;
use crate::names::Place;
use crate::node::{Children, Node};

impl<'t> Lower<'_, '_, 't> {
    /// Adds the parameters and the return type of a node to the file's lists.
    pub(super) fn parameters(&mut self, node: &Node, children: &Children<'t>) -> &ParameterList {
        let list = children.find(Kind::Parameters);
        let parameters = list.map(|list| self.parameter_list(list, node.kind == Kind::Dec));
        let (owner, sign) = match node.kind {
            Kind::FunctionType => (node, Kind::Arrow),
            _ => (children.find(Kind::Identifier).unwrap_or(node), Kind::Colon),
        };
        let returns = self.constraint_after(sign, children);
        let lists = &mut self.file.ast.parameter_lists;
        let parameters = parameters.unwrap_or_default();
        lists.push(ParameterList { owner: owner.span, parameters, returns });
        &lists[lists.len() - 1]
    }

    fn parameter_list(&mut self, list: &Node, needs_target: bool) -> Box<[Parameter]> {
        let nodes = self.children(list);
        if needs_target && nodes.find(Kind::Parameter).is_none() {
            self.error("Expected a parameter for the decorator's target.", list.span);
        }
        let mut parameters = Vec::with_capacity(nodes.nodes.len() / 2);
        let (mut after_optional, mut after_rest) = (false, false);
        for (index, node) in nodes.all(Kind::Parameter).enumerate() {
            let children = self.children(node);
            let name = children.find(Kind::Identifier).and_then(|it| self.name(it, Place::Member));
            let ty = self.constraint_after(Kind::Colon, &children);
            let optional = children.find(Kind::Question).is_some();
            let rest = children.find(Kind::Ellipsis).is_some();
            if after_rest {
                self.error("No parameter can follow a rest parameter.", node.span);
            } else if optional && rest {
                self.error("A rest parameter cannot be optional.", node.span);
            } else if optional && needs_target && index == 0 {
                self.error("A decorator's target cannot be optional.", node.span);
            } else if after_optional && !optional {
                self.error("A required parameter cannot follow an optional one.", node.span);
            }
            after_optional |= optional;
            after_rest |= rest;
            parameters.extend(name.map(|name| Parameter {
                name,
                ty,
                optional,
                rest,
                span: node.span,
            }));
        }
        parameters.into()
    }
}
