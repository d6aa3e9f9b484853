use crate::*;

#[test]
fn a_hover_tells_all_about_a_union() {
    let (_folder, mut client) = editing(capable());
    let hover = client.hover(SPEC, "Card $| Bank");
    let start = r#"**Category 1: discriminated union** · `Order.payment`

Its models are told apart by the tag `type`. C# gets `BinaryData`.

| Component | Tag `type` | Example |
| :-- | :-- | :-- |
| `Card` | `"card"` | `#{ type: "card", last4: "4242" }` |
| `Bank` | `"bank"` |  |

Direction: both input and output · OpenAPI: `anyOf`

---

An overlay can replace it"#;
    assert!(hover.starts_with(start), "{hover}");
    assert_has(
        &hover,
        "```typespec\n@@alternateType(Order.payment, OrderPayment, \"csharp\");\n```",
    );
    assert_has(&hover, "@discriminator(\"type\")\nmodel OrderPayment {");
    assert!(!hover.contains("Unsafe"));

    let hover = client.hover(SPEC, "offers");
    assert_has(&hover, "| `string[]` | array, short for `codes` |");
    assert_has(&hover, "**Unsafe.** Needs a custom C# serializer");
    assert_eq!(hover.matches("serializer").count(), 1, "{hover}");
}

#[test]
fn a_union_is_found_from_its_property_and_from_references() {
    let (_folder, mut client) = editing(capable());
    for mark in ["pay$ment", "Card |", "Bank$;"] {
        assert_has(&client.hover(SPEC, mark), "`Order.payment`");
    }
    for (file, mark) in
        [(SPEC, "state"), (SPEC, "State"), (PARTS, "union State"), (PARTS, "\"paid\"")]
    {
        assert!(client.hover(file, mark).starts_with("**Already correct** · `State`"), "{mark}");
    }
    for (file, mark) in [(SPEC, "import"), (PARTS, "How far")] {
        assert_eq!(client.hover(file, mark), "");
    }
    assert_eq!(client.hover(PARTS, "iban"), "```typespec\nShop.Bank.iban: string\n```");
}

#[test]
fn the_innermost_union_wins_and_a_named_part_is_mentioned() {
    let (_folder, mut client) = single(
        "alias Size = int32 | \"auto\";
         model A { outer: string[] | { inner: boolean | string }; maybe: Size | null; all: Record<Size>[]; }",
    );
    assert_has(&client.hover("main.tsp", "string[]"), "· `A.outer`");
    assert_has(&client.hover("main.tsp", "boolean"), "· `A.outer.inner`");
    assert_has(&client.hover("main.tsp", "inner"), "· `A.outer.inner`");
    for mark in ["Size =", "all", "Size>"] {
        assert_has(&client.hover("main.tsp", mark), "· `Size`");
    }
    let hover = client.hover("main.tsp", "Size | null");
    assert_has(&hover, "· `A.maybe`");
    assert_has(&hover, "is a union too. A non-discriminated union");
}

#[test]
fn an_addressed_union_links_to_its_overlay() {
    let folder = shop();
    folder.run(&["fix", "--unsafe"]).exits(0);
    let line =
        folder.read(CLIENT).lines().position(|line| line.contains("(Order.limit")).unwrap() + 1;
    let mut client = Client::start(folder.root(), capable());
    client.open(SPEC);
    let hover = client.hover(SPEC, "limit");
    assert_has(&hover, &format!("[{CLIENT}:{line}](<{}#L{line}>)", client.uri(CLIENT)));
    assert_has(&hover, "relies on a custom C# serializer");
}

