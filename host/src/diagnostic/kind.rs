//! What a diagnostic can be about.

/// An enum whose variants have stable names.
macro_rules! named_enum {
    ($(#[$doc:meta])+ $name:ident: $($(#[$about:meta])+ $variant:ident = $text:literal,)+) => {
        $(#[$doc])+
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name {
            $($(#[$about])+ $variant,)+
        }

        impl $name {
            /// In snake case. It never changes.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)+
                }
            }
        }
    };
}
pub(super) use named_enum;

named_enum! {
    /// What a diagnostic is about. One kind may be an error here and a warning there.
    Kind:
    /// Settings that are wrong, or that do not go together.
    Usage = "usage",
    /// A file cannot be read, or is not there.
    Unreadable = "unreadable",
    /// A file, folder or job holds nothing to work on.
    Empty = "empty",
    /// A file is of another format, or a newer version, than can be read here.
    WrongFormat = "wrong_format",
    /// A file breaks the rules of its format.
    Malformed = "malformed",
    /// A field or a cell holds what it may not.
    BadValue = "bad_value",
    /// The input can be read in two ways.
    Ambiguous = "ambiguous",
    /// The input is beyond a stated limit.
    Limit = "limit",
    /// A valid layout was made, but it lacks some parts.
    LeftOver = "left_over",
    /// A saved layout does not pass the check.
    InvalidLayout = "invalid_layout",
    /// A controller or its port failed, or refused.
    Device = "device",
    /// The computer refused something, such as memory or a file to write.
    System = "system",
    /// A fault of the library itself.
    Internal = "internal",
}

impl Kind {
    /// Whether an error of this kind is mended by other input or other settings.
    pub fn is_bad_input(self) -> bool {
        use Kind::{Device, Internal, InvalidLayout, LeftOver, System};
        !matches!(self, LeftOver | InvalidLayout | Device | System | Internal)
    }
}
