//! What a controller says.

use heapless::Vec;

/// Enough for the offsets of six axes.
const KEPT_BYTES: usize = 80;

/// What a controller last reported itself to be doing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum State {
    /// At rest, with no move queued.
    Idle,
    /// Running a program.
    Run,
    /// Slowing down for a hold or an open door.
    Slowing,
    /// At rest until it is resumed.
    Held,
    /// Locked.
    Alarm,
    /// In check mode, where nothing moves.
    Check,
    /// Jogging, homing, changing a tool or asleep.
    Other,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reply {
    Ok,
    /// The number is 0 where the controller gives words instead.
    Error(u16),
    Alarm(u16),
    Status(State),
    Banner,
    /// The bytes of the receive buffer.
    Buffer(u16),
    Remark,
    Unknown,
}

#[derive(Default)]
pub struct Reader(Vec<u8, KEPT_BYTES>);

impl Reader {
    /// Takes the next byte, and gives the reply that it completes. `study` is shown its text.
    pub fn push(&mut self, byte: u8, study: impl FnOnce(&[u8])) -> Option<Reply> {
        if !b"\r\n".contains(&byte) {
            let _ = self.0.push(byte);
            return None;
        }
        let text = Some(self.0.trim_ascii()).filter(|text| !text.is_empty());
        let reply = text.inspect(|text| study(text)).map(parse);
        self.0.clear();
        reply
    }
}

fn parse(text: &[u8]) -> Reply {
    if text == b"ok" {
        Reply::Ok
    } else if let Some(code) = text.strip_prefix(b"error:") {
        Reply::Error(number(code).unwrap_or(0))
    } else if let Some(code) = text.strip_prefix(b"ALARM:") {
        Reply::Alarm(number(code).unwrap_or(0))
    } else if text.starts_with(b"<Starting") || text.starts_with(b"rst:0x") {
        // FluidNC and its ESP32 say these as they start, whatever the owner has made of the banner.
        Reply::Banner
    } else if let Some(report) = text.strip_prefix(b"<") {
        Reply::Status(state(report.split(|byte| b"|,>".contains(byte)).next().unwrap_or(report)))
    } else if let Some(options) = text.strip_prefix(b"[OPT:") {
        let size = options.split(|byte| b",]".contains(byte)).nth(2).and_then(number);
        size.map_or(Reply::Remark, Reply::Buffer)
    } else if matches!(text, [b'[' | b'>' | b'$', ..]) {
        Reply::Remark
    } else if text.windows(4).any(|word| word == b"Grbl") {
        // A chip that starts up may send noise before its banner.
        Reply::Banner
    } else {
        Reply::Unknown
    }
}

fn state(name: &[u8]) -> State {
    match name {
        b"Idle" => State::Idle,
        b"Hold:0" | b"Hold" | b"Door:0" | b"Door:1" | b"Door" => State::Held,
        b"Check" => State::Check,
        _ if name.starts_with(b"Hold") || name.starts_with(b"Door") => State::Slowing,
        _ if name.starts_with(b"Run") => State::Run,
        _ if name.starts_with(b"Alarm") => State::Alarm,
        _ => State::Other,
    }
}

fn number(digits: &[u8]) -> Option<u16> {
    let push =
        |sum: u16, &digit| sum.checked_mul(10)?.checked_add(char::from(digit).to_digit(10)? as u16);
    digits.iter().try_fold(0, push).filter(|_| !digits.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_lines_of_all_three_controllers_are_told_apart() {
        let long = format!("<Run|MPos:{}>", "0.000,".repeat(40));
        for (text, reply) in [
            ("ok", Reply::Ok),
            ("error:33", Reply::Error(33)),
            ("error: Bad number format", Reply::Error(0)),
            ("error:99999999", Reply::Error(0)),
            ("ALARM:2", Reply::Alarm(2)),
            ("<Idle,MPos:0.000,0.000,0.000>", Reply::Status(State::Idle)),
            ("<Hold:1|WPos:1,2,3|FS:0,0>", Reply::Status(State::Slowing)),
            ("<Door:1|WPos:1,2,3>", Reply::Status(State::Held)),
            ("<Alarm:11|MPos:1,2,3>", Reply::Status(State::Alarm)),
            ("<Jog|MPos:1,2,3>", Reply::Status(State::Other)),
            (&long, Reply::Status(State::Run)),
            ("Grbl 1.1h ['$' for help]", Reply::Banner),
            ("\0ÿGrblHAL 1.1f ['$' or '$HELP' for help]", Reply::Banner),
            ("rst:0x1 (POWERON_RESET),boot:0x13", Reply::Banner),
            ("[OPT:V,15,128]", Reply::Buffer(128)),
            ("[OPT:VNMSL,35,1024,3,0]", Reply::Buffer(1024)),
            ("[OPT:PHS]", Reply::Remark),
            ("[MSG:INFO: Grbl is ok]", Reply::Remark),
            (">G54:ok", Reply::Remark),
            ("okay", Reply::Unknown),
        ] {
            let mut reader = Reader::default();
            let replies = format!("\r\n{text}\r\n").into_bytes().into_iter();
            let replies: std::vec::Vec<_> =
                replies.filter_map(|byte| reader.push(byte, |_| ())).collect();
            assert_eq!(replies, [reply], "{text}");
        }
    }
}
