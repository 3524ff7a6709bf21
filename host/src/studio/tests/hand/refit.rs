use serde_json::{Value, json};

use super::{Page, copy, job};
use crate::model::{Goal, Shape, Units};

/// Four squares in a row, 2 apart, of which the second is locked and so comes first.
fn row() -> Page {
    let mut page = Page::with_job(job(&[(50.0, 4)], json!({"spacing": 2})));
    for x in [25.0, 77.0, 129.0, 181.0] {
        page.put(0, 0, [x, 25.0]);
    }
    page.ask("hand.lock", json!({"copies": [copy(0, 1)], "locked": true}));
    page
}

fn lefts(page: &Page) -> Vec<f64> {
    page.check_reads_back();
    page.corners()[0].iter().map(|corner| corner[0]).collect()
}

#[test]
fn a_name_keeps_the_search_and_a_price_the_fingerprint() {
    let mut page = Page::with_job(job(&[(70.0, 12)], json!({})));
    page.nest();
    let (fingerprint, work) = (page.result().fingerprint.clone(), page.result().work);
    assert_eq!(page.alter(|job| job.items[0].name = Some("lid".into())), Value::Null);
    assert_eq!((&page.result().fingerprint, page.result().work), (&fingerprint, work));
    assert!(page.result().threads > 0 && page.result().job.items[0].name.is_some());
    assert_eq!(page.alter(|job| job.bins[0].cost = Some(9.0)), Value::Null);
    assert_eq!((&page.result().fingerprint, page.result().threads), (&fingerprint, 0));
}

#[test]
fn a_wider_spacing_keeps_the_locks_first_and_tells_the_loss() {
    let mut page = row();
    let loss = page.alter(|job| job.spacing = 3.0);
    assert_eq!(
        (lefts(&page), &loss["copies"], &loss["locks"]),
        (vec![52.0, 156.0], &json!(2), &json!(0))
    );
    let loss = page.alter(|job| job.margin = 1.0);
    assert!(
        loss["message"].as_str().unwrap().contains("took 2 parts out of place and undid 1 lock")
    );
    assert!(page.studio.project.layout.is_none());
    page.ask("history.undo", json!({}));
    assert_eq!((lefts(&page), &page.locks()), (vec![52.0, 156.0], &json!([1])));
}

#[test]
fn a_lower_quantity_takes_the_last_free_copies_and_is_no_loss() {
    let mut page = row();
    assert_eq!(page.alter(|job| job.items[0].demand = 2), Value::Null);
    assert_eq!(lefts(&page), [52.0, 0.0]);
}

#[test]
fn a_part_that_has_grown_gives_way() {
    let mut page = Page::with_job(job(&[(50.0, 1), (50.0, 1)], json!({})));
    page.put(0, 0, [25.0, 25.0]);
    page.put(1, 0, [75.0, 25.0]);
    page.alter(|job| job.items[0].shape = Shape::rectangle(60.0, 60.0));
    assert_eq!(lefts(&page), [50.0]);
}

#[test]
fn a_sheet_that_is_replaced_keeps_what_fits_on_the_new_one() {
    let mut page = row();
    page.alter(|job| (job.bins[0].id, job.bins[0].shape) = (7, Shape::rectangle(160.0, 100.0)));
    assert_eq!(lefts(&page), [52.0, 0.0, 104.0]);
}

#[test]
fn another_unit_keeps_a_tight_layout() {
    let mut page = Page::with_job(job(&[(23.0, 7)], json!({"spacing": 1.5, "margin": 2})));
    page.ask("parts.add_shape", json!({"words": "disc 37 x9"}));
    page.nest();
    for units in [Units::In, Units::Mm] {
        assert_eq!(page.alter(|job| *job = job.clone().converted(units)), Value::Null);
        assert_eq!(
            (page.result().placements().count(), page.result().job.units),
            (16, Some(units))
        );
        page.check_reads_back();
    }
}

#[test]
fn a_strip_takes_a_rush_part_at_its_end_and_a_box_has_no_locks() {
    let mut page = row();
    page.alter(|job| {
        job.turn_to(Goal::Strip);
        (job.strip_height, job.items[0].demand) = (Some(60.0), 5);
    });
    assert_eq!((lefts(&page), &page.locks()), (vec![52.0, 0.0, 104.0, 156.0, 208.0], &json!([1])));
    assert_eq!(page.alter(|job| job.turn_to(Goal::Box))["locks"], 1);
    assert!(page.refused("hand.lock", json!({"sheets": [0], "locked": true})).contains("box"));
    assert_eq!(lefts(&page).len(), 5);
}
