//! Sorts the properties of a request or a response by where in the message each goes.

use rustc_hash::FxHashSet;

use super::uri::Variable;
use super::{ErrorCode, Fault};
use crate::check::with_stack;
use crate::decorators::VISIBILITY;
use crate::errors::libraries::has_only_plain_decorators;
use crate::errors::pass::Pass;
use crate::*;

/// The decorators that place a property. Of several, the first wins.
const PLACES: [Known; 8] = [
    Known::Header,
    Known::Cookie,
    Known::Query,
    Known::Path,
    Known::StatusCode,
    Known::Body,
    Known::BodyRoot,
    Known::MultipartBody,
];

/// Which message it is.
#[derive(Clone, Copy)]
pub(super) struct Message<'a> {
    pub is_request: bool,
    /// The phases of the lifecycle whose properties it has. `None` if they are not known.
    pub phases: Option<&'a [&'a str]>,
    /// Those of the route, which place the parameters that they name.
    pub variables: &'a [Variable<'a>],
}

/// A property, and the decorator that places it or would. With none, it is a part of the body.
#[derive(Clone, Copy)]
pub(super) struct Placed {
    pub property: PropertyId,
    pub place: Option<Known>,
    /// Whether the route names it.
    pub is_in_route: bool,
}

/// The properties of one message, at any depth but not in an explicit body.
pub(super) struct Payload {
    pub root: Type,
    pub placed: Vec<Placed>,
    /// What is wrong with single properties.
    pub faults: Vec<Fault>,
    /// Every property that was looked at.
    read: Vec<PropertyId>,
    is_cut_short: bool,
}

impl Payload {
    pub fn new(pass: &Pass<'_>, root: Type, message: Message<'_>) -> Self {
        let (placed, faults, read) = Default::default();
        let payload = Self { root, placed, faults, read, is_cut_short: false };
        let mut walk = Walk { pass, message, payload, seen: FxHashSet::default() };
        if let Type::Model(model) = root {
            walk.add_model(model);
        }
        walk.payload
    }

    /// Whether the library sees the same. This costs more than the walk, so it is asked only before a report.
    pub fn is_sure(&self, pass: &Pass<'_>) -> bool {
        let (program, certainty) = (pass.program, pass.certainty());
        let is_known = |ty| !matches!(ty, Type::Unresolved(_)) && certainty.knows_members(ty);
        let is_sure = |&id: &PropertyId| {
            let ty = Type::Property(id);
            let has_known_options = |&place: &Known| {
                let options = program.decorator(ty, place).and_then(|it| it.arg(0));
                options.is_none_or(|it| matches!(it, Type::Value(_)) || text(program, it).is_some())
                    && (options.is_none() || wire_name(program, id, place).is_some())
            };
            has_only_plain_decorators(program, ty)
                && PLACES.iter().all(has_known_options)
                && (is_whole_body(program, id) || is_known(program[id].ty))
        };
        !self.is_cut_short && is_known(self.root) && self.read.iter().all(is_sure)
    }

    pub fn placed_by(&self, place: Known) -> impl Iterator<Item = &Placed> {
        self.placed.iter().filter(move |placed| placed.place == Some(place))
    }
}

/// The name that `@path`, `@query` or `@header` gives a property, or else its own. `None` if it is not known.
pub(super) fn wire_name(program: &Program, property: PropertyId, place: Known) -> Option<&str> {
    let options = program.decorator(Type::Property(property), place).and_then(|it| it.arg(0));
    let name = match options {
        Some(object @ Type::Value(_)) => program.field(object, "name"),
        name => name,
    };
    name.map_or(Some(&program[property].name), |name| text(program, name))
}

fn text(program: &Program, ty: Type) -> Option<&str> {
    program.string(ty).filter(|text| !text.is_empty() && !matches!(ty, Type::EnumMember(_)))
}

/// Whether the type of a property is taken as it is, with no search for headers and the like in it.
fn is_whole_body(program: &Program, property: PropertyId) -> bool {
    let has = |place| program.has(Type::Property(property), place);
    matches!(PLACES.into_iter().find(|&it| has(it)), Some(Known::Body | Known::MultipartBody))
}

struct Walk<'a> {
    pass: &'a Pass<'a>,
    message: Message<'a>,
    payload: Payload,
    seen: FxHashSet<ModelId>,
}

