//! Tells a notch that is drawn in loose lines from a small part that shares its sides.
//!
//! Each is a face beside a larger one. But a notch is a whole loop laid on a whole outline, so its
//! mouth is drawn twice and its sides once.

use super::NEAR;
use super::index::Index;
use super::network::{Dart, Network};
use crate::diagnostic::Result;

/// The largest share of the area of its part.
const LARGEST: f64 = 0.3;

impl Network {
    /// For each face, whether it is one.
    pub fn notches(&self, faces: &[Vec<Dart>]) -> Result<Vec<bool>> {
        if self.doubles.is_empty() {
            return Ok(vec![false; faces.len()]);
        }
        let doubles = Index::of_points(self.doubles.iter().map(|double| double.1));
        let mut is_doubled = Vec::new();
        for edge in &self.edges {
            is_doubled.push(!doubles.near(edge.curve.point(0.5), NEAR)?.is_empty());
        }
        let mut face_of = vec![None; 2 * self.edges.len()];
        for (number, face) in faces.iter().enumerate() {
            face.iter().for_each(|&dart| face_of[dart] = Some(number));
        }
        let areas: Vec<_> = faces.iter().map(|face| self.area(face)).collect();
        let is_plain_rim = |&dart: &Dart| face_of[dart ^ 1].is_none() && !is_doubled[dart / 2];
        let has_plain_rim: Vec<_> =
            faces.iter().map(|face| face.iter().any(is_plain_rim)).collect();
        let is_notch = |(face, area): (&Vec<Dart>, &f64)| {
            let neighbours = face.iter().filter_map(|dart| face_of[dart ^ 1]);
            neighbours.max_by(|&a, &b| areas[a].total_cmp(&areas[b])).is_some_and(|part| {
                *area <= LARGEST * areas[part]
                    && has_plain_rim[part]
                    && face.iter().any(|dart| is_doubled[dart / 2])
                    && face
                        .iter()
                        .all(|dart| is_doubled[dart / 2] != (face_of[dart ^ 1] == Some(part)))
            })
        };
        Ok(faces.iter().zip(&areas).map(is_notch).collect())
    }
}
