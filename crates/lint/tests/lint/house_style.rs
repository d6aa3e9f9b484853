//! What new types learn from the overlays that are there, and what the config says instead.

use crate::{CARDS, fixed};

const HEAD: &str = "import \"./main.tsp\";\nimport \"@azure-tools/typespec-client-generator-core\";\n\nusing Azure.ClientGenerator.Core;\n\n";
const ORDER: &str = "namespace Shop;\nmodel Order { size: string | int32; }\nop place(@Http.body order: Order): void;";

/// The overlay file after `fix --unsafe`.
fn written(spec: &str, overlay: &str, config: &str) -> String {
    let (spec, overlay) =
        (format!("import \"@typespec/http\";\n{spec}"), format!("{HEAD}{overlay}\n"));
    let files = [("client.tsp", &*overlay), ("main.tsp", &spec), ("tsp-unions.yaml", config)];
    fixed(&files).remove("client.tsp").unwrap_or_default()
}

#[test]
fn a_prefix_is_learned_unless_the_config_has_one() {
    let two = "model AcmeSdkPager {} model AcmeSdkCursor {}";
    for (overlay, config, name) in [
        (two, "", "AcmeSdkOrderSize"),
        ("model SdkOrder {}", "", "SdkOrderSize"),
        (two, "overlay: { type-prefix: My }", "MyOrderSize"),
        (two, "overlay: { type-prefix: \"\" }", "OrderSize"),
        ("model FancyPager {}", "", "OrderSize"),
        ("model OrderPager {} model OrderCursor {}", "", "OrderSize"),
        ("model TypedPager {} model TypedCursor {}", "", "OrderSize"),
    ] {
        let text = written(ORDER, overlay, config);
        assert!(text.contains(&format!("model {name} {{")), "{overlay}: {text}");
    }
}

#[test]
fn our_own_names_teach_no_prefix() {
    let spec = "namespace Shop;\nmodel Cart { a: string | boolean; b: int32 | boolean; }
        model X { c: \"auto\" | int32; d: \"auto\" | int32; e: \"auto\" | float32; f: \"auto\" | float32; }";
    let first = written(spec, "", "");
    let second = written(
        &format!("{spec} model Order {{ size: string | int32; }}"),
        &first[HEAD.len()..],
        "",
    );
    assert!(second.contains("model OrderSize {"), "{second}");
}

#[test]
fn access_and_usage_are_learned_unless_the_config_has_them() {
    let marked = |usage| format!("@access(Access.public) @usage({usage}) model Pager {{}}");
    let (output, both) = (marked("Usage.output"), marked("Usage.input | Usage.output"));
    for (overlay, config, above) in [
        (&*output, "", "@access(Access.public)\n  @usage(Usage.input)"),
        (&both, "", "@access(Access.public)\n  @usage(Usage.input | Usage.output)"),
        (&both, "overlay: { access: none, usage: none }", "bare value."),
        ("model Pager {}", "", "bare value."),
        ("model Pager {}", "overlay: { access: public }", "@access(Access.public, \"csharp\")"),
    ] {
        let text = written(ORDER, overlay, config);
        assert!(text.contains(&format!("{above}\n  model OrderSize")), "{overlay}: {text}");
    }
}

#[test]
fn access_never_makes_a_public_type_expose_an_internal_one() {
    let spec = format!("{CARDS}model Order {{ pay: boolean | Card; }}");
    let config = "overlay: { access: public }\ncsharp: { custom: Custom }";
    let holding = written(&spec, "@@access(Card, Access.internal);", config);
    assert!(holding.contains("model OrderPay") && !holding.contains("Access.public"), "{holding}");
    assert!(!written(&spec, "", "overlay: { access: internal }").contains("Access.internal"));
    let held = written(&spec, "@@access(Order, Access.internal);", "overlay: { access: internal }");
    assert!(held.contains("@access(Access.internal, \"csharp\")\nmodel OrderPay"), "{held}");
}

#[test]
fn a_namespace_is_learned_or_configured() {
    let learned = written(ORDER, "namespace Sdk { model Pager {} }", "");
    assert_eq!(learned.matches("namespace Sdk {").count(), 2, "{learned}");
    let configured = written(ORDER, "", "overlay: { namespace: Acme.Sdk }");
    assert!(configured.contains("namespace Acme.Sdk;") && !configured.contains("namespace Shop"));
    let block = written(ORDER, "model Pager {}", "overlay: { namespace: Acme.Sdk }");
    assert!(block.contains("using Acme.Sdk;") && block.contains("namespace Acme.Sdk {"), "{block}");
    assert_eq!(written(ORDER, "namespace Shop;", "overlay: { namespace: Acme.Sdk }"), "");
}

#[test]
fn overlays_go_to_the_files_that_the_team_uses() {
    let mail = "import \"../base/mail/main.tsp\";\nimport \"./types/mail.tsp\";\nimport \"@azure-tools/typespec-client-generator-core\";
        @@Azure.ClientGenerator.Core.alternateType(Mail.to, Recipient);";
    let files = fixed(&[
        ("main.tsp", "import \"./base/tax/main.tsp\";\nimport \"./client/mail.tsp\";"),
        ("base/mail/main.tsp", "model Mail { to: string; }"),
        ("base/tax/main.tsp", "model Tax { code: string | int32; }"),
        ("client/mail.tsp", mail),
        ("client/types/mail.tsp", "model Recipient {}"),
    ]);
    assert_eq!(
        files.keys().collect::<Vec<_>>(),
        ["client/tax.tsp", "client/types/tax.tsp", "main.tsp"]
    );
}

#[test]
fn a_type_that_no_operation_uses_is_not_brought_into_the_sdk() {
    let spec = format!("{ORDER} model Draft {{ note: string | boolean; }}");
    let text = written(&spec, "", "overlay: { access: public, usage: both }");
    assert_eq!((text.matches("model ").count(), text.matches("@usage").count()), (2, 1), "{text}");
}

#[test]
fn a_wrappers_properties_are_in_the_case_of_the_spec() {
    assert!(written(ORDER, "", "").contains("string_value?"));
    assert!(written(&ORDER.replace("size", "packSize"), "", "").contains("stringValue?"));
}
