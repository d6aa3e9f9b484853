//! The decorators that bear on unions, and what they say of a type.

use std::borrow::Cow;

use la_arena::Idx;
use smallvec::SmallVec;
use tsp_unions_project::Location;
use tsp_unions_syntax::ast::{ExprKind, Meta, ScopeId};
use tsp_unions_syntax::{Span, doc_text, string_value};

use crate::attached::Kinds;
use crate::{DeclRef, ModelId, Program, PropertyId, Syntax, Type, Value};

/// One use of a decorator.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Applied {
    /// The `dec` that its name resolves to.
    pub declaration: Option<DeclRef>,
    /// Which one that is, if it bears on unions.
    pub known: Option<Known>,
    /// Its arguments after the target.
    pub args: SmallVec<[Argument; 1]>,
    /// Where it is written.
    pub location: Location,
}

/// An [`Applied`].
pub type AppliedId = Idx<Applied>;

/// An argument of a decorator.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Argument {
    /// Its meaning. The text of docs and examples is most of a spec, so literals are [`Type::Opaque`]
    /// unless the decorator is [`Known`] and not one of those.
    pub ty: Type,
    /// Its expression, in the decorator's file.
    pub expr: tsp_unions_syntax::ast::ExprId,
}

impl Applied {
    /// The meaning of one argument.
    pub fn arg(&self, index: usize) -> Option<Type> {
        self.args.get(index).map(|arg| arg.ty)
    }
}

/// An `@@` statement.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Augmentation {
    /// The decorator.
    pub applied: AppliedId,
    /// What it applies to.
    pub target: Type,
    /// Where the target is named, in the decorator's file.
    pub target_span: Span,
    /// The whole statement.
    pub location: Location,
    /// The scope that it is written in.
    pub scope: ScopeId,
}

