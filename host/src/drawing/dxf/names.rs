//! Decodes the names of layers and blocks.

use encoding_rs::{Encoding, WINDOWS_1252};
use oem_cp::code_table::DECODING_TABLE_CP_MAP;
use oem_cp::code_table_type::TableType;

use super::record::Fields;
use super::tags::Tag;
use crate::diagnostic::Result;
use crate::drawing::sketch::check_name;

/// The code pages of `\M+` escapes, by their digit from 1.
const MULTIBYTE_PAGES: [&str; 5] = ["932", "950", "949", "1361", "936"];

#[derive(Clone, Copy)]
pub enum CodePage {
    Windows(&'static Encoding),
    Dos(&'static TableType),
}

impl CodePage {
    fn decode(self, bytes: &[u8]) -> String {
        match self {
            Self::Windows(encoding) => encoding.decode_without_bom_handling(bytes).0.into_owned(),
            Self::Dos(table) => table.decode_string_lossy(bytes),
        }
    }
}

/// The one that `$DWGCODEPAGE` names, such as `ANSI_1251` or `DOS850`.
pub fn code_page(name: &[u8]) -> CodePage {
    let name = String::from_utf8_lossy(name).to_ascii_lowercase();
    let dos_number = name.strip_prefix("dos").and_then(|number| number.parse::<u16>().ok());
    if let Some(table) = dos_number.and_then(|number| DECODING_TABLE_CP_MAP.get(&number)) {
        return CodePage::Dos(table);
    }
    let label = match name.trim_start_matches("ansi_").trim_start_matches("dos") {
        "932" => "shift_jis".to_owned(),
        "936" => "gbk".to_owned(),
        "949" => "euc-kr".to_owned(),
        "950" => "big5".to_owned(),
        number if number.parse::<u16>().is_ok() => format!("windows-{number}"),
        other => other.to_owned(),
    };
    let encoding = Encoding::for_label(label.as_bytes());
    CodePage::Windows(encoding.map_or(WINDOWS_1252, Encoding::output_encoding))
}

/// The name under a group code, which is empty if there is none.
pub fn read(tags: &[Tag], code: i32, page: CodePage) -> Result<String> {
    let name = decode(tags.text(code).unwrap_or_default(), page);
    check_name(&name).map(|()| name)
}

/// Files name a code page even when they are in UTF-8, which no other text passes for by chance.
pub fn decode(bytes: &[u8], page: CodePage) -> String {
    let text = str::from_utf8(bytes).map_or_else(|_| page.decode(bytes), Into::into);
    let mut pieces = text.split('\\');
    let mut units: Vec<u16> = pieces.next().unwrap_or_default().encode_utf16().collect();
    for piece in pieces {
        let (letter, rest) = unescape(piece).unwrap_or((vec![b'\\'.into()], piece));
        units.extend(letter.into_iter().chain(rest.encode_utf16()));
    }
    String::from_utf16_lossy(&units)
}

/// What `U+0416` or `M+182A0` stands for, in UTF-16, and the text after it.
fn unescape(piece: &str) -> Option<(Vec<u16>, &str)> {
    let hex = |at: usize| u16::from_str_radix(piece.get(at..at + 4)?, 16).ok();
    match piece.as_bytes() {
        [b'U' | b'u', b'+', ..] => Some((vec![hex(2)?], &piece[6..])),
        &[b'M' | b'm', b'+', digit @ b'1'..=b'5', ..] => {
            let page = code_page(MULTIBYTE_PAGES[usize::from(digit - b'1')].as_bytes());
            let letter = page.decode(&hex(3)?.to_be_bytes()).encode_utf16().collect();
            Some((letter, &piece[7..]))
        }
        _ => None,
    }
}
