//! How a path was drawn. It counts only until the drawing's parts are found, and is never saved.

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Source {
    /// The innermost group or block round it, by its number in the drawing.
    pub group: Option<usize>,
    pub look: Look,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Look {
    #[default]
    Line,
    Dashes,
    /// A line round a fill that is not white.
    LineAndFill,
    /// A rectangle or ellipse in a colour, as Inkscape's tools fill them without being asked.
    ToolFill,
    /// The edge of a fill that has no line. The loops of a shape that is filled by the nonzero rule
    /// share its number.
    Fill {
        nonzero_shape: Option<usize>,
    },
}
