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
        let mut edges = spans.map(|(_, segment)| node(segment, point, false)).peekable();
        if edges.peek().is_some() {
            nodes.push(Node::start(role, point(path.start)));
            nodes.extend(edges);
        }
    }
    nodes
}

/// Of a line or an arc, whose end `place` maps.
pub fn node(segment: Segment, place: impl Fn(Vector) -> Point, is_mirrored: bool) -> Node {
    let Segment::Arc { to, bulge } = segment else { return Node::line(place(segment.end())) };
    let bulge = (bulge.clamp(-1.0, 1.0) * f64::from(Node::HALF_CIRCLE)).round() as i32;
    Node::arc(place(to), if is_mirrored { -bulge } else { bulge })
}
