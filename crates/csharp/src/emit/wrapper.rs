//! A wrapper: a constructor, a property and a conversion for each alternative, and the bare value on the wire.

use rustc_hash::FxHashSet;
use tsp_unions_semantic::{PropertyId, Type};

use super::{ClassBody, INHERITED, patch, reader, shapes_field, switch};
use crate::Hindrance;
use crate::code::{Code, own, quoted, xml};
use crate::custom::bare_type;
use crate::sdk::identifier;
use crate::value::Value;

/// The names that no alternative can have, because a wrapper's own fields and methods have them.
const RESERVED: [&str; 4] = ["IsCollection", "Json", "PropagateGet", "PropagateSet"];

pub(super) struct Alternative {
    property: PropertyId,
    pub value: Value,
    name: String,
    /// The argument of its `[CodeGenMember]`, where the generator might call it something else.
    original: Option<String>,
    /// The field that the constructors set, where the property is worked out from that.
    field: Option<String>,
    /// The member that is not null if this is the alternative to write.
    pub storage: String,
    /// Whether the team has declared the property.
    is_theirs: bool,
    /// Whether another has the same type in C#, so that a constructor could not tell them apart.
    has_twin: bool,
}

struct Wrapper<'w, 's> {
    class_body: &'w ClassBody<'s>,
    alternatives: Vec<Alternative>,
    /// Whether each property offers its reading of JSON that fits several alternatives.
    offers_readings: bool,
    has_propagators: bool,
}

pub(super) fn write(class_body: &ClassBody<'_>, code: &mut Code) -> Result<(), Hindrance> {
    if class_body.class.has_reader() || class_body.class.has_writer() {
        return Ok(());
    }
    class_body.check_is_class(false)?;
    let model = &class_body.sdk.program[class_body.model];
    if model.base.is_some() || !model.derived.is_empty() || model.indexer.is_some() {
        return Err(Hindrance::Inherits(class_body.label()));
    }
    let offers_readings = class_body.needs.ambiguous.contains(&class_body.model);
    let alternatives = alternatives(class_body, offers_readings)?;
    let has_propagators = class_body.is_dynamic()
        && alternatives.iter().any(|it| patch::leads_on(it.value.innermost()));
    let wrapper = Wrapper { class_body, alternatives, offers_readings, has_propagators };
    wrapper.fields(code);
    wrapper.constructors(code);
    wrapper.properties(code);
    wrapper.conversions(code);
    wrapper.reader(code);
    wrapper.writer(code);
    if has_propagators {
        patch::propagators(code, &wrapper.alternatives);
    }
    Ok(())
}

fn alternatives(
    class_body: &ClassBody<'_>,
    offers_readings: bool,
) -> Result<Vec<Alternative>, Hindrance> {
    let (sdk, class) = (class_body.sdk, &class_body.class);
    let mut taken: FxHashSet<String> =
        RESERVED.into_iter().chain(INHERITED).map(str::to_owned).collect();
    taken.insert(class.name.clone());
    let mut all = Vec::new();
    for &property in &sdk.program[class_body.model].properties {
        let leniency =
            class_body.needs.lenient.get(&property).map(|(it, _)| *it).unwrap_or_default();
        let value = Value::of(sdk, property, leniency)?;
        let found = sdk
            .property_name(class, property)
            .ok_or_else(|| Hindrance::Unnamed(class_body.label()))?;
        let is_theirs = found.declared.is_some();
        if let Some(declared) =
            found.declared.filter(|it| it.ty != bare_type(&value.name(class_body)))
        {
            return Err(Hindrance::Customized(format!("{}.{}", class.name, declared.name)));
        }
        let has_field = !is_theirs && (offers_readings || value.item().is_some());
        // The generator knows a field only by this spelling, and then leaves a property of that name alone.
        let plain = identifier(&found.original);
        let mut name = if has_field { plain.clone() } else { found.name.clone() };
        while !taken.insert(name.clone()) && !is_theirs {
            name += "Value";
        }
        let is_plain = name == plain && found.is_sure_as_date;
        let field = has_field.then(|| field_name(&name));
        let original = (has_field || !is_plain).then_some(plain);
        let storage = field.clone().filter(|_| offers_readings).unwrap_or_else(|| own(&name));
        all.push(Alternative {
            property,
            value,
            name: own(&name),
            original,
            field,
            storage,
            is_theirs,
            has_twin: false,
        });
    }
    let types: Vec<_> = all.iter().map(|it| it.value.name(class_body)).collect();
    for (alternative, ty) in all.iter_mut().zip(&types) {
        alternative.has_twin = types.iter().filter(|other| *other == ty).count() > 1;
    }
    Ok(all)
}

