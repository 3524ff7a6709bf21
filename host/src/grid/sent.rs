//! A layout on its way to another copy of the same library. No file holds one.

use serde::{Deserialize, Serialize};
use tightnest_core::{Coord, Cost, Extent, SheetId};

use super::GridLayout;

#[derive(Deserialize, Serialize)]
pub struct SentLayout {
    extent: SentExtent,
    placements: Vec<[u32; 5]>,
    cost: [u64; 3],
    lateness: Vec<i128>,
    places: Vec<([u16; 2], usize)>,
}

#[derive(Deserialize, Serialize)]
enum SentExtent {
    Strip(Coord),
    Sheets([u16; 2], Coord),
    Sheet,
    Circle(Coord),
    Box(Coord, Coord),
}

impl From<&GridLayout> for SentLayout {
    fn from(layout: &GridLayout) -> Self {
        let GridLayout { extent, placements, cost, lateness, places } = layout;
        Self {
            extent: match *extent {
                Extent::Strip { length } => SentExtent::Strip(length),
                Extent::Sheets { last, length } => SentExtent::Sheets(numbers(last), length),
                Extent::Circle { radius } => SentExtent::Circle(radius),
                Extent::Box { width, height } => SentExtent::Box(width, height),
                _ => SentExtent::Sheet,
            },
            placements: placements.iter().map(|placed| bytemuck::cast(*placed)).collect(),
            cost: [cost.left_out, cost.price, cost.size],
            lateness: lateness.clone(),
            places: places.iter().map(|(sheet, place)| (numbers(*sheet), *place)).collect(),
        }
    }
}

impl From<SentLayout> for GridLayout {
    fn from(sent: SentLayout) -> Self {
        let [left_out, price, size] = sent.cost;
        Self {
            extent: match sent.extent {
                SentExtent::Strip(length) => Extent::Strip { length },
                SentExtent::Sheets(last, length) => Extent::Sheets { last: sheet(last), length },
                SentExtent::Sheet => Extent::Sheet,
                SentExtent::Circle(radius) => Extent::Circle { radius },
                SentExtent::Box(width, height) => Extent::Box { width, height },
            },
            placements: sent.placements.into_iter().map(bytemuck::cast).collect(),
            cost: Cost { left_out, price, size },
            lateness: sent.lateness,
            places: sent.places.into_iter().map(|(id, place)| (sheet(id), place)).collect(),
        }
    }
}

fn numbers(SheetId { kind, copy }: SheetId) -> [u16; 2] {
    [kind, copy]
}

fn sheet([kind, copy]: [u16; 2]) -> SheetId {
    SheetId { kind, copy }
}
