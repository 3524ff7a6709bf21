//! The studio's messages, one on each line, and the text that it keeps.

#![no_main]

use std::path::Path;

use tightnest_host::internal::studio::{Studio, Unthreaded};

const MOST_MESSAGES: usize = 24;

fn studio() -> Studio {
    Studio::new(Box::new(Unthreaded))
}

/// A line may also be a kept text, on which the next messages then act.
fn play(lines: &[u8]) -> Studio {
    let mut studio = studio();
    for (line, second) in lines.split(|byte| *byte == b'\n').take(MOST_MESSAGES).zip(0..) {
        if line.starts_with(br#"{"studio""#) {
            let _ = studio.restore(line);
        } else {
            studio.answer(line, f64::from(second));
        }
        studio.work(f64::from(second));
    }
    studio
}

/// Adds what each seed leaves as a seed, so that these follow the format.
fn sow_kept_texts() {
    let Some(corpus) = std::env::var_os("TIGHTNEST_SEEDS") else { return };
    let seeds = Path::new(env!("CARGO_MANIFEST_DIR")).join("seeds/studio");
    for seed in seeds.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let kept = play(&std::fs::read(&seed).unwrap()).kept();
        let path = Path::new(&corpus).join(seed.file_stem().unwrap()).with_extension("kept");
        std::fs::write(path, kept + "\n{\"ask\":\"nesting.start\"}").unwrap();
    }
}

libfuzzer_sys::fuzz_target!(init: sow_kept_texts(), |lines: &[u8]| {
    let mut played = play(lines);
    played.answer(br#"{"ask":"look"}"#, 0.0);
    // No course of messages may leave work that cannot be opened again.
    studio().restore(played.kept().as_bytes()).unwrap();
});
