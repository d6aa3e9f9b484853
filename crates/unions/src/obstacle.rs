//! The reasons why only a change to the base spec can fix a union.

use smol_str::SmolStr;
use tsp_unions_semantic::{ModelId, Type, UnionId};

use crate::tags::TagFault;

/// Why no overlay can fix a union.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Obstacle {
    /// Its tag, of this name, does not tell its models apart.
    Tag(SmolStr, TagFault),
    /// An SDK has to read it, and nothing in the JSON tells these two components apart.
    Clash(Type, Type),
    /// This variant has derived models of its own, under another tag.
    NestedHierarchy(ModelId),
    /// It is marked as discriminated, and this variant is one of several, or the only one, with no tag value.
    DefaultVariant(Type),
    /// It has no component but `null`.
    Empty,
    /// It has more alternatives than a wrapper is written for.
    TooWide,
    /// It is nested deeper than the limit, through aliases, in whatever an augment could name.
    TooDeep,
    /// It is the body of a response, and has no name of its own that the emitter looks at.
    ResponseBody,
    /// It is inside this union, which no overlay can fix.
    Enclosed(UnionId),
    /// Only replacing this model would reach it, and other models are built on that one.
    SharedModel(ModelId),
    /// It is a parameter that an operation gets from a template, which an augment cannot name.
    TemplateParameter,
    /// A merge patch holds it, which no overlay can replace, and which an overlay on the original would change.
    MergePatch,
    /// It is in a part of a multipart body, which an overlay would not reach or would turn into JSON.
    MultipartPart,
    /// It is a query, a header or a path, and has an alternative that is not sent as one piece of text.
    Parameter,
    /// It is a whole body of plain text.
    TextBody,
    /// Its property overrides, or is overridden by, one that is untyped too but allows other JSON.
    Override,
    /// Nothing uses it, and an alias or a template cannot be decorated.
    Unused,
}
