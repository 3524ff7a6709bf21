//! An inspection as a table.

use std::fmt;

use super::{InspectedPart, Inspection};
use crate::model::{count, measure};

impl fmt::Display for Inspection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let labels = self.parts.iter().map(|part| part.label.chars().count());
        let pad = labels.max().unwrap_or(0).min(60);
        writeln!(f, "{:pad$}  quantity  holes       width      height          area  angles", "")?;
        for InspectedPart { label, quantity, holes, area, width, height, angles, .. } in &self.parts
        {
            let [width, height, area] = [width, height, area].map(|&size| measure(size, None));
            write!(f, "{label:pad$}  {quantity:8}  {holes:5}  {width:>10}  {height:>10}")?;
            writeln!(f, "  {area:>12}  {angles}")?;
        }
        let copies = self.parts.iter().map(|part| part.quantity).fold(0, u64::saturating_add);
        write!(f, "{} of {}", count(copies, "part"), count(self.parts.len() as u64, "kind"))?;
        self.units.iter().try_for_each(|units| write!(f, ", measured in {units}"))?;
        let Some(height) = self.strip_height.filter(|&height| height > 0.0) else { return Ok(()) };
        let area: f64 = self.parts.iter().map(|part| part.area * part.quantity as f64).sum();
        let [height, length] = [height, area / height].map(|size| measure(size, self.units));
        write!(f, ", on a strip {height} high; their area alone needs a length of {length}")
    }
}
