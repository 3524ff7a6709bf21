//! What parts and sheets are made of, and which spellings mean the same.

use std::collections::{HashMap, HashSet};

use unicode_normalization::UnicodeNormalization;

use super::{Bin, Conversion, Extent, Item, Job, Layout, Units, list, measure};
use crate::diagnostic::{Diagnostic, Kind, Result, Setting, words};

const THICKNESS_UNITS: [(&str, f64, Units); 7] = [
    ("mm", 1.0, Units::Mm),
    ("cm", 10.0, Units::Mm),
    ("inches", 1.0, Units::In),
    ("inch", 1.0, Units::In),
    ("in", 1.0, Units::In),
    ("\"", 1.0, Units::In),
    ("″", 1.0, Units::In),
];

/// A name and a thickness, in the job's unit. Two are equal if they differ only in spelling.
#[derive(Clone, Copy, Debug, Default)]
pub struct Material<'a> {
    pub name: Option<&'a str>,
    pub thickness: Option<f64>,
}

impl Material<'_> {
    /// Whether a sheet of this takes parts of that. What a sheet leaves unsaid may be anything.
    pub fn serves(self, part: Material) -> bool {
        let ((name, thickness), wanted) = (self.key(), part.key());
        (name.is_none() || name == wanted.0) && (thickness.is_none() || thickness == wanted.1)
    }

    /// Such as `Birch 18 mm`, unless nothing is stated.
    pub fn label(self, units: Option<Units>) -> Option<String> {
        let thickness = self.thickness.map(|thickness| measure(thickness, units));
        let words: Vec<_> = self.name.and_then(tidy).into_iter().chain(thickness).collect();
        (!words.is_empty()).then(|| words.join(" "))
    }

    /// The same for every spelling. Four digits make 0.7087 in the same as 18 mm.
    pub fn key(self) -> (Option<String>, Option<String>) {
        let name = self.name.and_then(tidy).map(|name| name.to_lowercase().nfkc().collect());
        (name, self.thickness.map(|thickness| format!("{thickness:.3e}")))
    }

    /// From text such as `18`, `18,0 mm` or `3/4"`. A bare number is in `units`, as the answer is.
    pub fn parse_thickness(text: &str, units: Units) -> Result<f64> {
        let text = text.trim().trim_start_matches('\'').to_lowercase().replace(',', ".");
        let named = THICKNESS_UNITS
            .iter()
            .find_map(|&(suffix, factor, from)| Some((text.strip_suffix(suffix)?, factor, from)));
        let (digits, factor, from) = named.unwrap_or((&text, 1.0, units));
        let thickness = mixed_number(digits.trim())
            .map(|number| Conversion { from, to: units }.length(number * factor));
        thickness.filter(|&thickness| thickness > 0.0 && thickness.is_finite()).ok_or_else(|| {
            Diagnostic::new(Kind::BadValue, "is not a length above 0")
                .help("write it as in 18, 1.5 mm or 3/4 in; a gauge belongs in the material's name")
        })
    }
}

impl PartialEq for Material<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

/// Such as `1.5`, `3/4` or `1 1/2`.
fn mixed_number(text: &str) -> Option<f64> {
    let Some((rest, below)) = text.split_once('/') else { return text.parse().ok() };
    let (whole, above) = rest.rsplit_once([' ', '-']).unwrap_or(("0", rest));
    let [whole, above, below] = [whole, above, below].map(|it| it.trim().parse::<u32>().ok());
    Some(f64::from(whole?) + f64::from(above?) / f64::from(below?))
}

/// With single blanks between its words, if it has any.
fn tidy(name: &str) -> Option<String> {
    Some(name.split_whitespace().collect::<Vec<_>>().join(" ")).filter(|name| !name.is_empty())
}

impl Item {
    pub fn made_of(&self) -> Material<'_> {
        Material { name: self.material.as_deref(), thickness: self.thickness }
    }
}

impl Bin {
    pub fn made_of(&self) -> Material<'_> {
        Material { name: self.material.as_deref(), thickness: self.thickness }
    }
}

