//! Overlays that are scoped to a language other than C#.

use crate::SPEC;
use crate::support::{Folder, repository};

const JAVA: &str = "overlay:\n  scope: java\n";
const CAUTION: &str = "The overlays are scoped to `java`, whose emitter is not known: unions are \
                       judged by the rules of the C# emitter, and no serializer is written.";

#[test]
fn no_command_promises_anything_about_csharp() {
    for entry in std::fs::read_dir(repository().join("tests/overlays")).unwrap() {
        let folder =
            Folder::copy_of(&format!("tests/overlays/{}", entry.unwrap().file_name().display()));
        folder.write("tsp-unions.yaml", JAVA);
        let commands: [&[&str]; 5] = [
            &["check", "--format", "github"],
            &["inventory", "--all"],
            &["report"],
            &["fix", "--diff"],
            &["fix", "--unsafe", "--diff"],
        ];
        for command in commands {
            let run = folder.run(command);
            let text = (run.stdout + &run.stderr).replace(CAUTION, "");
            let is_about_csharp =
                |line: &&str| ["C#", "BinaryData", "--csharp"].iter().any(|it| line.contains(it));
            // The specs' own comments may show in a diff.
            let mut lines =
                text.lines().filter(|line| !line.starts_with(' ') || !line.contains("//"));
            assert_eq!(lines.find(is_about_csharp), None, "{command:?}");
        }
    }
}

#[test]
fn the_summary_says_by_whose_rules_the_unions_are_judged() {
    let folder = Folder::new(&[("main.tsp", SPEC), ("tsp-unions.yaml", JAVA)]);
    let text = folder.run(&["check"]).exits(1).stdout;
    assert!(text.contains("which the SDK may get as an untyped value"), "{text}");
    assert!(text.contains(CAUTION) && folder.run(&["report"]).stdout.contains(CAUTION));
    folder.run(&["fix", "--unsafe"]).exits(0);
    assert!(folder.read("client.tsp").contains("which a custom serializer sends"));
}

#[test]
fn a_folder_of_csharp_is_refused() {
    let folder = Folder::new(&[("main.tsp", SPEC), ("tsp-unions.yaml", JAVA)]);
    let before = folder.files();
    let message = folder.run(&["fix", "--csharp", "Custom"]).exits(2).stderr;
    assert!(message.contains("would not see overlays that are scoped to `java`"), "{message}");
    assert_eq!(folder.files(), before);

    folder.write("tsp-unions.yaml", format!("{JAVA}csharp:\n  custom: Custom\n"));
    let message = folder.run(&["check"]).exits(2).stderr;
    assert!(message.contains("tsp-unions.yaml:2:10: `csharp.custom` is for a C# SDK"), "{message}");
}
