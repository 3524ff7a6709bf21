//! AutoCAD's numbered colours.

const FIRST: [[u8; 3]; 10] = [
    [0, 0, 0],
    [255, 0, 0],
    [255, 255, 0],
    [0, 255, 0],
    [0, 255, 255],
    [0, 0, 255],
    [255, 0, 255],
    // The colour of the pen: white on a black screen, and black on paper.
    [0, 0, 0],
    [128, 128, 128],
    [192, 192, 192],
];
const BRIGHTNESSES: [u32; 5] = [255, 165, 127, 76, 38];
const GREYS: [u8; 6] = [0, 101, 102, 153, 204, 255];

/// From 10 to 249, the tens step round the hues, and each brightness comes full and pale.
pub fn indexed_colour(index: u8) -> [u8; 3] {
    match usize::from(index) {
        index @ ..10 => FIRST[index],
        index @ 250.. => [GREYS[index - 250]; 3],
        index => [0, 16, 8].map(|offset| {
            let hue = ((index / 10 - 1 + offset) % 24) as u32;
            let quarters = 8_u32.saturating_sub(hue.min(24 - hue)).min(4);
            let eighths = if index % 2 == 0 { 2 * quarters } else { 4 + quarters };
            (BRIGHTNESSES[index % 10 / 2] * eighths / 8) as u8
        }),
    }
}