macro_rules! known {
    ($($namespace:literal { $($name:literal => $variant:ident,)* })*) => {
        /// A decorator that bears on unions, identified by its declaration and not by its spelling.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Known {
            $($(#[doc = concat!("`@", $namespace, ".", $name, "`")] $variant,)*)*
        }

        impl Known {
            pub(crate) const ALL: &[Self] = &[$($(Self::$variant,)*)*];

            /// Its namespace, dotted, and its name.
            pub fn path(self) -> (&'static str, &'static str) {
                match self {
                    $($(Self::$variant => ($namespace, $name),)*)*
                }
            }
        }
    };
}

known! {
    "TypeSpec" {
        "discriminated" => Discriminated,
        "discriminator" => Discriminator,
        "doc" => Doc,
        "encode" => Encode,
        "encodedName" => EncodedName,
        "error" => Error,
        "example" => Example,
        "invisible" => Invisible,
        "maxValue" => MaxValue,
        "mediaTypeHint" => MediaTypeHint,
        "minValue" => MinValue,
        "removeVisibility" => RemoveVisibility,
        "service" => Service,
        "visibility" => Visibility,
        "withLifecycleUpdate" => WithLifecycleUpdate,
        "withOptionalProperties" => WithOptionalProperties,
        "withPickedProperties" => WithPickedProperties,
        "withUpdateableProperties" => WithUpdateableProperties,
        "withVisibility" => WithVisibility,
        "withVisibilityFilter" => WithVisibilityFilter,
        "withoutOmittedProperties" => WithoutOmittedProperties,
    }
    "TypeSpec.Http" {
        "body" => Body,
        "bodyIgnore" => BodyIgnore,
        "bodyRoot" => BodyRoot,
        "cookie" => Cookie,
        "header" => Header,
        "multipartBody" => MultipartBody,
        "path" => Path,
        "query" => Query,
        "statusCode" => StatusCode,
    }
    "TypeSpec.Http.Private" {
        "httpFile" => HttpFile,
        "httpPart" => HttpPart,
    }
    "TypeSpec.Streams" {
        "streamOf" => StreamOf,
    }
    "TypeSpec.OpenAPI" {
        "defaultResponse" => DefaultResponse,
        "oneOf" => OneOf,
    }
    "TypeSpec.Versioning" {
        "added" => Added,
        "removed" => Removed,
    }
    "Azure.ClientGenerator.Core" {
        "access" => Access,
        "alternateType" => AlternateType,
        "clientName" => ClientName,
        "scope" => Scope,
        "usage" => Usage,
    }
    "TypeSpec.HttpClient.CSharp" {
        "dynamicModel" => DynamicModel,
    }
    // New variants go last, since a cast shows the number of each to other crates.
    "TypeSpec" {
        "friendlyName" => FriendlyName,
        "list" => List,
        "pageItems" => PageItems,
    }
    "TypeSpec.Versioning" {
        "useDependency" => UseDependency,
    }
    "Azure.ClientGenerator.Core" {
        "client" => Client,
        "clientLocation" => ClientLocation,
        "clientNamespace" => ClientNamespace,
    }
    "Azure.ClientGenerator.Core.Legacy" {
        "disablePageable" => DisablePageable,
        "markAsPageable" => MarkAsPageable,
    }
}

const PHASES: [&str; 5] = ["Create", "Read", "Update", "Delete", "Query"];

/// The decorators that decide in which of the [`PHASES`] a property is visible.
pub(crate) const VISIBILITY: Kinds =
    Kinds::of(&[Known::Visibility, Known::RemoveVisibility, Known::Invisible]);

impl Program {
    /// The decorators of a type in the order in which they run, so that the last one wins.
    pub fn decorators(&self, ty: Type) -> Vec<AppliedId> {
        self.attached(ty, Kinds::ALL)
    }

    /// Every use of one decorator on a type, in the order in which they run.
    pub fn decorators_of_kind(&self, ty: Type, known: Known) -> Vec<AppliedId> {
        self.attached(ty, Kinds::one(Some(known)))
    }

    /// The use of a decorator that wins on a type.
    pub fn decorator(&self, ty: Type, known: Known) -> Option<&Applied> {
        self.last_attached(ty, Kinds::one(Some(known)), |_| true).map(|id| &self[id])
    }

    /// The use of any of some decorators that runs last on a type.
    pub fn decorator_among(&self, ty: Type, kinds: &[Known]) -> Option<&Applied> {
        self.last_attached(ty, Kinds::of(kinds), |_| true).map(|id| &self[id])
    }

    /// Whether a type has a decorator.
    pub fn has(&self, ty: Type, known: Known) -> bool {
        self.decorator(ty, known).is_some()
    }

    /// The name of a property in JSON.
    pub fn json_name(&self, property: PropertyId) -> &str {
        let is_json = |id: AppliedId| {
            self[id].arg(0).and_then(|mime| self.string(mime)) == Some("application/json")
        };
        let renames = Kinds::one(Some(Known::EncodedName));
        let renamed = self.last_attached(Type::Property(property), renames, is_json);
        renamed.and_then(|id| self.string(self[id].arg(1)?)).unwrap_or(&self[property].name)
    }

    /// The property that `@discriminator` names on a model itself.
    pub fn discriminator(&self, model: ModelId) -> Option<&str> {
        self.string(self.decorator(Type::Model(model), Known::Discriminator)?.arg(0)?)
    }

    /// The phases of the lifecycle, such as `Read`, in which a property is visible.
    pub fn lifecycle(&self, property: PropertyId) -> Cow<'_, [&str]> {
        let mut visible: Option<Vec<&str>> = None;
        for id in self.attached(Type::Property(property), VISIBILITY) {
            let applied = &self[id];
            let phases = || applied.args.iter().filter_map(|arg| self.lifecycle_phase(arg.ty));
            match (applied.known, applied.arg(0)) {
                (Some(Known::Visibility), _) if phases().next().is_some() => {
                    visible.get_or_insert_default().extend(phases());
                }
                (Some(Known::RemoveVisibility), _) => {
                    visible
                        .get_or_insert(PHASES.to_vec())
                        .retain(|kept| phases().all(|phase| phase != *kept));
                }
                (Some(Known::Invisible), Some(class @ Type::Enum(_)))
                    if self.is_standard(class, "Lifecycle") =>
                {
                    visible = Some(Vec::new());
                }
                _ => {}
            }
        }
        visible.map_or(Cow::Borrowed(&PHASES), Cow::Owned)
    }

    pub(crate) fn lifecycle_phase(&self, ty: Type) -> Option<&str> {
        match ty {
            Type::EnumMember(member) => self
                .is_standard(Type::Enum(self[member].parent), "Lifecycle")
                .then(|| self[member].name.as_str()),
            // Before TypeSpec 1.0 a phase was a string, as in `@visibility("read")`.
            _ => PHASES
                .into_iter()
                .find(|phase| self.string(ty).is_some_and(|text| phase.eq_ignore_ascii_case(text))),
        }
    }

    /// One entry of an object value.
    pub fn field(&self, object: Type, name: &str) -> Option<Type> {
        match object {
            Type::Value(id) => match &self[id] {
                Value::Object(entries) => entries.get(name).copied(),
                Value::Array(_) => None,
            },
            _ => None,
        }
    }

    /// The documentation of a type, from `@doc` or else its doc comment.
    pub fn doc(&self, ty: Type) -> Option<String> {
        if let Some(applied) = self.decorator(ty, Known::Doc) {
            let document = &self.project().file(applied.location.file).document;
            let expr = &document.ast()[applied.args.first()?.expr];
            return matches!(expr.kind, ExprKind::String(_))
                .then(|| string_value(document.slice(expr.span)));
        }
        let (file, meta) = self.meta(ty)?;
        Some(doc_text(self.project().file(file).document.slice(meta.doc?)))
    }

    /// The source text of the value of a type's `@example`.
    pub fn example(&self, ty: Type) -> Option<&str> {
        let applied = self.decorator(ty, Known::Example)?;
        let document = &self.project().file(applied.location.file).document;
        Some(document.slice(document.ast()[applied.args.first()?.expr].span))
    }

    /// What is written before a declaration or member.
    pub fn meta(&self, ty: Type) -> Option<(tsp_unions_project::FileId, &Meta)> {
        if let Some(member) = self.member_syntax(ty) {
            return Some((member.file, &self.ast(member.file)[member.member].meta));
        }
        match self.header(ty)?.syntax {
            Syntax::Decl(decl) => Some((decl.file, &self[decl].meta)),
            Syntax::Expr(..) => None,
        }
    }
}
