use tsp_unions_documents::Document;

use crate::at;

#[test]
fn columns_are_utf16_and_only_lf_crlf_and_cr_end_lines() {
    let document = Document::new("é😀a\r\nb\rc\u{2028}\u{c}\u{85}d\n");
    for (character, position) in
        [("a", at(0, 3)), ("b", at(1, 0)), ("c", at(2, 0)), ("d", at(2, 4))]
    {
        let offset = document.text().find(character).unwrap() as u32;
        assert_eq!((document.position(offset), document.offset(position)), (position, offset));
    }
}

#[test]
fn what_is_out_of_range_is_clamped() {
    let document = Document::new("😀\r\nb");
    assert_eq!(
        [at(0, 1), at(0, 3), at(1, 9), at(u32::MAX, u32::MAX)].map(|it| document.offset(it)),
        [0, 4, 7, 7]
    );
    assert_eq!([1, 5, u32::MAX].map(|it| document.position(it)), [at(0, 0), at(0, 2), at(1, 1)]);
    assert_eq!(Document::new("").offset(at(0, 1)), 0);
}

#[test]
fn the_first_line_end_is_the_documents() {
    let line_ends = ["", "a\n\r\n", "a\r\n\n", "a\r"].map(|text| Document::new(text).line_end());
    assert_eq!(line_ends, ["\n", "\n", "\r\n", "\r"]);
}
