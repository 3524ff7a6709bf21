//! Layers and colours, as DXF can hold them.

use std::collections::{BTreeMap, HashMap};

use super::tags::Tags;
use crate::drawing::indexed_colour;
use crate::output::plot::Plot;

/// The most bytes in a name.
const LONGEST_NAME: usize = 255;
const FORBIDDEN: &str = "<>/\\\":;?*|,=`^";

pub struct Layers<'a> {
    /// The name as written and the colour, by the name in capitals: DXF ignores case.
    table: BTreeMap<String, (String, [u8; 3])>,
    /// The name as written, by the name as drawn.
    names: HashMap<&'a str, String>,
    nearest_indices: HashMap<[u8; 3], u8>,
}

impl<'a> Layers<'a> {
    pub fn of(plot: &'a Plot) -> Self {
        let (mut table, mut names) = (BTreeMap::new(), HashMap::new());
        let mut nearest_indices = HashMap::new();
        for line in plot.lines() {
            nearest_indices.entry(line.colour).or_insert_with(|| nearest_index(line.colour));
            names.entry(line.layer.as_str()).or_insert_with(|| {
                let entry = table.entry(spelled(&line.layer.to_uppercase()));
                entry.or_insert((spelled(&line.layer), line.colour)).0.clone()
            });
        }
        // Every drawing has this layer.
        table.entry("0".to_owned()).or_insert(("0".to_owned(), [0; 3]));
        nearest_indices.insert([0; 3], nearest_index([0; 3]));
        Self { table, names, nearest_indices }
    }

    pub fn all(&self) -> impl ExactSizeIterator<Item = &(String, [u8; 3])> {
        self.table.values()
    }

    pub fn name(&self, drawn: &str) -> &str {
        &self.names[drawn]
    }

    pub fn has_true_colours(&self) -> bool {
        self.nearest_indices.iter().any(|(&colour, &index)| indexed_colour(index) != colour)
    }

    pub fn put_colour(&self, tags: &mut Tags, colour @ [red, green, blue]: [u8; 3]) {
        let index = self.nearest_indices[&colour];
        tags.put(62, index);
        if indexed_colour(index) != colour {
            tags.put(420, u32::from_be_bytes([0, red, green, blue]));
        }
    }
}

fn nearest_index(colour: [u8; 3]) -> u8 {
    let distance = |&index: &u8| -> u32 {
        let pairs = indexed_colour(index).into_iter().zip(colour);
        pairs.map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
    };
    (1..=u8::MAX).min_by_key(distance).unwrap_or(7)
}

/// ASCII on one line, with escapes for other letters.
pub fn spelled(name: &str) -> String {
    let mut text = String::new();
    for letter in name.chars() {
        let spelling = match letter {
            _ if letter.is_control() || FORBIDDEN.contains(letter) => "_".to_owned(),
            ' '..='~' => letter.to_string(),
            '\u{80}'..='\u{ffff}' => format!("\\U+{:04X}", u32::from(letter)),
            _ => "_".to_owned(),
        };
        if text.len() + spelling.len() > LONGEST_NAME {
            break;
        }
        text += &spelling;
    }
    text
}
