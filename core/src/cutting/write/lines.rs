//! The lines that wait to be pulled, and numbers as text without `core::fmt`.

/// Half as much again as the longest burst takes, which is the header.
const CAPACITY: usize = 384;

#[derive(Default)]
pub struct Lines {
    bytes: heapless::Vec<u8, CAPACITY>,
    taken: usize,
    pub count: u32,
}

impl Lines {
    pub fn is_empty(&self) -> bool {
        self.taken == self.bytes.len()
    }

    pub fn clear(&mut self) {
        self.bytes.clear();
        self.taken = 0;
    }

    /// The next line, with its line feed.
    pub fn take(&mut self) -> &[u8] {
        let rest = &self.bytes[self.taken..];
        let line = rest.split_inclusive(|&byte| byte == b'\n').next().unwrap_or_default();
        self.taken += line.len();
        line
    }

    #[inline(never)]
    pub fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        let added = self.bytes.extend_from_slice(bytes);
        debug_assert!(added.is_ok());
        self
    }

    pub fn text(&mut self, text: &str) -> &mut Self {
        self.bytes(text.as_bytes())
    }

    /// Adds text, and ends the line.
    pub fn line(&mut self, text: &str) -> &mut Self {
        self.count = self.count.saturating_add(1);
        self.text(text).text("\n")
    }

    pub fn whole(&mut self, before: &str, number: u32) -> &mut Self {
        self.text(before);
        for place in (0..=number.checked_ilog10().unwrap_or(0)).rev() {
            self.bytes(&[b'0' + (number / 10_u32.pow(place) % 10) as u8]);
        }
        self
    }

    /// A number with three decimals, less the zeros at its end.
    pub fn thousandths(&mut self, before: &str, number: i32) -> &mut Self {
        let size = number.unsigned_abs();
        self.text(before).whole(if number < 0 { "-" } else { "" }, size / 1000);
        let (mut rest, mut point) = (size % 1000, ".");
        while rest > 0 {
            self.whole(core::mem::take(&mut point), rest / 100);
            rest = rest % 100 * 10;
        }
        self
    }
}