impl Job {
    /// Those of the parts that are wanted, each once, in the order of the items.
    pub fn materials(&self) -> Vec<Material<'_>> {
        let mut seen = HashSet::new();
        self.wanted_items().map(Item::made_of).filter(|it| seen.insert(it.key())).collect()
    }

    /// Gives each name and each thickness its first spelling, so that others can compare texts.
    pub fn spell_materials_alike(&mut self) {
        let (mut names, mut thicknesses) = (HashMap::new(), HashMap::new());
        let items = self.items.iter_mut().map(|item| (&mut item.material, &mut item.thickness));
        let bins = self.bins.iter_mut().map(|bin| (&mut bin.material, &mut bin.thickness));
        for (name, thickness) in items.chain(bins) {
            let key = Material { name: name.as_deref(), thickness: *thickness }.key();
            *name = names.entry(key.0).or_insert(name.as_deref().and_then(tidy)).clone();
            *thickness = *thicknesses.entry(key.1).or_insert(*thickness);
        }
    }

    pub(super) fn check_materials(&self) -> Result<()> {
        let items = self.items.iter().map(|item| (item.thickness, item as &dyn ToString));
        let bins = self.bins.iter().map(|bin| (bin.thickness, bin as &dyn ToString));
        for (thickness, owner) in items.chain(bins) {
            if let Some(thickness) = thickness.filter(|&thickness| thickness <= 0.0) {
                let cause = format!("the `thickness` is {thickness}");
                let failure = Diagnostic::new(Kind::BadValue, cause).at(owner.to_string());
                return Err(failure.help("give a thickness above 0, or leave it out"));
            }
        }
        let materials = self.materials();
        if materials.len() > 1 && !self.goal().has_sheets() {
            let labels = list(materials.iter().map(|&it| self.name_of(it)), "and");
            let cause = format!("a {} is of one material, but the job has {labels}", self.goal());
            let help = words!["nest each by itself, or on sheets with ", Setting::Sheet];
            return Err(Diagnostic::new(Kind::WrongGoal, cause).help(help));
        }
        Ok(())
    }

    /// That of its parts, as a bin may leave it open.
    pub fn material_of(&self, layout: &Layout) -> Material<'_> {
        let first = layout.placements.first().map(|placed| placed.item);
        self.items.iter().find(|item| Some(item.id) == first).map(Item::made_of).unwrap_or_default()
    }

    /// A goal without sheets takes any material.
    pub fn has_stock_for(&self, material: Material) -> bool {
        self.bins.is_empty() || self.bins_in_stock().any(|(_, bin)| bin.made_of().serves(material))
    }

    /// Parts that say too little to have any stock take the one material in stock that agrees with
    /// what they do say. Gives a warning for each such guess.
    pub fn complete_materials(&mut self) -> Vec<Diagnostic> {
        let (mut guesses, mut warnings) = (HashMap::new(), Vec::new());
        for stated in self.materials().into_iter().filter(|&it| !self.has_stock_for(it)) {
            let stock = self.bins_in_stock().map(|(_, bin)| bin.made_of());
            let mut agreeing = stock.filter(|&it| stated.serves(it));
            if let Some(only) = agreeing.next().filter(|&first| agreeing.all(|it| it == first)) {
                let (old, new) = (self.name_of(stated), self.name_of(only));
                let text = format!("parts of {old} are taken to be of {new}, as the stock is");
                warnings.push(Diagnostic::new(Kind::NoMaterial, text));
                guesses.insert(stated.key(), (only.name.map(str::to_owned), only.thickness));
            }
        }
        for item in &mut self.items {
            if let Some(guess) = guesses.get(&item.made_of().key()) {
                (item.material, item.thickness) = guess.clone();
            }
        }
        warnings
    }

    /// Whether each layout's parts are of one material, which its sheet serves.
    pub fn check_unmixed(&self, layouts: &[Layout]) -> Result<()> {
        let keyed = self.items.iter().map(|it| (it.id, (it.made_of(), it.made_of().key())));
        let items: HashMap<_, _> = keyed.collect();
        for (number, layout) in (1..).zip(layouts) {
            let mut parts = layout.placements.iter().filter_map(|at| items.get(&at.item));
            let Some(&(first, ref key)) = parts.next() else { continue };
            let bin = self.bins.iter().find(|bin| layout.extent == Extent::Sheet { bin: bin.id });
            let sheet = bin.map(Bin::made_of).filter(|sheet| !sheet.serves(first));
            if let Some(other) = sheet.or_else(|| parts.find(|it| it.1 != *key).map(|it| it.0)) {
                let (one, other) = (self.name_of(first), self.name_of(other));
                let cause = format!("sheet {number} mixes {one} and {other}");
                return Err(Diagnostic::new(Kind::InvalidLayout, cause));
            }
        }
        Ok(())
    }

    pub fn name_of(&self, material: Material) -> String {
        material.label(self.units).unwrap_or_else(|| "no named material".into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn material<'a>(name: &'a str, thickness: &str) -> Material<'a> {
        Material {
            name: Some(name),
            thickness: Material::parse_thickness(thickness, Units::Mm).ok(),
        }
    }

    #[test]
    fn spellings_of_one_material_are_equal() {
        for thickness in ["18", "18,0 mm", "18.000", " 18MM", "1,8 cm", "0.7087in"] {
            assert_eq!(material("birch\u{a0} PLY ", thickness), material("Birch ply", "18"));
        }
        assert_eq!(material("oak", "1 1/2\""), material("oak", "38.1"));
        assert_eq!(material("Épicéa", "9"), material("e\u{301}pice\u{301}a", "9"));
        assert_ne!(material("oak", "3/4 in"), material("oak", "19"));
        assert_ne!(material("oak", "18"), material("ash", "18"));
    }

    #[test]
    fn thickness_is_a_length_above_zero() {
        for text in ["0", "-3", "nan", "inf", "1/0", "16 ga", "mm", "1,2,3"] {
            assert!(Material::parse_thickness(text, Units::Mm).is_err(), "{text}");
        }
    }

    #[test]
    fn sheet_serves_whatever_it_leaves_unsaid() {
        let part = material("Birch", "18");
        assert!(Material::default().serves(part) && material("birch", "").serves(part));
        assert!(!material("birch", "12").serves(part) && !part.serves(material("Birch", "")));
    }
}