#[test]
fn tier_three_unresolved_and_long_unions_say_what_they_are() {
    let many: Vec<_> = (0..500).map(|number| format!("\"v{number}\"")).collect();
    let (_folder, mut client) = single(&format!(
        "model B {{ kind: \"x\"; b: string; }} model C {{ kind: \"x\"; c: string; }}
         model A {{ clash: B | C; lost: B | Gone; many: {}; }}",
        many.join(" | ")
    ));
    assert_has(
        &client.hover("main.tsp", "clash"),
        "**Only upstream can fix it.** `B` and `C` both allow",
    );
    let lost = client.hover("main.tsp", "B $| Gone");
    assert!(
        lost.starts_with("**Unresolved**") && lost.contains("`Gone`") && !lost.contains("---"),
        "{lost}"
    );
    assert_has(&client.hover("main.tsp", "many"), "| `\"v7\"` | string |\n| and 492 more |  |\n\n");
}

#[test]
fn a_client_without_markdown_gets_plain_text() {
    let (_folder, mut client) = editing(bare());
    let hover = client.request("textDocument/hover", client.at(SPEC, "limit"));
    assert_eq!(hover["contents"]["kind"], "plaintext");
    let text = hover["contents"]["value"].as_str().unwrap();
    assert!(text.starts_with("Category 2: non-discriminated union · Order.limit\n"), "{text}");
    assert_has(text, "  Component  JSON\n  \"auto\"     string\n  int32      number\n");
    assert!(!text.contains("**") && !text.contains("```"), "{text}");
}

/// Renders each hover as an editor would, and looks at what became of the spec's text.
#[test]
fn text_from_a_spec_stays_text() {
    use pulldown_cmark::{Event, Options, Parser, Tag};
    let texts = [
        "a|b",
        "a\\|b",
        "a`b",
        "`[x](command:quit)`",
        "``[x](command:quit)",
        "<img src=x>",
        "`<b>`",
        "![x](y)",
        "\n```\n# x\n<b>",
        "*x* _y_ ~~z~~",
        "&lt;",
        "\\",
    ];
    for text in texts {
        let name =
            format!("`{}`", text.replace('\\', "\\\\").replace('`', "\\`").replace('\n', "\\n"));
        let string = json!(text).to_string();
        let (_folder, mut client) = single(&format!(
            "/** Doc. */ @example(#{{ b: {string} }}) model {name} {{ {name}: {string}; b: string; }}
             model C {{ {name}: \"c\"; }}
             model Holder {{ {name}: C | {name}; mixed: {string} | int32 | {name}; }}
             op send(holder: Holder): void;"
        ));
        for (mark, rows) in [("C |", 2), ("mixed", 3)] {
            let hover = client.hover("main.tsp", mark);
            let (mut seen_rows, mut strong, mut shown) = (0, 0, Vec::new());
            for event in
                Parser::new_ext(&hover, Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH)
            {
                match event {
                    Event::Start(Tag::TableRow) => seen_rows += 1,
                    Event::Start(Tag::Strong) => strong += 1,
                    Event::Start(Tag::TableCell) => shown.push(String::new()),
                    Event::Start(Tag::Paragraph) => shown.push(String::new()),
                    Event::Start(Tag::Table(_) | Tag::TableHead | Tag::CodeBlock(_))
                    | Event::End(_)
                    | Event::Rule => {}
                    Event::Text(text) | Event::Code(text) => *shown.last_mut().unwrap() += &text,
                    other => panic!("{other:?} in:\n{hover}"),
                }
            }
            assert_eq!((seen_rows, strong), (rows, rows - 1), "{hover}");
            assert!(shown.contains(&string), "no cell is {string} in:\n{hover}");
        }
    }
}

#[test]
fn a_long_augment_is_previewed_on_one_line_and_a_template_shows_its_instance() {
    let (_folder, mut client) = single(
        "model SomeRatherLongModelName { some_rather_long_property_name: int32 | float64; }
         model Box<T> { item: T | string; }
         model Holder { box: Box<boolean>; }",
    );
    let augment =
        "(SomeRatherLongModelName.some_rather_long_property_name, float64, \"csharp\");\n";
    assert_has(&client.hover("main.tsp", "int32"), augment);
    assert_has(&client.hover("main.tsp", "T | string"), "Here it is `boolean | string`. It mixes");
}
