use crate::ReadError;

/// How a file's text is stored.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// UTF-8, which new files get.
    #[default]
    Utf8,
    /// UTF-8 after a byte order mark.
    Utf8Bom,
    /// Little-endian UTF-16.
    Utf16Le {
        /// Whether a byte order mark comes first.
        bom: bool,
    },
    /// Big-endian UTF-16.
    Utf16Be {
        /// Whether a byte order mark comes first.
        bom: bool,
    },
}

impl Encoding {
    /// The text of a file, without its byte order mark, and how it was stored.
    pub fn decode(mut bytes: Vec<u8>) -> Result<(String, Self), ReadError> {
        let encoding = Self::detect(&bytes)?;
        bytes.drain(..encoding.mark().len());
        let text = match encoding {
            Self::Utf16Le { .. } => decode_utf16(&bytes, u16::from_le_bytes)?,
            Self::Utf16Be { .. } => decode_utf16(&bytes, u16::from_be_bytes)?,
            Self::Utf8 | Self::Utf8Bom => String::from_utf8(bytes).map_err(|error| {
                let sound = &error.as_bytes()[..error.utf8_error().valid_up_to()];
                ReadError::LegacyEncoding { line: last_line(&String::from_utf8_lossy(sound)) }
            })?,
        };
        Ok((text, encoding))
    }

    /// The bytes to save for a text, byte order mark included.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let mut bytes = self.mark().to_vec();
        match self {
            Self::Utf8 | Self::Utf8Bom => bytes.extend(text.as_bytes()),
            Self::Utf16Le { .. } => bytes.extend(text.encode_utf16().flat_map(u16::to_le_bytes)),
            Self::Utf16Be { .. } => bytes.extend(text.encode_utf16().flat_map(u16::to_be_bytes)),
        }
        bytes
    }

    fn mark(self) -> &'static [u8] {
        match self {
            Self::Utf8Bom => &[0xEF, 0xBB, 0xBF],
            Self::Utf16Le { bom: true } => &[0xFF, 0xFE],
            Self::Utf16Be { bom: true } => &[0xFE, 0xFF],
            _ => &[],
        }
    }

    fn detect(bytes: &[u8]) -> Result<Self, ReadError> {
        Ok(match bytes {
            [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => return Err(ReadError::Utf32),
            [0xEF, 0xBB, 0xBF, ..] => Self::Utf8Bom,
            [0xFF, 0xFE, ..] => Self::Utf16Le { bom: true },
            [0xFE, 0xFF, ..] => Self::Utf16Be { bom: true },
            // Source starts with ASCII, which in UTF-16 has every other byte zero.
            [1..=0x7F, 0] | [1..=0x7F, 0, 1..=0x7F, 0, ..] => Self::Utf16Le { bom: false },
            [0, 1..=0x7F] | [0, 1..=0x7F, 0, 1..=0x7F, ..] => Self::Utf16Be { bom: false },
            _ => Self::Utf8,
        })
    }
}

fn decode_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, ReadError> {
    let (pairs, odd) = bytes.as_chunks::<2>();
    let mut text = String::with_capacity(pairs.len());
    for decoded in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(decoded.map_err(|_| ReadError::BrokenUtf16 { line: last_line(&text) })?);
    }
    if odd.is_empty() { Ok(text) } else { Err(ReadError::BrokenUtf16 { line: last_line(&text) }) }
}

fn last_line(text: &str) -> usize {
    1 + text.matches(['\n', '\r']).count() - text.matches("\r\n").count()
}