impl Walk<'_> {
    /// Whether the model only wraps an explicit body.
    fn add_model(&mut self, model: ModelId) -> bool {
        let program = self.pass.program;
        self.seen.insert(model);
        let (mut has_body, mut has_data) = (false, false);
        for property in program.all_properties(model) {
            self.payload.is_cut_short |= !self.pass.siblings.take();
            if self.payload.is_cut_short {
                break;
            }
            self.payload.read.push(property);
            if !self.is_visible(property) {
                continue;
            }
            let placed = self.place(property);
            // The library drops a cookie from a response, with all that is in it.
            if placed.place == Some(Known::Cookie) && !self.message.is_request {
                continue;
            }
            let is_whole = matches!(placed.place, Some(Known::Body | Known::MultipartBody));
            has_body |= is_whole || placed.place == Some(Known::BodyRoot);
            if let (Type::Model(inner), false) = (program[property].ty, is_whole)
                && self.is_searched(inner)
                && with_stack(|| self.add_model(inner))
            {
                has_body = true;
                continue;
            }
            has_data |= placed.place.is_none();
            self.payload.placed.push(placed);
        }
        has_body && !has_data
    }

    fn is_searched(&self, id: ModelId) -> bool {
        let model = &self.pass.program[id];
        (model.indexer.is_none() || model.extends_indexer)
            && !model.properties.is_empty()
            && !self.seen.contains(&id)
    }

    fn is_visible(&mut self, property: PropertyId) -> bool {
        let program = self.pass.program;
        if program.last_attached(Type::Property(property), VISIBILITY, |_| true).is_none() {
            return true;
        }
        self.payload.is_cut_short |= self.message.phases.is_none();
        let phases = self.message.phases.unwrap_or_default();
        program.lifecycle(property).iter().any(|phase| phases.contains(phase))
    }

    fn place(&mut self, property: PropertyId) -> Placed {
        let (program, ty) = (self.pass.program, Type::Property(property));
        let is_placed = program.decorator_among(ty, &PLACES).is_some();
        let mut written = PLACES.into_iter().filter(|&it| is_placed && program.has(ty, it));
        let (first, second) = (written.next(), written.next());
        if let Some((place, is_in_route)) = self.implied_place(property) {
            self.check_implied(property, place, first);
            return Placed { property, place: Some(place), is_in_route };
        }
        let place = match (first, self.message.is_request) {
            (None, _) => program.has(ty, Known::BodyIgnore).then_some(Known::BodyIgnore),
            (Some(Known::StatusCode), true) | (Some(Known::Path | Known::Query), false) => None,
            (place, _) => place,
        };
        if let (Some(first), Some(second)) = (first, second)
            && (self.message.is_request || place.is_some_and(|it| it != Known::Cookie))
        {
            let (name, first, second) = (&program[property].name, first.path().1, second.path().1);
            let message = format!("`{name}` cannot have both `@{first}` and `@{second}`.");
            self.payload.faults.push(Fault::new(
                ErrorCode::OperationParamDuplicateType,
                ty,
                message,
            ));
        }
        Placed { property, place, is_in_route: false }
    }

    /// The place that the route gives a parameter, or would give it, and whether the route names it.
    fn implied_place(&self, property: PropertyId) -> Option<(Known, bool)> {
        let (program, ty) = (self.pass.program, Type::Property(property));
        let is_path = self.message.is_request && program.has(ty, Known::Path);
        let is_parameter = Type::Model(program[property].model) == self.payload.root;
        let is_named = |variable: &&Variable<'_>| {
            let place = if is_path { Known::Path } else { Known::Query };
            is_parameter && wire_name(program, property, place) == Some(variable.name)
        };
        match self.message.variables.iter().find(is_named) {
            Some(variable) => {
                Some((if variable.is_query { Known::Query } else { Known::Path }, true))
            }
            None => (is_path && program[property].optional).then_some((Known::Path, false)),
        }
    }

    fn check_implied(&mut self, property: PropertyId, implied: Known, written: Option<Known>) {
        let (program, ty) = (self.pass.program, Type::Property(property));
        let (Some(written), name) = (written, &program[property].name) else { return };
        let fault = match program.decorator(ty, implied) {
            None => {
                let (implied, written) = (implied.path().1, written.path().1);
                let message =
                    format!("The route puts `{name}` in the {implied}, but it has `@{written}`.");
                Fault::new(ErrorCode::IncompatibleUriParam, ty, message)
            }
            Some(applied) => {
                let is_set =
                    |key: &&str| applied.arg(0).and_then(|it| program.field(it, key)).is_some();
                let Some(key) = ["explode", "style", "allowReserved"].into_iter().find(is_set)
                else {
                    return;
                };
                let message = format!(
                    "The route decides how `{name}` is written, so its decorator cannot set `{key}`."
                );
                Fault::new(ErrorCode::UseUriTemplate, ty, message)
            }
        };
        self.payload.faults.push(fault);
    }
}