impl Wrapper<'_, '_> {
    fn fields(&self, code: &mut Code) {
        let class_body = self.class_body;
        let shape = |it: &Alternative| {
            let others = self.alternatives.iter().map(|other| other.property);
            let rivals: Vec<_> = others.filter(|&id| id != it.property).collect();
            (
                it.name.trim_start_matches('@').to_owned(),
                class_body.shapes().of_property(it.property, &rivals),
            )
        };
        shapes_field(code, "s_shapes", self.alternatives.iter().map(shape));
        code.gap();
        let what =
            if self.offers_readings { "no alternative, or several" } else { "no alternative" };
        code.line(format!("// JSON that fits {what}.\nprivate readonly JsonElement _json;"));
        let fixed = if self.alternatives.iter().any(|it| it.has_twin) { "" } else { "readonly " };
        if self.alternatives.iter().any(|it| self.hides_empty(it)) {
            code.line("\n// The model factory passes an empty collection for each that its caller leaves out. This tells those from a real one.");
            code.line(format!("private {fixed}bool _isCollection;"));
        }
        for it in &self.alternatives {
            if let Some(field) = &it.field {
                code.gap();
                it.name_original(code);
                code.line(format!(
                    "private {fixed}{} {field};",
                    it.value.nullable_name(&class_body.for_generator())
                ));
            }
        }
    }

    fn constructors(&self, code: &mut Code) {
        let (class_body, name) = (self.class_body, self.class_body.name());
        let chain = if self.has_propagators { " : this()" } else { "" };
        for it in &self.alternatives {
            let (parameter, access) = (self.parameter_type(it), it.access());
            if self.is_declared(&parameter) {
                continue;
            }
            let checked = if it.value.is_struct() {
                "value"
            } else {
                "value ?? throw new ArgumentNullException(nameof(value))"
            };
            let stored = match &it.value {
                Value::List { item, .. } => {
                    format!("new List<{}>({checked})", item.name(class_body))
                }
                Value::Record(item) => {
                    format!("new Dictionary<string, {}>({checked})", item.name(class_body))
                }
                _ => checked.to_owned(),
            };
            code.summary(&format!("Makes a value whose <see cref=\"{}\"/> is set.", it.name));
            let mut settings =
                vec![format!("{} = {stored}", it.field.as_ref().unwrap_or(&it.name))];
            settings.extend(self.hides_empty(it).then(|| "_isCollection = true".to_owned()));
            if it.has_twin {
                let head = format!("{access} static {name} {}({parameter} value)", it.factory());
                code.arrow(&head, &format!("new() {{ {} }}", settings.join(", ")));
            } else {
                code.block(format!("{access} {name}({parameter} value){chain}"), |code| {
                    code.line(settings.join(";\n") + ";")
                });
            }
        }
        if !self.is_declared("") {
            code.gap();
            code.block(format!("internal {name}()"), |code| self.connect(code));
        }
        code.gap();
        code.block(format!("private {name}(JsonElement json)"), |code| {
            code.line("_json = json.Clone();");
            if class_body.is_dynamic() {
                code.line("_patch = new JsonPatch(UnionJson.GetBytes(json));");
            }
        });
    }

    fn properties(&self, code: &mut Code) {
        let class_body = self.class_body;
        for (index, it) in self.alternatives.iter().enumerate().filter(|(_, it)| !it.is_theirs) {
            let ty = it.value.nullable_name(&class_body.for_generator());
            let doc = class_body.sdk.program.doc(Type::Property(it.property)).map(|doc| xml(&doc));
            let doc = doc.filter(|doc| !doc.is_empty());
            code.summary(&doc.unwrap_or_else(|| {
                "The value if it is this alternative, and otherwise null.".to_owned()
            }));
            if self.offers_readings {
                code.line("/// <remarks>");
                code.line("/// Where JSON fits several alternatives, each of them gives a new copy of its own reading, and the JSON is");
                code.line("/// written back as it came. To change such a value, make a new one from a reading.\n/// </remarks>");
            }
            let head = format!("{} {ty} {}", it.access(), it.name);
            if self.offers_readings {
                let read = it.value.read(class_body, "json", None);
                let reading = format!(
                    "UnionJson.ReadAs<{ty}>(_json, s_shapes[{index}], (json, options) => {read})"
                );
                code.arrow(&head, &format!("{} ?? {reading}", it.storage));
            } else if let Some(field) = &it.field {
                code.arrow(&head, &format!("_isCollection || {field}?.Count > 0 ? {field} : null"));
            } else {
                it.name_original(code);
                code.line(format!(
                    "{head} {{ get;{} }}",
                    if it.has_twin { " private set;" } else { "" }
                ));
            }
        }
    }

