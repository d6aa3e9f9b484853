//! Spells names, types and doc comments so that they mean the right thing in one scope of the base spec.

use tsp_unions_semantic::{
    DeclRef, Found, Level, Lookup, NameKind, NamespaceId, Program, Symbols, Syntax, Type,
};
use tsp_unions_syntax::{quote_member_name, quote_name, quote_string};
use tsp_unions_unions::{Step, address};

/// Deeper types are not worth spelling out.
const MAX_DEPTH: u32 = 8;

pub(crate) struct Speller<'a> {
    program: &'a Program,
    lookup: Lookup,
    /// Whether this is a new file, which imports nothing.
    is_alone: bool,
}

impl<'a> Speller<'a> {
    /// For the scope that a declaration is in.
    pub fn beside(program: &'a Program, decl: DeclRef) -> Self {
        Self {
            program,
            lookup: program.symbols().lookup(decl.file, program[decl].scope).clone(),
            is_alone: false,
        }
    }

    /// For a new file in a namespace.
    pub fn alone(program: &'a Program, namespace: NamespaceId) -> Self {
        let levels = program
            .symbols()
            .ancestors(namespace)
            .map(|namespace| Level { namespace, usings: Vec::new() });
        Self {
            program,
            lookup: Lookup { levels: levels.collect(), usings: Vec::new() },
            is_alone: true,
        }
    }

    /// How to refer to a name in a namespace. A name that is not declared yet must be unique in the
    /// whole program.
    pub fn name(&self, namespace: NamespaceId, name: &str) -> String {
        self.path(namespace, name, NameKind::Plain)
    }

    pub fn standard(&self, name: &str) -> String {
        self.name(self.program.symbols().standard(), name)
    }

    /// A line with a standard decorator and its strings.
    pub fn decorator(&self, name: &str, args: &[&str]) -> String {
        let args: Vec<_> = args.iter().map(|arg| quote_string(arg)).collect();
        format!(
            "@{}({})\n",
            self.path(self.program.symbols().standard(), name, NameKind::Decorator),
            args.join(", ")
        )
    }

    /// A line with a doc comment, or with `@doc` for a text that a comment would not keep as it is.
    pub fn doc(&self, text: &str) -> String {
        let is_plain = !text.contains("*/")
            && !text.contains("```")
            && !text.contains(|c: char| c.is_control() || matches!(c, '@' | '\\'))
            && text.matches('`').count().is_multiple_of(2);
        if is_plain { format!("/** {text} */\n") } else { self.decorator("doc", &[text]) }
    }

    /// `None` for a type that has no name here, and for a union expression.
    pub fn ty(&self, ty: Type) -> Option<String> {
        self.nested(ty, 0)
    }

    fn nested(&self, ty: Type, depth: u32) -> Option<String> {
        let program = self.program;
        let inner = |ty| self.nested(ty, (depth < MAX_DEPTH).then_some(depth + 1)?);
        let member =
            |parent, name: &str| Some(format!("{}.{}", inner(parent)?, quote_member_name(name)));
        match ty {
            Type::Array(id) => Some(inner(program[id].ty)? + "[]"),
            Type::Record(id) => {
                Some(format!("{}<{}>", self.standard("Record"), inner(program[id].ty)?))
            }
            Type::String(id) => Some(quote_string(&program[id])),
            Type::Number(number) => number.get().is_finite().then(|| program.display(ty)),
            Type::Boolean(_) | Type::Unknown => Some(program.display(ty)),
            Type::EnumMember(id) => member(Type::Enum(program[id].parent), &program[id].name),
            Type::Variant(id) => {
                member(Type::Union(program[id].parent), program[id].name.as_ref()?)
            }
            _ => match program.header(ty)?.instance.map(|id| &program[id]) {
                Some(instance) => {
                    let is_whole = program.header(ty)?.syntax == Syntax::Decl(instance.template)
                        && !instance.generic;
                    let args: Vec<_> =
                        instance.args.iter().map(|&arg| inner(arg)).collect::<Option<_>>()?;
                    Some(format!(
                        "{}<{}>",
                        self.declaration(instance.template).filter(|_| is_whole)?,
                        args.join(", ")
                    ))
                }
                None => {
                    let address = address(program, ty)?;
                    let steps = address.steps.iter().map(|step| match step {
                        Step::Member(name) => format!(".{}", quote_member_name(name)),
                        Step::Meta(name) => format!("::{name}"),
                    });
                    Some(self.declaration(address.root)? + &steps.collect::<String>())
                }
            },
        }
    }

    fn declaration(&self, decl: DeclRef) -> Option<String> {
        let (program, namespace) = (self.program, self.program.namespace_of(decl));
        let is_in_reach = program.is_statement(decl)
            && (!self.is_alone || namespace == program.symbols().standard());
        Some(self.name(namespace, &program[decl].name.as_ref().filter(|_| is_in_reach)?.text))
    }

    fn path(&self, namespace: NamespaceId, name: &str, kind: NameKind) -> String {
        let (symbols, lookup) = (self.program.symbols(), &self.lookup);
        let is_in_sight = match symbols.member(namespace, name, kind) {
            Found::Nothing => {
                namespace == Symbols::GLOBAL
                    || lookup.levels.iter().any(|level| level.namespace == namespace)
            }
            wanted => symbols.find(lookup, name, kind) == wanted,
        };
        if is_in_sight {
            return quote_name(name);
        }
        let path = symbols.path(namespace);
        let is_unshadowed = path.first().is_some_and(|first| {
            symbols.find(lookup, first, NameKind::Plain)
                == symbols.member(Symbols::GLOBAL, first, NameKind::Plain)
        });
        let names = (!is_unshadowed)
            .then_some("global")
            .into_iter()
            .chain(path.iter().map(|name| name.as_str()));
        dotted(names.chain([name]))
    }
}

pub(crate) fn dotted<'a>(names: impl IntoIterator<Item = &'a str>) -> String {
    let quote = |(index, name)| if index == 0 { quote_name(name) } else { quote_member_name(name) };
    names.into_iter().enumerate().map(quote).collect::<Vec<_>>().join(".")
}
