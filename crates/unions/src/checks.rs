//! The tests that a reader makes of a JSON value.

use smol_str::SmolStr;

use crate::shape::JsonShape;

/// A test of a JSON value.
#[derive(Clone, Debug, PartialEq)]
pub enum Check {
    /// It has one of these shapes.
    Shape(Vec<JsonShape>),
    /// It is one of these strings.
    OneOf(Vec<SmolStr>),
    /// It is an array whose first element, if it has any, passes this.
    Element(Box<Check>),
    /// It is an object whose property of this name is one of these strings.
    Tag(SmolStr, Vec<SmolStr>),
    /// It is an object with a property of this name.
    Has(SmolStr),
}

/// A test of a property whose constant values are not all strings, such as `version: 2`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Constant {
    /// How many times to take the first element of an array, to get to the object.
    pub depth: u32,
    /// The property's name in JSON.
    pub name: SmolStr,
    /// The values that pass, as literals.
    pub values: Vec<String>,
}

/// Either kind of test.
#[derive(Clone, PartialEq)]
pub(crate) enum Test {
    Check(Check),
    Constant(Constant),
}

impl Test {
    /// The same test, of the first element of an array.
    pub fn of_element(self) -> Self {
        match self {
            Self::Check(check) => Self::Check(Check::Element(Box::new(check))),
            Self::Constant(constant) => {
                Self::Constant(Constant { depth: constant.depth + 1, ..constant })
            }
        }
    }
}
