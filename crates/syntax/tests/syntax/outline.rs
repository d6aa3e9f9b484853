//! Prints a tree compactly, with every composite expression in parentheses and `?` for damage.

use tsp_unions_syntax::ast::*;

/// One line for each import, scope, declaration and augment of a text.
pub fn outline(text: &str) -> String {
    let ast = tsp_unions_syntax::parse(text);
    let print = Printer(&ast);
    let mut lines: Vec<_> = ast.imports.iter().map(|it| format!("import {:?}", it.path)).collect();
    for scope in ast.scopes.values() {
        if scope.kind != ScopeKind::File {
            let path = join(&scope.path, ".", |name| name.text.to_string());
            lines.push(format!("{}{:?} {path}", print.meta(&scope.meta), scope.kind));
        }
        lines.extend(scope.usings.iter().map(|using| format!("using {}", path(&using.path))));
        lines.extend(scope.decls.iter().map(|&decl| print.decl(decl)));
    }
    for Augment { decorator, target, .. } in &ast.augments {
        lines.push(format!("@{} on {}", print.decorator(decorator), print.expr(*target)));
    }
    lines.join("\n")
}

struct Printer<'a>(&'a Ast);

impl Printer<'_> {
    fn decl(&self, id: DeclId) -> String {
        let decl = &self.0[id];
        let extends = |base: &Option<ExprId>| self.after(" extends ", *base);
        let (keyword, rest) = match &decl.kind {
            DeclKind::Model { is, extends: base, members, body } => {
                let is = self.after(" is ", *is);
                let has_body = body.is_some() || !members.is_empty();
                let body = if has_body { format!(" {}", self.body(members)) } else { "".into() };
                ("model", format!("{is}{}{body}", extends(base)))
            }
            DeclKind::Scalar { extends: base, constructors, .. } => {
                let names = join(constructors, "", |name| format!(" init {}", name.text));
                ("scalar", extends(base) + &names)
            }
            DeclKind::Union { extends: base, members } => {
                ("union", format!("{} {}", extends(base), self.body(members)))
            }
            DeclKind::Enum { members } => ("enum", format!(" {}", self.body(members))),
            DeclKind::Interface { extends, operations } => {
                let operations = join(operations, "; ", |&id| self.decl(id));
                ("interface", format!(" [{}] {{{operations}}}", self.list(extends, ", ")))
            }
            DeclKind::Operation(Signature::Is(other)) => ("op", self.after(" is ", Some(*other))),
            DeclKind::Operation(Signature::Declared { parameters, returns }) => {
                ("op", format!("{}: {}", self.expr(*parameters), self.expr(*returns)))
            }
            DeclKind::Alias(value) => ("alias", self.after(" = ", Some(*value))),
            DeclKind::Const { ty, value } => {
                ("const", self.after(": ", *ty) + &self.after(" = ", Some(*value)))
            }
            DeclKind::Decorator => ("dec", String::new()),
            DeclKind::Function { returns } => ("fn", self.after(": ", *returns)),
        };
        let params = join(&decl.params, "", |TemplateParam { name, constraint, default }| {
            format!("<{}{}{}>", name.text, extends(constraint), self.after(" = ", *default))
        });
        let name = decl.name.as_ref().map_or("_", |name| &name.text);
        format!("{}{keyword} {name}{params}{rest}", self.meta(&decl.meta))
    }

    fn body(&self, members: &[MemberId]) -> String {
        let member = |&id: &MemberId| {
            let kind = match &self.0[id].kind {
                MemberKind::Property { name, optional, ty, default } => {
                    let colon = if *optional { "?:" } else { ":" };
                    format!(
                        "{}{colon} {}{}",
                        name.text,
                        self.expr(*ty),
                        self.after(" = ", *default)
                    )
                }
                MemberKind::Spread(source) => self.after("...", Some(*source)),
                MemberKind::Variant { name: None, ty } => self.expr(*ty),
                MemberKind::Variant { name: Some(name), ty } => self.named(Some(name), *ty),
                MemberKind::EnumMember { name, value } => {
                    name.text.to_string() + &self.after(": ", *value)
                }
            };
            self.meta(&self.0[id].meta) + &kind
        };
        format!("{{{}}}", join(members, ", ", member))
    }

    fn expr(&self, id: ExprId) -> String {
        match &self.0[id].kind {
            ExprKind::Reference { path: name, args } => {
                let arg =
                    |arg: &TemplateArg| format!("<{}>", self.named(arg.name.as_ref(), arg.value));
                path(name) + &join(args, "", arg)
            }
            ExprKind::Union(options) => format!("({})", self.list(options, " | ")),
            ExprKind::Intersection(operands) => format!("({})", self.list(operands, " & ")),
            ExprKind::Array(element) => format!("{}[]", self.expr(*element)),
            ExprKind::Tuple(items) => format!("[{}]", self.list(items, ", ")),
            ExprKind::ArrayValue(items) => format!("#[{}]", self.list(items, ", ")),
            ExprKind::Model(members) => self.body(members),
            ExprKind::Declaration(decl) => format!("({})", self.decl(*decl)),
            ExprKind::String(Some(text)) => format!("{text:?}"),
            ExprKind::Template(parts) => {
                let part = |part: &TemplatePart| match part {
                    TemplatePart::Text(text) => format!("{text:?}"),
                    TemplatePart::Expr(id) => self.expr(*id),
                };
                format!("({})", join(parts, " + ", part))
            }
            ExprKind::Number(value) => value.to_string(),
            ExprKind::ValueOf(id) => format!("(valueof {})", self.expr(*id)),
            ExprKind::TypeOf(id) => format!("(typeof {})", self.expr(*id)),
            ExprKind::ObjectValue(entries) => {
                let entry = |entry: &ObjectEntry| self.named(entry.name.as_ref(), entry.value);
                format!("#{{{}}}", join(entries, ", ", entry))
            }
            ExprKind::Call { callee, args } => {
                format!("{}({})", path(callee), self.list(args, ", "))
            }
            ExprKind::Error => "?".into(),
            other => format!("{other:?}"),
        }
    }

    fn meta(&self, meta: &Meta) -> String {
        let directives = join(&meta.directives, "", |Directive { name, args, .. }| {
            format!("#{}({}) ", name.text, join(args, ", ", |arg| arg.text.to_string()))
        });
        let decorators = join(&meta.decorators, "", |it| self.decorator(it) + " ");
        format!("{}{directives}{decorators}", if meta.doc.is_some() { "/***/ " } else { "" })
    }

    fn decorator(&self, decorator: &Decorator) -> String {
        format!("@{}({})", path(&decorator.path), self.list(&decorator.args, ", "))
    }

    fn named(&self, name: Option<&Name>, value: ExprId) -> String {
        name.map(|name| format!("{}: ", name.text)).unwrap_or_default() + &self.expr(value)
    }

    fn after(&self, prefix: &str, id: Option<ExprId>) -> String {
        id.map(|id| format!("{prefix}{}", self.expr(id))).unwrap_or_default()
    }

    fn list(&self, ids: &[ExprId], separator: &str) -> String {
        join(ids, separator, |&id| self.expr(id))
    }
}

fn path(path: &Path) -> String {
    let segment = |it: &Segment| format!("{}{}", if it.meta { "::" } else { "." }, it.name.text);
    join(&path.0, "", segment).split_off(1)
}

fn join<T>(items: &[T], separator: &str, print: impl Fn(&T) -> String) -> String {
    items.iter().map(print).collect::<Vec<_>>().join(separator)
}
