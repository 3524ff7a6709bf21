//! Tool paths in the core's integers.

use tightnest_core::cutting::{self as core, Node};
use tightnest_core::geometry::Point;

use crate::model::{self, Path, Role, Segment, Vector};

pub fn micrometres(millimetres: Vector) -> Point {
    model::point(millimetres.map(|mm| (mm * 1000.0).round()))
}

/// The nodes of paths in millimetres, about `origin`.
pub fn nodes(paths: &[Path], origin: Vector) -> Vec<Node> {
    let point = |at: Vector| micrometres(at - origin);
    let mut nodes = Vec::new();
    for path in paths {
        let role = match path.role {
            Role::Outline => core::Role::Outline,
            Role::Hole => core::Role::Hole,
            Role::Slit => core::Role::Slit,
            Role::Engrave => core::Role::Engrave,
            Role::Pocket => continue,
        };
        let spans = path.spans().filter(|(from, segment)| point(*from) != point(segment.end()));
        let mut edges = spans
            .map(|(_, segment)| match segment {
                Segment::Arc { to, bulge } => {
                    let bulge = bulge.clamp(-1.0, 1.0) * f64::from(Node::HALF_CIRCLE);
                    Node::arc(point(to), bulge.round() as i32)
                }
                _ => Node::line(point(segment.end())),
            })
            .peekable();
        if edges.peek().is_some() {
            nodes.push(Node::start(role, point(path.start)));
            nodes.extend(edges);
        }
    }
    nodes
}
