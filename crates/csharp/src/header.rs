//! The first line of our files, which says who wrote them and shows whether a person has edited them.

const START: &str = "// Written by tsp-unions";
const CHECKSUM: &str = ", which refreshes this file until you edit it. Checksum: ";

/// What the first line of a file of ours says.
pub(crate) struct Header<'a> {
    /// The service that it was written for. The files that all services share name none.
    pub service: Option<&'a str>,
    /// The checksum of the rest, as we wrote it.
    pub checksum: &'a str,
    /// Whether the rest is no longer what we wrote.
    pub is_edited: bool,
}

impl<'a> Header<'a> {
    /// `None` if the file is not ours.
    pub fn of(text: &'a str) -> Option<Self> {
        let (line, rest) = text.split_once(['\r', '\n'])?;
        let (owner, checksum) = line.strip_prefix(START)?.split_once(CHECKSUM)?;
        let (service, checksum) = (owner.strip_prefix(" for "), checksum.trim());
        Some(Self { service, checksum, is_edited: checksum != checksum_of(rest) })
    }
}

/// A whole file.
pub(crate) fn with_header(service: Option<&str>, body: &str) -> String {
    let owner = service.map(|service| format!(" for {service}")).unwrap_or_default();
    let body = body.replace("\r\n", "\n");
    format!("{START}{owner}{CHECKSUM}{}\n{body}", checksum_of(&body))
}

/// FNV-1a, which stays the same in every release. It leaves out empty lines and the ends of lines,
/// since version control and editors change those unasked.
fn checksum_of(text: &str) -> String {
    let lines = text.split(['\r', '\n']).map(str::trim_end).filter(|line| !line.is_empty());
    let bytes = lines.flat_map(|line| line.bytes().chain([b'\n']));
    let hash = bytes.fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| {
        (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
    });
    format!("{hash:016x}")
}
