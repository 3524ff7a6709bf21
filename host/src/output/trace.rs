//! The course of an annealing: as a picture, or as its numbers.

use super::svg::annealing;
use crate::search::Trace;
use crate::solution::Solution;

impl Trace {
    /// A picture, with a caption from the result of its search.
    pub fn to_svg(&self, result: &Solution) -> String {
        annealing::render(self, &result.nesting)
    }

    /// For each period of moves, its temperature and how often each class of cost came up.
    pub fn to_csv(&self) -> String {
        let decimal =
            |millionths: u64| format!("{}.{:06}", millionths / 1_000_000, millionths % 1_000_000);
        let mut text = "first_move,last_move,temperature,least_cost,most_cost,count\n".to_owned();
        for (moves, period) in self.periods() {
            let ((first, last), temperature) = (moves.into_inner(), decimal(period.temperature()));
            for (costs, count) in period.histogram() {
                let [least, most] = [*costs.start(), *costs.end()].map(decimal);
                text += &format!("{first},{last},{temperature},{least},{most},{count}\n");
            }
        }
        text
    }
}
