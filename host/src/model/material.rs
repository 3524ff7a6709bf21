//! What parts and sheets are made of, and which spellings mean the same.

use std::collections::{HashMap, HashSet};

use unicode_normalization::UnicodeNormalization;

use super::{Bin, Item, Job, Layout, Units, list, measure};
use crate::diagnostic::{Diagnostic, Kind, Result, Setting, words};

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

    /// The material in stock that agrees with all that this one says, if there is just one.
    pub fn only_match<'b>(self, stock: impl Iterator<Item = Material<'b>>) -> Option<Material<'b>> {
        let mut agreeing = stock.filter(|&it| self.serves(it));
        agreeing.next().filter(|&first| agreeing.all(|it| it == first))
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
}

impl PartialEq for Material<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.key() == other.key()
    }
}

/// With single blanks between its words and no stop after them, if it has any.
fn tidy(name: &str) -> Option<String> {
    let words: Vec<_> = name.split_whitespace().collect();
    Some(words.join(" ").trim_end_matches(['.', ',', ';', ' ']).to_owned())
        .filter(|it| !it.is_empty())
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
            if let Some(only) = stated.only_match(stock) {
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
            let bin = self.bin_of(layout.extent);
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
        Material { name: Some(name), thickness: thickness.parse().ok() }
    }

    #[test]
    fn spellings_of_one_material_are_equal() {
        for name in ["birch\u{a0} PLY ", "Birch ply.", "Ｂirch ply,"] {
            assert_eq!(material(name, "18.00098"), material("Birch ply", "18"));
        }
        assert_eq!(material("Épicéa", "9"), material("e\u{301}pice\u{301}a", "9"));
        assert_ne!(material("oak", "19.05"), material("oak", "19"));
        assert_ne!(material("oak", "18"), material("ash", "18"));
    }

    #[test]
    fn sheet_serves_whatever_it_leaves_unsaid() {
        let part = material("Birch", "18");
        assert!(Material::default().serves(part) && material("birch", "").serves(part));
        assert!(!material("birch", "12").serves(part) && !part.serves(material("Birch", "")));
    }
}
