//! Finds an order in which given runs can be cut safely.

use super::network::Step;
use super::progress::Progress;
use super::trail::Trail;

pub struct Request {
    pub steps: Vec<Step>,
    /// Those that its start may have, as it had them before.
    pub hazards: usize,
}

/// Each run comes as soon as it can, the earlier requests first. Nothing stays cut.
pub fn order(requests: Vec<Request>, progress: &mut Progress) -> Option<Vec<Trail>> {
    let net = progress.net;
    // A run that cannot come yet waits for a cut on the ring that is in its way.
    let mut waiting: Vec<(Request, Option<usize>)> =
        requests.into_iter().map(|it| (it, None)).collect();
    let mut trails = Vec::new();
    while let Some(at) = waiting.iter().position(|(_, ring)| ring.is_none()) {
        let steps = &waiting[at].0.steps;
        let mut trail = Trail::from(net.start(steps[0]), Vec::new(), progress);
        let barred = |progress: &Progress| {
            let others = waiting.iter().enumerate().filter(|it| it.0 != at && it.1.0.hazards == 0);
            let mut firsts = others.map(|(_, (other, _))| other.steps[0]);
            firsts.find(|&first| progress.is_beside_free_part(net.start(first)))
        };
        let obstacle = if trail.hazards() <= waiting[at].0.hazards {
            progress.cut_soundly(steps).err().or_else(|| {
                let first = barred(progress)?;
                progress.set_all_cut(steps, false);
                Some(net.pieces[first.piece].ring)
            })
        } else if trail.is_beside_free_part {
            break;
        } else {
            Some(net.pieces[steps[0].piece].ring)
        };
        if obstacle.is_some() {
            waiting[at].1 = obstacle;
            continue;
        }
        trail.steps = waiting.remove(at).0.steps;
        for (_, awaited) in &mut waiting {
            awaited.take_if(|&mut ring| {
                trail.steps.iter().any(|it| net.pieces[it.piece].rings().any(|own| own == ring))
            });
        }
        trails.push(trail);
    }
    trails.iter().for_each(|trail| progress.set_all_cut(&trail.steps, false));
    waiting.is_empty().then_some(trails)
}
