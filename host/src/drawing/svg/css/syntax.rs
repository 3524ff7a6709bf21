//! Splits CSS at its punctuation, but not within strings, escapes or brackets.

/// Each character that is outside all brackets and strings, the outermost brackets among them.
pub fn outermost(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut depth, mut quote, mut is_escaped) = (0_usize, None, false);
    text.char_indices().filter(move |&(_, letter)| {
        match letter {
            _ if std::mem::take(&mut is_escaped) => {}
            '\\' => is_escaped = true,
            _ if quote.is_some() => quote = quote.filter(|&mark| mark != letter && letter != '\n'),
            '"' | '\'' => quote = Some(letter),
            '(' | '[' | '{' => {
                depth += 1;
                return depth == 1;
            }
            ')' | ']' | '}' => {
                depth = depth.saturating_sub(1);
                return depth == 0;
            }
            _ => return depth == 0,
        }
        false
    })
}

/// The pieces are trimmed, and may be empty.
pub fn split(text: &str, is_mark: impl Fn(char) -> bool) -> Vec<&str> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    for (at, mark) in outermost(text).filter(|&(_, letter)| is_mark(letter)) {
        pieces.push(text[start..at].trim());
        start = at + mark.len_utf8();
    }
    pieces.push(text[start..].trim());
    pieces
}

pub fn words(text: &str) -> Vec<&str> {
    split(text, char::is_whitespace).into_iter().filter(|word| !word.is_empty()).collect()
}

/// For a text that starts with a bracket: what is within it, and what follows.
pub fn bracketed(text: &str) -> (&str, &str) {
    match outermost(text).nth(1) {
        Some((end, _)) => (&text[1..end], &text[end + 1..]),
        None => (&text[1..], ""),
    }
}

/// For a text such as `name(arguments) rest`.
pub fn function(text: &str) -> Option<(String, &str, &str)> {
    let (name, rest) = name(text);
    let (arguments, rest) = rest.starts_with('(').then(|| bracketed(rest))?;
    Some((name.to_ascii_lowercase(), arguments.trim(), rest))
}

/// The identifier at the start, without its escapes, and what follows.
pub fn name(text: &str) -> (String, &str) {
    let (mut name, mut rest) = (String::new(), text);
    loop {
        let (letter, after) = match rest.chars().next() {
            Some('\\') => escape(&rest[1..]),
            Some(c) if c.is_ascii_alphanumeric() || "-_".contains(c) || !c.is_ascii() => {
                (c, &rest[c.len_utf8()..])
            }
            _ => return (name, rest),
        };
        name.push(letter);
        rest = after;
    }
}

/// Without its quotes and escapes.
pub fn unquoted(text: &str) -> String {
    let inner =
        ['"', '\''].into_iter().find_map(|mark| text.strip_prefix(mark)?.strip_suffix(mark));
    let (mut plain, mut rest) = (String::new(), inner.unwrap_or(text));
    while let Some((before, after)) = rest.split_once('\\') {
        let (letter, after) = escape(after);
        plain.extend(before.chars().chain([letter]));
        rest = after;
    }
    plain + rest
}

fn escape(text: &str) -> (char, &str) {
    let digits = text.bytes().take(6).take_while(u8::is_ascii_hexdigit).count();
    let (letter, rest) = match u32::from_str_radix(&text[..digits], 16) {
        Ok(code) => {
            (char::from_u32(code), text[digits..].strip_prefix(' ').unwrap_or(&text[digits..]))
        }
        Err(_) => {
            let mut letters = text.chars();
            (letters.next(), letters.as_str())
        }
    };
    (letter.unwrap_or(char::REPLACEMENT_CHARACTER), rest)
}

pub fn without_comments(text: &str) -> String {
    let (mut plain, mut quote, mut rest) = (String::new(), None, text.chars());
    while let Some(letter) = rest.next() {
        if quote.is_none() && letter == '/' && rest.as_str().starts_with('*') {
            rest = rest.as_str()[1..].split_once("*/").map_or("", |(_, after)| after).chars();
            continue;
        }
        plain.push(letter);
        match letter {
            '\\' => plain.extend(rest.next()),
            _ if quote.is_some() => quote = quote.filter(|&mark| mark != letter && letter != '\n'),
            '"' | '\'' => quote = Some(letter),
            _ => {}
        }
    }
    plain
}
