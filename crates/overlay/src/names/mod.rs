//! Names for new types and their members: short, true, the same in every run, and never taken.

mod context;
mod group;
mod slots;
mod taken;
mod words;

pub(crate) use self::context::{Context, Name, path};
pub(crate) use self::group::{Rivals, common_noun, path_words};
pub(crate) use self::slots::{SlotName, type_word};
pub(crate) use self::taken::{MemberNames, TypeNames};
pub(crate) use self::words::{distinct_words, is_filler, plain, snake, stem, words};
