//! The values of `fill`, `stroke` and `color`.

use svgtypes::Color;

use super::css::syntax::{function, unquoted, words};
use super::stock::Stock;

/// Colours that are not worked out. They show, and count as black.
const OTHER_COLOURS: [&str; 7] = ["hwb", "lab", "lch", "oklab", "oklch", "color", "color-mix"];
const SERVERS: [&str; 4] = ["linearGradient", "radialGradient", "pattern", "hatch"];
pub const BLACK: Paint = Paint::Colour([0; 3]);

#[derive(Clone, Copy, PartialEq)]
pub enum Paint {
    None,
    Colour([u8; 3]),
    Current,
    /// That of the `use`: its fill if true, or else its stroke.
    Context(bool),
}

impl Paint {
    pub fn parse(value: &str, stock: &Stock) -> Option<Self> {
        match function(value) {
            Some((name, _, fallback)) if name == "url" => {
                let target = stock.linked_by(value).map(|node| node.tag_name().name());
                match fallback.trim() {
                    _ if target.is_some_and(|tag| SERVERS.contains(&tag)) => Some(BLACK),
                    "" => Some(Self::None),
                    fallback => Self::plain(fallback),
                }
            }
            _ => Self::plain(value),
        }
    }

    fn plain(value: &str) -> Option<Self> {
        let value = value.to_ascii_lowercase();
        let (value, opacity) = match (&*value, function(&value)) {
            ("none", _) => return Some(Self::None),
            ("currentcolor", _) => return Some(Self::Current),
            ("context-fill", _) => return Some(Self::Context(true)),
            ("context-stroke", _) => return Some(Self::Context(false)),
            ("rebeccapurple", _) => return Some(Self::Colour([0x66, 0x33, 0x99])),
            (_, Some((name, ..))) if OTHER_COLOURS.contains(&&*name) => return Some(BLACK),
            (_, Some((name, arguments, _))) => {
                let arguments = arguments.replace([',', '/'], " ").replace("deg", "");
                let numbers = words(&arguments);
                let opacity = numbers.get(3).map_or(Some(1.0), |alpha| share(alpha))?;
                (format!("{name}({})", numbers.get(..3)?.join(",")), opacity)
            }
            // Inkscape adds a colour of a profile.
            _ => (value.split(" icc-color").next()?.to_owned(), 1.0),
        };
        let Color { red, green, blue, alpha } = value.parse().ok()?;
        Some(if alpha > 0 && opacity > 0.0 { Self::Colour([red, green, blue]) } else { Self::None })
    }
}

/// A number or a percentage.
pub fn share(value: &str) -> Option<f64> {
    let (number, whole) = value.strip_suffix('%').map_or((value, 1.0), |number| (number, 100.0));
    number.parse::<f64>().ok().filter(|number| number.is_finite()).map(|number| number / whole)
}

/// The id in `url(#id)`.
pub fn link(value: &str) -> Option<String> {
    let (_, address, _) = function(value).filter(|(name, ..)| name == "url")?;
    unquoted(address).strip_prefix('#').map(str::to_owned)
}
