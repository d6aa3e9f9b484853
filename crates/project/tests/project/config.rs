use std::path::Path;

use tsp_unions_project::{Config, ConfigError, ConfigPosition, Project, Severity};

use crate::{Folder, project};

fn parse(text: &str) -> Result<Config, ConfigError> {
    Config::parse(Path::new(Config::FILE_NAME), text)
}

#[test]
fn the_manuals_example_is_read_with_positions() {
    let manual = include_str!("../../../../docs/configuration.md").replace('\r', "");
    let example = manual.split("```yaml\n").nth(1).unwrap().split("```").next().unwrap();
    let config = parse(example).unwrap();
    assert_eq!(config.entry.unwrap().value, "main.tsp");
    assert_eq!(config.overlay.type_prefix, "DotNet");
    assert_eq!(config.upstream.checkout.as_deref(), Some("../api-spec"));
    assert_eq!(config.linter.extends.unwrap()[0].position, ConfigPosition { line: 12, column: 13 });
    assert_eq!(config.linter.enable[0].position, ConfigPosition { line: 14, column: 5 });
    assert_eq!(config.linter.enable[0].value.severity, Some(Severity::Error));
    assert_eq!(config.linter.disable[0].value, "Handled by hand-written converters.");
    assert_eq!((&*config.ignore[0].key, config.ignore[0].position.line), ("Acme.Evals.*", 18));
}

#[test]
fn a_rule_is_switched_or_given_options() {
    let config = parse("linter:\n  enable: { a: true, b: false, c: { min: 3, in: [x] } }").unwrap();
    let settings: Vec<_> = config.linter.enable.into_iter().map(|entry| entry.value).collect();
    assert_eq!(settings.iter().map(|one| one.enabled).collect::<Vec<_>>(), [true, false, true]);
    let options = serde_json::Value::from(settings[2].options.clone());
    assert_eq!(options, serde_json::json!({ "min": 3, "in": ["x"] }));
}

#[test]
fn empty_files_and_keys_mean_the_defaults() {
    let keys = "entry:\nbase:\noverlay:\nupstream:\nlinter:\n  enable:\n  disable:\nignore:\n";
    for text in ["", "\n", "# nothing\n", "---\n", "{}", keys] {
        let mut config = parse(text).unwrap();
        assert_eq!(config.overlay.scope, "csharp");
        (config.path, config.text) = Default::default();
        assert_eq!(config, Config::default(), "{text:?}");
    }
}

#[test]
fn a_fault_is_named_with_its_line() {
    for (text, line, message) in [
        ("\nentyr: a", 2, "unknown key `entyr`; did you mean `entry`?"),
        ("overlay:\n  type_prefix: A", 2, "unknown key `type_prefix`; did you mean `type-prefix`?"),
        ("upstream:\n\n  zzz: 1", 3, "expected one of `repo`, `path`, `checkout`"),
        ("text: a", 1, "unknown key `text`"),
        ("linter:\n  enable:\n    a: { severity: warn }", 3, "did you mean `warning`?"),
        ("linter:\n  enable:\n    b: true\n    a: error", 4, "`{ severity: error }`"),
        ("overlay:\n  scope: a\n  client: a.txt", 3, "must end in `.tsp`"),
        ("overlay:\n  client: '{zone}.tsp'", 2, "other than `{area}`"),
        ("base:\n  - a\n  - 'b/[x'", 3, "is not a glob"),
        ("ignore:\n  a: x\n  a: y", 3, "duplicate"),
        ("ignore:\n  a:", 2, "reason"),
        ("\nignore: [a]", 2, "mapping"),
        ("\nbase: a/**", 2, "sequence"),
        ("entry: a\n  b: c", 2, ""),
        ("```yaml\nentry: a\n```\n", 1, "Markdown code fence"),
        ("entry: a\n```\n\n```text\nerror: x\n```", 2, "Markdown code fence"),
        ("error: x\n~~~\n", 2, "Markdown code fence"),
        ("  ```yaml\n  entry: a\n  ```\n", 1, "Markdown code fence"),
        ("overlay:\n  scope:\n", 2, "`overlay.scope` has no value"),
        ("overlay:\n  type-prefix: ~\n  scope: a", 2, "`overlay.type-prefix` has no value"),
        ("overlay: { client: , scope: }", 1, "`overlay.scope` has no value"),
        ("base:\n  - a\n  -\n", 3, "an item of `base` has no value"),
        ("linter:\n  enable:\n    a:\n", 3, "`linter.enable.a` has no value"),
        (
            "linter:\n  enable:\n    a:\n      severity:",
            4,
            "`linter.enable.a.severity` has no value",
        ),
        ("linter:\n  disable:\n    a:", 3, "`linter.disable.a` has no value; a reason"),
        ("overlay: a", 1, "`overlay` must be a mapping"),
        ("base: a/**", 1, "`base` must be a sequence"),
        ("entry: [a]", 1, "`entry` must be a single value"),
        ("entry:a", 1, "the config must be a mapping"),
        ("ignore:\n  *.A: b", 2, "starts with `*` must be in quotes"),
    ] {
        let error = parse(text).unwrap_err();
        assert!(error.position.line == line && error.message.contains(message), "{text}: {error}");
    }
}

