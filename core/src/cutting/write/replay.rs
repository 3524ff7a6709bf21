//! Takes the tool along one prepared run.

use super::pen::{Pen, share};
use super::travel::Travel;
use crate::cutting::Run;
use crate::cutting::Setting::{Depth, PlungeFeed};
use crate::cutting::scene::Scene;

#[derive(Default)]
pub struct Replay {
    /// See [`Travel::new`].
    goal: u16,
    /// The way to the pierce, until the tool is there.
    travel: Option<Travel>,
    /// The passes that are done, and the node that the tool goes to next.
    passes: i32,
    node: usize,
    feed: i32,
}

impl Replay {
    pub fn new(scene: &mut Scene, goal: u16) -> Self {
        Self { goal, travel: Some(Travel::new(scene, goal)), ..Self::default() }
    }

    pub fn tick(&mut self, scene: &mut Scene, pen: &mut Pen, run: &Run) -> bool {
        let pierce = run.edge(0, scene.origin).unwrap_or_default().to;
        if let Some(travel) = &mut self.travel {
            if travel.tick(scene, pen, pierce) {
                (self.travel, pen.is_engraving) = (None, false);
                self.feed = pen.start(scene.machine(), false);
            }
            return false;
        }
        let machine = scene.machine();
        let passes = if run.heights.is_empty() { machine.passes() } else { 1 };
        let Some(edge) = run.edge(self.node, scene.origin) else {
            (self.passes, self.node) = (self.passes + 1, 0);
            if self.passes == passes || pen.at != pierce {
                pen.stop(machine);
                self.travel = Some(Travel::new(scene, self.goal));
            }
            return self.passes == passes;
        };
        let z = match run.heights.get(self.node) {
            Some(&z) => z,
            None if machine.get(Depth).is_none() => pen.z,
            None => -share(machine.value(Depth), self.passes + 1, passes),
        };
        if self.node > 0 && run.nodes.get(self.node).is_some_and(|node| node.role().is_some()) {
            pen.rapid_z(machine, z);
        } else {
            pen.slope(&edge, edge.to, edge.length, z, [self.feed, machine.value(PlungeFeed)]);
        }
        self.node += 1;
        false
    }
}
