//! One drawing reads the same in every form that it is saved in.

use std::f64::consts::PI;

use super::*;
use crate::drawing::dxf::BINARY_MARK;

fn sample(layer: &str) -> String {
    tags(MILLIMETRES, "", &format!("{}8 {layer} 62 1 {}", plate(), circle(20.5, 20.5, 2.5)))
}

/// Before Release 13, a group code has one byte.
fn binary(tags: &str, code_bytes: usize) -> Vec<u8> {
    let mut bytes = BINARY_MARK.to_vec();
    for tag in tags.split_whitespace().collect::<Vec<_>>().chunks(2) {
        let code: u16 = tag[0].parse().unwrap();
        bytes.extend(&code.to_le_bytes()[..code_bytes]);
        match code {
            10..60 => bytes.extend(tag[1].parse::<f64>().unwrap().to_le_bytes()),
            60..80 => bytes.extend(tag[1].parse::<i16>().unwrap().to_le_bytes()),
            _ => bytes.extend(tag[1].bytes().chain([0])),
        }
    }
    bytes
}

#[test]
fn encoding_line_ends_and_padding_change_nothing() {
    let tags = sample("Tür");
    let clean = text(&tags);
    let wide = |mark: &str, order: fn(u16) -> [u8; 2]| -> Vec<u8> {
        format!("{mark}{clean}").encode_utf16().flat_map(order).collect()
    };
    let texts = [
        clean.replace('\n', "\r\n"),
        clean.replace('\n', "\r\r\n"),
        clean.replace('\n', "\r"),
        clean.replace('\n', " \t\n  "),
        clean.replace('.', ","),
        clean.replace("20.5", "+2.05E+01"),
        clean.replace("CIRCLE", "Circle"),
        clean.replace("\n0\nEOF\n", ""),
        clean.trim_end().to_owned(),
        format!("\u{feff}{clean}"),
        format!("\n\n{clean}\n\n\u{1a}"),
        format!("999\nby hand\n{clean}"),
    ];
    let others = [
        wide("\u{feff}", u16::to_le_bytes),
        wide("\u{feff}", u16::to_be_bytes),
        wide("", u16::to_le_bytes),
        encoding_rs::WINDOWS_1252.encode(&clean).0.into_owned(),
        binary(&tags, 1),
        binary(&tags, 2),
    ];
    let expected = read_bytes(&clean, &Options::default()).unwrap();
    expected.assert_parts(&[(1, 1, 5000.0 - 6.25 * PI)]);
    for (number, bytes) in texts.map(String::into_bytes).into_iter().chain(others).enumerate() {
        let drawing = read_bytes(bytes, &Options::default()).unwrap();
        assert_eq!(drawing.assert_warns(&[]).parts[0].paths, expected.parts[0].paths, "{number}");
    }
}

#[test]
fn names_are_decoded_by_code_page_and_escapes() {
    for (page, written, name) in [
        ("ANSI_1251", &b"\xd0\xe5\xe7"[..], "Рез"),
        ("ANSI_1251", "Рез".as_bytes(), "Рез"),
        ("ansi_932", b"\x90\xd8\x92\x66", "切断"),
        ("DOS866", b"\x90\xa5\xa7", "Рез"),
        ("DOS850", b"T\x81r", "Tür"),
        ("ANSI_1252", br"\U+0420ez", "Рez"),
        ("ANSI_1252", br"\M+190D8", "切"),
    ] {
        let file = text(&sample("@").replace("9 $INS", &format!("9 $DWGCODEPAGE 3 {page} 9 $INS")));
        let (before, after) = file.split_once('@').unwrap();
        let bytes = [before.as_bytes(), written, after.as_bytes()].concat();
        let drawing = read_bytes(bytes, &Options::default()).unwrap();
        assert_eq!(drawing.parts[0].paths[0].layer.as_deref(), Some(name));
    }
}

#[test]
fn file_needs_no_header_and_the_oldest_no_sections() {
    for file in [section("ENTITIES", &plate()), plate() + "0 EOF"] {
        let drawing = read_bytes(text(&file), &Options::default()).unwrap();
        drawing.assert_parts(&[(1, 0, 5000.0)]).assert_warns(&["declares no units"]);
    }
}

#[test]
fn file_that_is_cut_off_before_its_entities_end_is_refused() {
    let tags = sample("A");
    for whole in [text(&tags).into_bytes(), binary(&tags, 2)] {
        let end = whole.windows(6).rposition(|word| word == b"ENDSEC").unwrap();
        for length in BINARY_MARK.len()..end + 6 {
            assert_refused(read_bytes(&whole[..length], &Options::default()), &["cut off"]);
        }
    }
}