#[test]
fn the_nearest_config_within_the_repository_is_used() {
    let folder = Folder::new(&[("a/b/main.tsp", ""), ("../tsp-unions.yaml", "wrong: 1")]);
    assert_eq!(folder.load("a/b/main.tsp").root, folder.path("a/b"));
    folder.write("tsp-unions.yaml", "wrong: 1");
    folder.write("a/tsp-unions.yaml", "");
    assert_eq!(folder.load("a/b/main.tsp").root, folder.path("a"));
}

#[test]
fn a_wrong_config_stops_its_project() {
    for (config, message) in [("\nwrong: 1", ":2:1: unknown key"), ("entry: no.tsp", "not a file")]
    {
        let loaded = Project::from_sources(&[("main.tsp", ""), (Config::FILE_NAME, config)]);
        assert!(loaded.unwrap_err().to_string().contains(message));
    }
}

#[test]
fn an_ignore_entry_is_added_in_the_files_own_style() {
    // `@` stands for the new entry in block style, and `%` in flow style.
    for (before, after) in [
        ("", "ignore:\n  @\n"),
        ("# c", "# c\nignore:\n  @\n"),
        ("linter:\r\n    enable:\r\n", "linter:\r\n    enable:\r\nignore:\r\n    @\r\n"),
        ("---\nentry: a\n...\n", "---\nentry: a\nignore:\n  @\n...\n"),
        ("ignore: # c\nentry: a", "ignore: # c\n  @\nentry: a"),
        ("ignore: ~ # c\n", "ignore: # c\n  @\n"),
        (
            "'ignore':\n   é: b # c\n\n# d\nentry: a",
            "'ignore':\n   é: b # c\n   @\n\n# d\nentry: a",
        ),
        (
            "ignore:\r\n  a: |\r\n    b\r\n# c\r\n  d: e",
            "ignore:\r\n  a: |\r\n    b\r\n# c\r\n  d: e\r\n  @",
        ),
        ("ignore: {}", "ignore: { % }"),
        ("ignore: { a: b } # c", "ignore: { %, a: b } # c"),
        ("ignore:\n  {\n    a: b,\n  }", "ignore:\n  {\n    %,\n    a: b,\n  }"),
        ("{ entry: é }", "{ \"ignore\": { % }, entry: é }"),
        ("{ entry: é, ignore: null }", "{ entry: é, ignore: { % } }"),
    ] {
        let edit = parse(before).unwrap().ignore_edit("A.*", "Not shipped.").unwrap();
        let mut text = before.to_owned();
        text.replace_range(edit.span.range(), &edit.text);
        let after = after.replace('@', "\"A.*\": Not shipped.");
        assert_eq!(text, after.replace('%', "\"A.*\": \"Not shipped.\""));
    }
}

#[test]
fn any_pattern_and_reason_survive_the_edit_once() {
    for awkward in ["null", "a: b # c", "\"q\" \\ `x`", "two\nlines", "*", " ", "", "12"] {
        let before = project(&[("main.tsp", "")]);
        let edit = before.config.ignore_edit(awkward, awkward).unwrap();
        let after = before.with_texts([(before.config_path(), edit.text)]).unwrap();
        assert_eq!(
            (&*after.config.ignore[0].key, &*after.config.ignore[0].value),
            (awkward, awkward)
        );
        assert!(after.config.ignore_edit(awkward, "Again.").is_err());
    }
}

#[test]
fn the_committed_schema_is_current() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../schema/tsp-unions.schema.json");
    let schema = format!("{:#}\n", Config::schema());
    if std::env::var_os("UPDATE_SCHEMA").is_some() {
        std::fs::write(&path, &schema).unwrap();
    }
    let committed = std::fs::read_to_string(path).unwrap().replace('\r', "");
    assert!(committed == schema, "stale: run this test again with UPDATE_SCHEMA=1");
}
