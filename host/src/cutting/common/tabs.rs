//! Chooses the pieces that get a tab in their middle.
//!
//! A router's tab may stand in a common line, where it ties two parts together. A beam or a torch
//! leaves a gap and must pierce again, so its tabs stand only beside scrap.

use super::Rules;
use super::ground::Ground;
use super::holds::{End, Hold, WEB};
use super::network::Network;

pub struct Tabs {
    /// For each piece.
    pub is_on: Vec<bool>,
    /// The parts that come loose, or hang on a single tab.
    pub loose: u32,
}

pub fn place(net: &Network, holds: &[Hold], ground: &Ground, rules: &Rules) -> Tabs {
    let mut is_on = vec![false; net.pieces.len()];
    if rules.tabs == 0 {
        return Tabs { is_on, loose: 0 };
    }
    let is_site = |at: usize| {
        let (piece, web) = (&net.pieces[at], (rules.kerf + WEB) / 2.0);
        let has_scrap = |distance: f64| {
            let (point, ahead) = piece.at(distance);
            let is_apart = || ground.rings_near(point, rules.berth()) == [piece.ring];
            ground.room(point, ahead.left() * -1.0, web) == Some(web)
                && (rules.is_router || is_apart())
        };
        piece.length > rules.tab_span
            && match piece.other {
                Some(_) => rules.is_router,
                None => rules.tab_ends(piece.length).into_iter().all(has_scrap),
            }
    };
    let sites: Vec<_> = (0..net.pieces.len()).map(is_site).collect();

    // A chain of tabs along the holds ties each part to the sheet.
    let mut is_tied = vec![false; net.rings.len()];
    for own in holds.chunk_by(|a, b| a.ring == b.ring).rev() {
        let price = |hold: &Hold| match hold.end {
            _ if !sites[hold.piece] => None,
            End::Edge => Some(0),
            End::Neighbour => is_held(net, &is_tied, net.pieces[hold.piece].other?).then_some(1),
            End::Piece(hit, _) => {
                (sites[hit] && is_held(net, &is_tied, net.pieces[hit].ring)).then_some(2)
            }
        };
        let priced = own.iter().filter_map(|hold| Some((price(hold)?, hold)));
        if let Some((_, hold)) = priced.min_by_key(|it| it.0) {
            (is_on[hold.piece], is_tied[hold.ring]) = (true, true);
            if let End::Piece(hit, _) = hold.end {
                is_on[hit] = true;
            }
        }
    }

    // Further ones go where they are furthest from the others.
    let middle = |at: usize| net.pieces[at].at(net.pieces[at].length / 2.0).0;
    let mut loose = 0;
    for (ring, round) in net.rounds.iter().enumerate() {
        let pieces = || round.iter().map(|step| step.piece);
        let mut tabs: Vec<_> = pieces().filter(|&at| is_on[at]).map(middle).collect();
        while tabs.len() < rules.tabs {
            let apart =
                |at| tabs.iter().map(|&it| (it - middle(at)).length()).fold(f64::MAX, f64::min);
            let free = pieces().filter(|&at| sites[at] && !is_on[at]);
            let Some(site) = free.max_by(|&a, &b| apart(a).total_cmp(&apart(b))) else { break };
            is_on[site] = true;
            tabs.push(middle(site));
        }
        let is_firm = is_tied[ring] && tabs.len() >= rules.tabs.min(2);
        loose += u32::from(net.rings[ring].is_outline() && !is_firm);
    }
    Tabs { is_on, loose }
}

/// The rim of a hole is held as its part is.
fn is_held(net: &Network, is_tied: &[bool], ring: usize) -> bool {
    match &net.rings[ring] {
        hole if !hole.is_outline() => hole.parent.is_some_and(|part| is_tied[part]),
        _ => is_tied[ring],
    }
}
