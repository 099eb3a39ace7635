//! The escapes in a string of JSON or Python.

/// The string with its escapes decoded, which is never longer. An unknown escape is kept.
pub(super) fn decoded(mut text: &[u8]) -> Vec<u8> {
    let mut plain = Vec::with_capacity(text.len());
    while let Some(&byte) = text.first() {
        let (character, length) = escape(text).unzip();
        match character {
            Some(character) => plain.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            None => plain.push(byte),
        }
        text = &text[length.unwrap_or(1)..];
    }
    plain
}

/// The character of the escape that opens the text, and the escape's length.
fn escape(text: &[u8]) -> Option<(char, usize)> {
    let hex = |from: usize, digits: usize| {
        u32::from_str_radix(std::str::from_utf8(text.get(from..from + digits)?).ok()?, 16).ok()
    };
    let [b'\\', letter, ..] = *text else { return None };
    let (code, length) = match (letter, hex(2, 4)) {
        (b'u', Some(high @ 0xd800..0xdc00)) if text.get(6..8) == Some(b"\\u") => {
            let pair = [high as u16, hex(8, 4)? as u16];
            return Some((char::decode_utf16(pair).next()?.ok()?, 12));
        }
        (b'u', code) => (code?, 6),
        (b'U', _) => (hex(2, 8)?, 10),
        (b'x', _) => (hex(2, 2)?, 4),
        _ => {
            let at = b"\"'\\/bfnrt".iter().position(|&known| known == letter)?;
            (b"\"'\\/\x08\x0c\n\r\t"[at].into(), 2)
        }
    };
    Some((char::from_u32(code)?, length))
}