    /// C# allows no conversion from an interface, so a collection converts from the usual classes.
    fn conversions(&self, code: &mut Code) {
        let (class_body, name) = (self.class_body, self.class_body.name());
        let is_text = |it: &&Alternative| match &it.value {
            Value::Enum { base, is_extensible, .. } => *is_extensible && base.name == "string",
            value => value.name(class_body) == "string",
        };
        let has_one_text = self.alternatives.iter().filter(is_text).count() == 1;
        for it in self.alternatives.iter().filter(|it| !it.has_twin && it.value.is_public()) {
            let own_type = it.value.name(class_body);
            let mut sources = match &it.value {
                Value::List { item, .. } => {
                    vec![
                        format!("{}[]", item.name(class_body)),
                        format!("List<{}>", item.name(class_body)),
                    ]
                }
                Value::Record(item) => {
                    vec![format!("Dictionary<string, {}>", item.name(class_body))]
                }
                _ => vec![own_type.clone()],
            }
            .into_iter()
            .map(|ty| match it.value.is_struct() {
                true => (ty, "new(value)".to_owned()),
                false => (ty, "value is null ? null : new(value)".to_owned()),
            })
            .collect::<Vec<_>>();
            if has_one_text && is_text(&it) && it.value.is_struct() {
                sources.push((
                    "string".to_owned(),
                    format!("value is null ? null : new(new {own_type}(value))"),
                ));
            }
            for (ty, value) in sources {
                if !class_body
                    .class
                    .parts
                    .iter()
                    .any(|part| part.conversions.contains(&bare_type(&ty)))
                {
                    code.summary(&format!(
                        "Converts to a value whose <see cref=\"{}\"/> is set.",
                        it.name
                    ));
                    code.arrow(
                        &format!("public static implicit operator {name}({ty} value)"),
                        &value,
                    );
                }
            }
        }
        if class_body.sdk.contents.parameters.contains(&Type::Model(class_body.model))
            && !class_body.class.has_method("ToString")
        {
            code.summary("Gives the value as it is sent in a query, a header or a path.");
            code.arrow(
                "public override string ToString()",
                &format!("UnionJson.ToText<{name}>(this)"),
            );
        }
    }

    fn reader(&self, code: &mut Code) {
        let (class_body, name) = (self.class_body, self.class_body.name());
        let cases = self.alternatives.iter().enumerate().map(|(index, it)| {
            let make = if it.has_twin { it.factory() } else { format!("new {name}") };
            (
                index.to_string(),
                format!("{make}({})", it.value.read(class_body, "element", class_body.data())),
            )
        });
        let choose = if self.offers_readings { "ClearlyClosest" } else { "Closest" };
        let attempt = |code: &mut Code| {
            switch(code, &format!("JsonShape.{choose}(element, s_shapes)"), cases)
        };
        code.gap();
        reader(code, &class_body.reader_head(""), attempt, &format!("new {name}(element)"));
    }

    fn writer(&self, code: &mut Code) {
        let (class_body, parameters) =
            (self.class_body, "(Utf8JsonWriter writer, ModelReaderWriterOptions options)");
        code.gap();
        code.arrow(
            &format!("void IJsonModel<{}>.Write{parameters}", class_body.name()),
            "JsonModelWriteCore(writer, options)",
        );
        code.gap();
        code.block(format!("private void JsonModelWriteCore{parameters}"), |code| {
            if class_body.is_dynamic() {
                code.block("if (UnionJson.TryWriteReplacement(writer, ref Patch))", |code| {
                    code.line("return;")
                });
            }
            // A collection that the model factory has left empty must not win over a real value.
            let mut ordered: Vec<_> = self.alternatives.iter().collect();
            ordered.sort_by_key(|it| it.value.item().is_some());
            for (index, it) in ordered.into_iter().enumerate() {
                let start = if index == 0 { "if" } else { "else if" };
                let value =
                    format!("{}{}", it.storage, if it.value.is_struct() { ".Value" } else { "" });
                code.block(
                    format!("{start} ({} is not null)", it.storage),
                    |code| match class_body.is_dynamic() {
                        true => patch::write(class_body, code, &it.value, &value),
                        false => it.value.write(class_body, code, &value, 0),
                    },
                );
            }
            let patch = if class_body.is_dynamic() { ", ref Patch" } else { "" };
            code.block("else", |code| {
                code.line(format!("UnionJson.WriteKept(writer, _json{patch});"))
            });
        });
    }

    fn hides_empty(&self, alternative: &Alternative) -> bool {
        alternative.field.is_some() && !self.offers_readings
    }

    fn connect(&self, code: &mut Code) {
        if self.has_propagators {
            code.line(patch::CONNECT);
        }
    }

    fn parameter_type(&self, alternative: &Alternative) -> String {
        match &alternative.value {
            Value::List { item, .. } => format!("IEnumerable<{}>", item.name(self.class_body)),
            value => value.name(self.class_body),
        }
    }

    /// Whether the team has written a constructor with these parameters.
    fn is_declared(&self, types: &str) -> bool {
        self.class_body.class.parts.iter().any(|part| part.constructors.contains(&bare_type(types)))
    }
}

fn field_name(property: &str) -> String {
    let mut letters = property.chars();
    ['_']
        .into_iter()
        .chain(letters.next().into_iter().flat_map(char::to_lowercase))
        .chain(letters)
        .collect()
}

impl Alternative {
    fn name_original(&self, code: &mut Code) {
        self.original
            .iter()
            .for_each(|name| code.line(format!("[CodeGenMember({})]", quoted(name))));
    }

    fn access(&self) -> &'static str {
        if self.value.is_public() { "public" } else { "internal" }
    }

    fn factory(&self) -> String {
        format!("From{}", self.name.trim_start_matches('@'))
    }
}
