//! The names and docs of new types.

use tsp_unions_lint::{Linter, Refusal};

use crate::{CARDS, analyse, fixed};

fn written(spec: &str) -> String {
    fixed(&[("main.tsp", spec)]).remove("client.tsp").unwrap()
}

fn names(spec: &str) -> Vec<String> {
    let text = written(spec);
    let headings =
        text.lines().filter_map(|line| line.strip_prefix("model ").or(line.strip_prefix("union ")));
    headings.map(|rest| rest.split(' ').next().unwrap().to_owned()).collect()
}

#[test]
fn a_name_has_the_shortest_context_that_is_unique() {
    assert_eq!(names("model CreateInvoiceRequest { total: string | int32; }"), ["InvoiceTotal"]);
    let spec = "model FleetTruckServiceScheduleEntry { interval: string | int32; }
        model FleetTruckInspectionScheduleEntry { interval: string | boolean; }
        model FleetDriverLicenceRenewalEntry { interval: int32 | boolean; }";
    assert_eq!(
        names(spec),
        ["FleetTruckServiceInterval", "FleetTruckInspectionInterval", "FleetDriverInterval"]
    );
}

#[test]
fn a_hierarchy_is_named_for_what_its_variants_have_in_common() {
    let spec = r#"model ReportStartedEvent { type: "started"; } model ReportEndedEvent { type: "ended"; }
        model Page { data: (ReportStartedEvent | ReportEndedEvent)[]; }"#;
    assert_eq!(names(spec), ["ReportEvent", "ReportEventStarted", "ReportEventEnded"]);
}

#[test]
fn an_anonymous_model_is_named_as_its_docs_call_it() {
    let spec = "model Memo { id: string; at: int32; } model Inbox { entry: Memo | {
        /** The sender of the letter. */ from: string; /** The text of the letter. */ text: string; }; }";
    assert_eq!(names(spec), ["InboxEntry", "InboxEntryLetter"]);
}

#[test]
fn no_name_is_longer_than_45_characters() {
    let spec = format!(
        "{CARDS}model RegionalWarehouseTransferApprovalWorkflow {{ preferredSettlementInstrumentForReturns: Card | Bank; }}"
    );
    let names = names(&spec);
    assert!(names.len() == 3 && names.iter().all(|name| name.len() <= 45), "{names:?}");
}

#[test]
fn a_name_is_none_that_the_generator_gives_to_something_else() {
    let inline = "model Job { mode: \"a\" | \"b\"; } model JobRequest { mode: string | int32; }";
    assert_eq!(names(inline), ["JobRequestMode"]);
    let renamed = "model JobResponse {} model Job { result: string | int32; }";
    assert_eq!(names(renamed), ["TypedJobResult"]);
}

#[test]
fn docs_come_from_the_spec_or_not_at_all() {
    let text = written(
        "/** A size. */ union Size { /** In words. */ string, int32 }
        model A { /** The rate, e.g. 2. More here. */ rate: boolean | int32; bare: boolean | string; }",
    );
    let docs: Vec<_> = text.lines().map(str::trim).filter(|line| line.starts_with("/*")).collect();
    assert_eq!(docs, ["/** A size. */", "/** In words. */", "/** The rate, e.g. 2. */"]);
}

#[test]
fn an_editor_can_plan_a_fix_under_another_name() {
    let analysis = analyse(&[("main.tsp", &format!("{CARDS}model A {{ b: Card | Bank; }}"))]);
    let diagnostic = &Linter::new().run(&analysis).unwrap()[0];
    let fix = &diagnostic.fixes_named(&analysis, "Tender").unwrap()[0];
    assert_eq!(fix.change.as_ref().unwrap().type_name.as_deref(), Some("Tender"));
    assert_eq!(
        diagnostic.fixes_named(&analysis, "Cash").unwrap_err(),
        Refusal::NameTaken("Cash".into())
    );
}

#[test]
fn no_type_is_named_like_one_of_its_properties() {
    let spec = r#"model Job { step: { type: "run"; job_step_run: string; } | { type: "wait"; }; }"#;
    assert_eq!(names(spec), ["JobStep", "TypedJobStepRun", "JobStepWait"]);
}

#[test]
fn properties_that_are_named_alike_give_their_common_words() {
    let spec = "model BucketRule { max_size: string | int32; } model BucketPlan { max_file_size: string | int32; }";
    assert_eq!(names(spec), ["BucketMaxSize"]);
}

#[test]
fn a_shared_type_is_not_named_after_one_of_its_owners() {
    let shared = |union: &str| {
        names(&format!("{CARDS}model Bill {{ payer: {union}; }} model Loan {{ payer: {union}; }}"))
    };
    assert_eq!(shared("boolean | Card"), ["BooleanOrCard"]);
    assert_eq!(shared("boolean | int32 | Card"), ["PayerValue"]);
    assert_eq!(shared("\"\" | int32"), ["EmptyOrInt32", "EmptyKeyword"]);
}

#[test]
fn an_item_is_called_what_all_its_variants_are() {
    let spec = r#"model TextBlock { type: "text"; } model ImageBlock { type: "image"; }
        model Note { content: (TextBlock | ImageBlock)[]; }"#;
    assert_eq!(names(spec)[0], "NoteContentBlock");
}

#[test]
fn a_derived_model_ends_as_its_variant_does() {
    let spec = r#"model UserMessage { role: "user"; } model RawToolMessage { role: "tool"; }
        model Chat { messages: (UserMessage | RawToolMessage)[]; }"#;
    assert_eq!(names(spec), ["ChatMessage", "ChatUserMessage", "ChatToolMessage"]);
}

#[test]
fn variants_from_another_area_do_not_lend_their_name() {
    let files = fixed(&[
        ("main.tsp", "import \"./base/audit/main.tsp\";\nimport \"./client/mail.client.tsp\";"),
        (
            "base/audit/main.tsp",
            "import \"../mail/main.tsp\"; model Audit { cause: MailSentEvent | MailLostEvent; }",
        ),
        (
            "base/mail/main.tsp",
            r#"model MailSentEvent { type: "sent"; } model MailLostEvent { type: "lost"; }"#,
        ),
        ("client/mail.client.tsp", ""),
    ]);
    assert!(files["client/audit.client.tsp"].contains("Audit.cause, AuditCause,"), "{files:#?}");
}
