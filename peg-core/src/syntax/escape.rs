//! Backslash escapes, in each of the spellings that literals and classes have.

use super::ast::Unit;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Dialect {
    JavaScript,
    Classic,
    /// A Rust literal, or a string inside a token class.
    Rust,
}

/// Takes one character off `rest`, written plainly or as an escape. A line continuation gives
/// `None`.
pub fn unit(rest: &mut &str, dialect: Dialect) -> Result<Option<Unit>, String> {
    let first = take(rest).ok_or("a character is missing")?;
    if first != '\\' {
        return Ok(Some(first.into()));
    }
    let digits = rest.bytes().take(3).take_while(u8::is_ascii_digit).count();
    if dialect == Dialect::Classic && digits > 0 {
        let code = number(rest, digits, 10).ok_or("a decimal escape needs digits")?;
        return Ok(Some(Unit {
            code,
            is_byte: code <= 0xFF,
        }));
    }
    let letter = take(rest)
        .ok_or("a backslash needs a character after it; write `\\\\` for the backslash itself")?;
    let plain = match (letter, dialect) {
        ('n', _) => '\n',
        ('r', _) => '\r',
        ('t', _) => '\t',
        ('x', _) => {
            let code =
                number(rest, 2, 16).ok_or("`\\x` needs two hexadecimal digits, as in `\\x1F`")?;
            return Ok(Some(Unit {
                code,
                is_byte: true,
            }));
        }
        ('u', _) => {
            let code = unicode(rest).ok_or(
                "`\\u` needs four hexadecimal digits, or up to 10FFFF in braces, as in \
                 `\\u{1F600}`",
            )?;
            return Ok(Some(Unit {
                code,
                is_byte: false,
            }));
        }
        ('0', _) if digits == 1 || dialect == Dialect::Rust => '\0',
        ('b', _) => '\x08',
        ('f', _) => '\x0C',
        ('v', _) => '\x0B',
        ('a', Dialect::Classic) => '\x07',
        ('e', Dialect::Classic) => '\x1B',
        ('\n', Dialect::Rust) => {
            *rest = rest.trim_start_matches([' ', '\t', '\n', '\r']);
            return Ok(None);
        }
        ('\n' | '\u{2028}' | '\u{2029}', Dialect::JavaScript) => return Ok(None),
        ('0'..='9', _) => {
            return Err(format!(
                "unknown escape `\\{letter}`; write the code in hexadecimal, as in `\\x1F`"
            ));
        }
        (_, Dialect::Classic | Dialect::Rust) if letter.is_ascii_alphabetic() => {
            return Err(unknown(letter));
        }
        _ => letter,
    };
    Ok(Some(plain.into()))
}

/// All the characters of a literal's inside.
pub fn units(mut text: &str, dialect: Dialect) -> Result<Vec<Unit>, String> {
    let mut units: Vec<Unit> = Vec::new();
    while !text.is_empty() {
        let Some(next) = unit(&mut text, dialect)? else {
            continue;
        };
        let joined = units.last().and_then(|&high| surrogate_pair(high, next));
        if joined.is_some() {
            units.pop();
        }
        units.push(joined.unwrap_or(next));
    }
    Ok(units)
}

/// The character that two `\u` escapes stand for together.
pub fn surrogate_pair(high: Unit, low: Unit) -> Option<Unit> {
    let units = [
        u16::try_from(high.code).ok()?,
        u16::try_from(low.code).ok()?,
    ];
    char::decode_utf16(units)
        .next()?
        .ok()
        .filter(|c| c.len_utf16() == 2)
        .map(Unit::from)
}

fn unknown(letter: char) -> String {
    let fix = match letter {
        'd' => "write `0-9` in a class, or use the built-in outside one",
        's' | 'w' | 'D' | 'S' | 'W' => "that built-in works only outside quotes and classes",
        _ => "write `\\\\` for a backslash",
    };
    format!("unknown escape `\\{letter}`; {fix}")
}

fn unicode(rest: &mut &str) -> Option<u32> {
    let Some(inside) = rest.strip_prefix('{') else {
        return number(rest, 4, 16);
    };
    let (digits, after) = inside.split_once('}')?;
    *rest = after;
    let digits = digits.replace('_', "");
    number(&mut digits.as_str(), digits.len(), 16).filter(|&code| code <= 0x10_FFFF)
}

fn number(rest: &mut &str, length: usize, radix: u32) -> Option<u32> {
    let (digits, after) = rest
        .split_at_checked(length)
        .filter(|(digits, _)| digits.chars().all(|c| c.is_digit(radix)))?;
    *rest = after;
    u32::from_str_radix(digits, radix).ok()
}

fn take(rest: &mut &str) -> Option<char> {
    let mut chars = rest.chars();
    let first = chars.next();
    *rest = chars.as_str();
    first
}
