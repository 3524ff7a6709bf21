//! Links the contours in the order of cutting: the engraving, then children before their parent.

use super::entry::Entry;
use super::route::{Route, distance};
use crate::cutting::scene::{CUTS, MARKS, Scene, Walk};
use crate::geometry::Point;

pub struct Tour {
    contour: u16,
    /// The last contour that is linked, and where the tool is after it.
    last: u16,
    head: Point,
    task: Task,
}

#[expect(clippy::large_enum_variant, reason = "there is no allocator to box it")]
enum Task {
    Route(Route),
    Descend,
    Enter(Entry),
}

impl Tour {
    pub fn new(scene: &Scene) -> Self {
        let mut tour =
            Self { contour: MARKS, last: MARKS, head: Point::default(), task: Task::Descend };
        tour.visit(scene, MARKS);
        tour
    }

    pub fn tick(&mut self, scene: &mut Scene) -> bool {
        match &mut self.task {
            Task::Route(route) => {
                if route.tick(scene) {
                    self.task = Task::Descend;
                }
            }
            Task::Descend => return self.descend(scene),
            Task::Enter(entry) => {
                if let Some(end) = entry.tick(scene) {
                    self.link(scene, end);
                }
            }
        }
        false
    }

    fn visit(&mut self, scene: &Scene, contour: u16) {
        self.contour = contour;
        self.task = Task::Route(Route::new(scene.contour(contour).children(), self.head));
    }

    fn descend(&mut self, scene: &mut Scene) -> bool {
        let contour = scene.contour_mut(self.contour);
        if let Some(child) = contour.children().nth(contour.planned_children.into()) {
            contour.planned_children += 1;
            self.visit(scene, scene.children[child]);
        } else if self.contour == CUTS {
            return true;
        } else if self.contour == MARKS {
            self.visit(scene, CUTS);
        } else if !contour.kind().is_closed_cut() {
            self.enter_at_nearer_end(scene);
        } else if scene.machine().avoids_free_parts() {
            // Its entry is chosen with the exits.
            self.link(scene, scene.contour(self.contour).bounds.centre());
        } else {
            self.task = Task::Enter(Entry::new(scene, self.contour, self.head));
        }
        false
    }

    fn enter_at_nearer_end(&mut self, scene: &mut Scene) {
        let walk = Walk::new(scene, scene.contour(self.contour));
        let mut ends = [walk.edge(scene, 0).from, walk.edge(scene, walk.edges - 1).to];
        let contour = scene.contour_mut(self.contour);
        if distance(self.head, ends[1]) < distance(self.head, ends[0]) {
            contour.reversal ^= 1;
            ends.reverse();
        }
        contour.spot = ends[0];
        self.link(scene, ends[1]);
    }

    fn link(&mut self, scene: &mut Scene, end: Point) {
        scene.contour_mut(self.last).next = self.contour;
        (self.last, self.head) = (self.contour, end);
        (self.contour, self.task) = (scene.contour(self.contour).parent, Task::Descend);
    }
}
