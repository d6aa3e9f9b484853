//! Types as short text for people.

use tsp_unions_syntax::{quote_name, quote_string};

use crate::{Header, Owner, Program, Syntax, Type};

/// Types share their parts, so the full text of one can be exponentially long.
const MAX_LENGTH: usize = 120;

impl Program {
    /// A type much as it is written, without namespaces, and cut short with `…` if it is long.
    pub fn display(&self, ty: Type) -> String {
        let mut text = String::new();
        self.write(ty, &mut text);
        if let Some((end, _)) = text.char_indices().nth(MAX_LENGTH) {
            text.truncate(end);
            text.push('…');
        }
        text
    }

    /// The name of a declared type with its namespaces, or else its [`display`](Self::display).
    pub fn qualified_name(&self, ty: Type) -> String {
        match self.header(ty) {
            Some(Header { name: Some(name), namespace, .. }) => {
                let mut path = self.symbols().path(*namespace);
                path.push(name.clone());
                path.join(".")
            }
            _ => self.display(ty),
        }
    }

    fn write(&self, ty: Type, out: &mut String) {
        if is_full(out) {
            return;
        }
        if let Some(header) = self.header(ty)
            && self.write_name(header, out)
        {
            return;
        }
        match ty {
            Type::Model(id) if self[id].properties.is_empty() => out.push_str("{}"),
            Type::Model(id) => {
                out.push_str("{ ");
                for (index, &property) in self[id].properties.iter().enumerate().take(MAX_LENGTH) {
                    let property = &self[property];
                    out.push_str(if index == 0 { "" } else { ", " });
                    out.push_str(&quote_name(&property.name));
                    out.push_str(if property.optional { "?: " } else { ": " });
                    self.write(property.ty, out);
                }
                out.push_str(" }");
            }
            Type::Array(id) => match self[id].ty {
                Type::Union(union) if self[union].is_expression() => {
                    self.write_list("(", &[self[id].ty], ")[]", out)
                }
                element => self.write_list("", &[element], "[]", out),
            },
            Type::Record(id) => self.write_list("Record<", &[self[id].ty], ">", out),
            Type::Tuple(id) => self.write_list("[", &self[id].items, "]", out),
            Type::Union(id) => {
                for (index, &variant) in self[id].variants.iter().enumerate().take(MAX_LENGTH) {
                    // Something is written before each descent, so a union that holds itself ends too.
                    out.push_str(if index > 0 {
                        " | "
                    } else if self[id].is_expression() {
                        ""
                    } else {
                        "| "
                    });
                    self.write(self[variant].ty, out);
                }
            }
            Type::EnumMember(id) => {
                self.write_member(Type::Enum(self[id].parent), &self[id].name, out)
            }
            Type::Variant(id) => {
                self.write_member(
                    Type::Union(self[id].parent),
                    self[id].name.as_deref().unwrap_or_default(),
                    out,
                );
            }
            Type::Property(id) => {
                self.write_member(Type::Model(self[id].model), &self[id].name, out)
            }
            Type::Namespace(id) => out.push_str(&self.symbols().path(id).join(".")),
            Type::String(id) | Type::StringTemplate(Some(id)) => {
                out.push_str(&quote_string(&self[id]))
            }
            Type::StringTemplate(None) => out.push_str("string"),
            Type::Number(number) => out.push_str(&number.get().to_string()),
            Type::Boolean(value) => out.push_str(if value { "true" } else { "false" }),
            Type::Null => out.push_str("null"),
            Type::Void => out.push_str("void"),
            Type::Never => out.push_str("never"),
            Type::Unknown => out.push_str("unknown"),
            Type::Parameter(decl, index) => {
                out.push_str(&self[decl].params[usize::from(index)].name.text)
            }
            Type::Unresolved(id) => {
                out.extend(self.text(self[id].location).chars().take(MAX_LENGTH + 1))
            }
            Type::Scalar(_) => out.push_str("scalar"),
            Type::Enum(_) => out.push_str("enum"),
            Type::Operation(_) | Type::Interface(_) | Type::Value(_) | Type::Opaque => {
                out.push('…')
            }
        }
    }

    /// Writes the name of a type, or of the alias for an anonymous model, if there is one.
    fn write_name(&self, header: &Header, out: &mut String) -> bool {
        let (name, decl) = match (&header.name, header.syntax, header.owner) {
            (Some(name), Syntax::Decl(decl), _) => (name, Some(decl)),
            (Some(name), ..) => (name, None),
            (None, Syntax::Expr(file, expr), Some(Owner::Alias(alias)))
                if !matches!(
                    self.ast(file)[expr].kind,
                    tsp_unions_syntax::ast::ExprKind::Union(_)
                ) =>
            {
                let Some(name) = &self[alias].name else { return false };
                (&name.text, Some(alias))
            }
            _ => return false,
        };
        out.push_str(&quote_name(name));
        if let Some(instance) = header.instance.map(|id| &self[id])
            && Some(instance.template) == decl
        {
            let is_type = |ty: &&Type| !matches!(ty, Type::Value(_) | Type::Opaque);
            self.write_list(
                "<",
                &instance.args.iter().filter(is_type).copied().collect::<Vec<_>>(),
                ">",
                out,
            );
        }
        true
    }

    fn write_list(&self, open: &str, items: &[Type], close: &str, out: &mut String) {
        out.push_str(open);
        for (index, &item) in items.iter().enumerate().take(MAX_LENGTH) {
            out.push_str(if index == 0 { "" } else { ", " });
            self.write(item, out);
        }
        out.push_str(close);
    }

    fn write_member(&self, parent: Type, name: &str, out: &mut String) {
        if self.header(parent).is_some_and(|header| self.write_name(header, out)) {
            out.push('.');
        }
        out.push_str(&quote_name(name));
    }
}

fn is_full(text: &str) -> bool {
    text.len() > 4 * MAX_LENGTH
}
