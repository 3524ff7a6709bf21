//! What a shop's profile says for a quote. No program depends on it.

use std::collections::HashMap;
use std::sync::Arc;

use super::Material;

/// Nominal, in kg/m³. Only a whole name counts, as `steel mesh` and `PVC foam` are far lighter.
const DENSITIES: [(&[&str], f64); 14] = [
    (&["steel", "mild steel", "carbon steel", "galvanised steel", "galvanized steel"], 7850.0),
    (&["stainless", "stainless steel"], 7900.0),
    (&["aluminium", "aluminum"], 2700.0),
    (&["brass"], 8500.0),
    (&["copper"], 8940.0),
    (&["titanium"], 4510.0),
    (&["acrylic", "pmma"], 1190.0),
    (&["polycarbonate"], 1200.0),
    (&["acetal", "pom"], 1410.0),
    (&["hdpe"], 950.0),
    (&["mdf"], 750.0),
    (&["birch", "birch ply", "birch plywood"], 680.0),
    (&["oak"], 720.0),
    (&["glass"], 2500.0),
];

/// Those of its material, by the id of each item that is wanted.
pub type ItemRates = HashMap<u64, Arc<Rates>>;

#[derive(Clone, Debug, Default)]
pub struct Rates {
    pub cost_per_hour: Option<f64>,
    pub cost_per_pierce: Option<f64>,
    /// Of each axis, in mm/s².
    pub acceleration: Option<f64>,
    /// In millimetres.
    pub junction_deviation: Option<f64>,
    /// The names of materials, with their kg/m³.
    pub densities: Vec<(String, f64)>,
    /// Whether the controller has feeds and delays of its own, which no program shows.
    pub has_hidden_times: bool,
}

impl Rates {
    /// In kg/m³.
    pub fn density(&self, name: &str) -> Option<f64> {
        let named = |name| Material { name: Some(name), thickness: None };
        let own = self.densities.iter().map(|(name, density)| (name.as_str(), *density));
        let common = DENSITIES
            .iter()
            .flat_map(|&(names, density)| names.iter().map(move |&name| (name, density)));
        own.chain(common).find(|&(known, _)| named(known) == named(name)).map(|found| found.1)
    }
}
