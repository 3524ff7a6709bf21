//! The edges of parts that are drawn as faces at several depths, which tile them.

use super::NEAR;
use super::index::Index;
use crate::diagnostic::Result;
use crate::model::{Curve, Path};

/// All of the faces' rims but what two levels share: that is the wall of a pocket.
///
/// Each face is on the layer of its level. The pieces keep their pens, and are not yet joined.
pub fn edges(faces: &[&Path]) -> Result<Vec<Path>> {
    let curves = faces.iter().flat_map(|face| face.curves().map(move |curve| (*face, curve)));
    let curves: Vec<(&Path, Curve)> = curves.collect();
    let index = Index::new(curves.iter().map(|(_, curve)| curve.bounds()));
    let mut edges = Vec::new();
    for face in faces {
        let (mut pieces, mut is_whole) = (Vec::new(), true);
        for curve in face.curves() {
            let near = index.along(&curve, NEAR)?.into_iter().map(|number| curves[number]);
            let others: Vec<_> = near.filter(|other| other.0.layer != face.layer).collect();
            let ends = others.iter().flat_map(|(_, other)| [other.from, other.to()]);
            let ends = ends.filter(|&end| curve.distance_to(end) <= NEAR);
            let least_step = NEAR / curve.length();
            let mut stops: Vec<_> = ends.map(|end| curve.nearest(end)).collect();
            stops.retain(|t| (least_step..1.0 - least_step).contains(t));
            stops.extend([0.0, 1.0]);
            stops.sort_by(f64::total_cmp);
            stops.dedup();
            for piece in stops.windows(2).map(|stops| curve.between(stops[0], stops[1])) {
                let is_wall = [0.1, 0.5, 0.9]
                    .map(|t| piece.point(t))
                    .iter()
                    .all(|&point| others.iter().any(|(_, other)| other.distance_to(point) <= NEAR));
                is_whole &= !is_wall;
                pieces.extend((!is_wall).then(|| face.redrawn(piece.from, vec![piece.segment])));
            }
        }
        edges.extend(if is_whole { vec![(*face).clone()] } else { pieces });
    }
    Ok(edges)
}
