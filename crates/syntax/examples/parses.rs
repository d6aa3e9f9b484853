//! Prints `ok FILE`, or `error FILE:LINE: message` for the first error, for each file given.

fn main() -> std::io::Result<()> {
    for path in std::env::args().skip(1) {
        let text = std::fs::read_to_string(&path)?;
        match tsp_unions_syntax::parse(&text).errors.first() {
            Some(error) => {
                let line = text[..error.span.start as usize].matches('\n').count() + 1;
                println!("error {path}:{line}: {}", error.message);
            }
            None => println!("ok {path}"),
        }
    }
    Ok(())
}
