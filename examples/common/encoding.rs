//! Turns a file's bytes into text, so that no grammar has to know how the file was saved.

use std::io::{self, Cursor, Read};

/// Reads UTF-8, or UTF-16 with a byte-order mark. Anything else would be a guess, and is refused.
pub fn decode(bytes: Vec<u8>) -> Result<String, String> {
    match bytes.as_slice() {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            Err("the text is UTF-32; save it as UTF-8".into())
        }
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest.to_vec()),
        // ASCII saved as UTF-16 is valid UTF-8, with a NUL beside each character.
        [0, _, ..] | [_, 0, ..] => {
            Err("the data is binary, or UTF-16 without a byte-order mark; save it as UTF-8".into())
        }
        _ => utf8(bytes),
    }
}

/// The same for a stream, which checks the UTF-8 itself. Only UTF-16 is read whole.
pub fn as_utf8<'a>(mut input: impl Read + 'a) -> io::Result<Box<dyn Read + 'a>> {
    let mut start: Vec<u8> = Vec::new();
    input.by_ref().take(3).read_to_end(&mut start)?;
    match start[..] {
        [0xEF, 0xBB, 0xBF] => Ok(Box::new(input)),
        [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [0, _, ..] | [_, 0, ..] => {
            input.read_to_end(&mut start)?;
            Ok(Box::new(Cursor::new(
                decode(start).map_err(io::Error::other)?,
            )))
        }
        _ => Ok(Box::new(Cursor::new(start).chain(input))),
    }
}

fn utf8(bytes: Vec<u8>) -> Result<String, String> {
    String::from_utf8(bytes).map_err(|error| {
        let (valid, rest) = error.as_bytes().split_at(error.utf8_error().valid_up_to());
        let line = valid.split(|&byte| byte == b'\n').count();
        format!(
            "line {line} is not UTF-8 (byte 0x{:02X}); if the encoding is a code page such as \
             Windows-1252, save the file as UTF-8",
            rest[0]
        )
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (pairs, []) = bytes.as_chunks() else {
        return Err("the UTF-16 text ends in the middle of a character".into());
    };
    char::decode_utf16(pairs.iter().copied().map(unit))
        .collect::<Result<_, _>>()
        .map_err(|error| format!("the UTF-16 text is damaged: {error}"))
}

#[cfg(test)]
mod tests {
    use super::decode;

    #[test]
    fn a_byte_order_mark_picks_the_encoding() {
        for bytes in [
            &b"\xC3\xA9"[..],
            b"\xEF\xBB\xBF\xC3\xA9",
            b"\xFF\xFE\xE9\0",
            b"\xFE\xFF\0\xE9",
        ] {
            assert_eq!(decode(bytes.into()).unwrap(), "é");
        }
    }

    #[test]
    fn a_refusal_names_its_cause() {
        for (bytes, cause) in [
            (&b"a\ncaf\xE9"[..], "line 2 is not UTF-8 (byte 0xE9)"),
            (b"a\0b\0", "UTF-16 without a byte-order mark"),
            (b"\xFF\xFE\0\0a\0\0\0", "UTF-32"),
            (b"\xFF\xFEa", "middle of a character"),
            (b"\xFE\xFF\xD8\0", "unpaired surrogate"),
        ] {
            assert!(decode(bytes.into()).unwrap_err().contains(cause), "{cause}");
        }
    }
}
