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

    /// A text is not in the encoding that it states.
    Encoding = "encoding",
    /// A unit was assumed or overridden.
    Units = "units",
    /// A size suggests a wrong unit.
    OddSize = "odd_size",
    /// A drawing has no closed outline.
    NoParts = "no_parts",
    /// An outline is not closed.
    Gap = "gap",
    /// A gap within the `join` distance was closed.
    ClosedGap = "closed_gap",
    /// A loop encloses nothing.
    NoArea = "no_area",
    /// A line lies outside every part.
    StrayLine = "stray_line",
    /// Two loops cross.
    Crossing = "crossing",
    /// An outline touches or crosses itself.
    SelfCrossing = "self_crossing",
    /// A small loop lies across the edge of a part.
    Notch = "notch",
    /// A hole touches the outline or another hole.
    TouchingHole = "touching_hole",
    /// Holes cut a piece off a part.
    Parted = "parted",
    /// A crumb, a sliver or a line that doubles back was tidied away.
    Debris = "debris",
    /// A line is drawn twice.
    DoubledLine = "doubled_line",
    /// One line is the border of two outlines.
    CommonLine = "common_line",
    /// A part lies within a hole.
    Island = "island",
    /// An open line is cut right through.
    OpenLine = "open_line",
    /// Holes may be meant as lettering.
    Lettering = "lettering",
    /// A part is far smaller than the others.
    TinyPart = "tiny_part",
    /// A line or shape is clipped.
    Clipped = "clipped",
    /// An outline has too many points to be nested as drawn, or for the memory.
    Coarsened = "coarsened",
    /// A text is engraved.
    EngravedText = "engraved_text",
    /// A text is left out.
    SkippedText = "skipped_text",
    /// A part's name cannot be engraved on it.
    NoLabel = "no_label",
    /// Something that is hidden, unreadable or no shape is left out.
    Skipped = "skipped",
    /// A style or a transform is not applied.
    NotApplied = "not_applied",
    /// An object does not lie in the plane.
    Tilted = "tilted",
    /// A path lies off the page.
    OffPage = "off_page",
    /// What a layer, colour or line is for was guessed.
    GuessedRole = "guessed_role",
    /// A setting names a layer, colour, size or machine that is not there.
    UnknownName = "unknown_name",
    /// A loop may or may not be a frame round the parts.
    Frame = "frame",
    /// A group holds several parts.
    SplitGroup = "split_group",
    /// How a garment's sizes, quantities or materials were read.
    Garment = "garment",

    /// Something that was given has no effect.
    Unused = "unused",
    /// The job has no strip or sheet to nest on.
    NoMaterial = "no_material",
    /// A field or a layout belongs to another goal.
    WrongGoal = "wrong_goal",
    /// A shape cannot be nested.
    BadShape = "bad_shape",
    /// A part fits the material at no allowed angle.
    Misfit = "misfit",
    /// Only some items have a value or a mass.
    MixedWorth = "mixed_worth",
    /// The grid is so coarse that rounding may matter.
    Rounding = "rounding",
    /// A pinned or resumed layout is not valid in this job.
    BadStart = "bad_start",
    /// The method does not serve this job.
    Method = "method",
    /// The search needs more memory than it was given.
    Memory = "memory",

    /// The job has no units, and is cut in millimetres.
    CutInMillimetres = "cut_in_millimetres",
    /// One part's cut would enter the next.
    SpacingUnderKerf = "spacing_under_kerf",
    /// The margin was chosen for the machine.
    MarginSet = "margin_set",
    /// The tool may run off the material.
    OffMaterial = "off_material",
    /// The material or the layout is larger than the machine's bed.
    Bed = "bed",
    /// A hole, slot or gap is too small for the kerf.
    TooNarrow = "too_narrow",
    /// The machine leaves out engraving or pockets.
    NotMachined = "not_machined",
    /// A part's paths cannot be cut.
    Uncuttable = "uncuttable",
    /// Tabs have no scrap to hold on to.
    LooseTabs = "loose_tabs",
    /// A rapid move crosses a part or a slug that is cut free.
    FreeParts = "free_parts",
    /// An offcut is not parted from the skeleton, or comes loose when it is.
    Parting = "parting",
    /// A pierce may leave a crater in a part.
    Pierce = "pierce",
    /// A common line gives one of its parts the bevel of a plasma cut.
    Bevel = "bevel",
    /// The tool would enter a keep-out zone.
    KeepOut = "keep_out",
    /// X0 Y0 is not the corner of the material.
    Origin = "origin",
    /// The machine's settings are not those of the material.
    MaterialSettings = "material_settings",

    /// A warning of an earlier run, of which a result keeps only the text.
    Saved = "saved",

    /// Whether a part's program is taken to be offset for its kerf.
    Kerf = "kerf",
    /// A quote lacks a figure, or some parts.
    Quote = "quote",
    /// A router's bit rounds a square inner corner.
    RoundedCorner = "rounded_corner",
    /// A hole or pocket needs another bit, which has a program of its own.
    OtherBit = "other_bit",
}

impl Kind {
    /// Whether a warning of this kind holds for one machine only.
    pub(crate) fn is_of_machine(self) -> bool {
        use Kind::{
            Bed, Bevel, CutInMillimetres, FreeParts, KeepOut, LooseTabs, NotMachined, OffMaterial,
            Pierce, TooNarrow,
        };
        matches!(
            self,
            CutInMillimetres
                | OffMaterial
                | Bed
                | Bevel
                | TooNarrow
                | NotMachined
                | Kind::RoundedCorner
                | Kind::OtherBit
                | LooseTabs
                | FreeParts
                | Pierce
                | KeepOut
                | Self::MaterialSettings
        )
    }

    /// Whether an error of this kind is mended by other input or other settings.
    pub fn is_bad_input(self) -> bool {
        use Kind::{Device, Internal, InvalidLayout, LeftOver, System};
        !matches!(self, LeftOver | InvalidLayout | Device | System | Internal)
    }
}
