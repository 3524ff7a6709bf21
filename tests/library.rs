//! The library on its own, and beside the command.

use std::fs;
use std::sync::Arc;
use std::time::Duration;

use tightnest_host::diagnostic::Kind;
use tightnest_host::{Angles, DrawingOptions, Format, Goal, Input, Job, KeepOut, Machine};
use tightnest_host::{MemoryFiles, Order, Origin, Progress, Request, Result, Search, Session};
use tightnest_host::{Solution, Stock, Work};

use crate::support::jobs::awkward;
use crate::support::{Sandbox, in_project};

fn example(name: &str) -> Input {
    Input::new(name, fs::read(in_project("examples").join(name)).unwrap())
}

fn drawn(path: &str) -> String {
    let page = r#"width="200mm" height="200mm" viewBox="0 0 200 200""#;
    let line = format!(r#"<path d="{path}" fill="none" stroke="black"/>"#);
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" {page}>{line}</svg>"#)
}

/// 100 x 50 mm, with a hole of 10 x 10.
fn plate() -> Input {
    Input::new("plate.svg", drawn("M0 0h100v50H0z M20 20h10v10H20z"))
}

fn awkward_job() -> Job {
    Order::new().add(&Input::new("job.json", awkward().to_string()), 1).build().unwrap()
}

fn in_turn(job: &Job, search: Search, step: u64) -> Solution {
    let mut session = Session::new(job, search).unwrap();
    while session.step(Work(step)) == Progress::Running {}
    session.finish()
}

fn nested(order: Order) -> Solution {
    in_turn(&order.build().unwrap(), Search::default().work(Work(50)), 50)
}

fn text(solution: &Solution, format: Format) -> Result<String> {
    let mut bytes = Vec::new();
    solution.export().pages(format)?.iter().for_each(|page| page.write(&mut bytes).unwrap());
    Ok(String::from_utf8(bytes).unwrap())
}

#[test]
fn chains_in_turn_give_the_bytes_of_the_command_on_threads() {
    let (sandbox, job) = (Sandbox::with_job(&awkward()), awkward_job());
    // The first exchange is at 2,304 moves.
    for (chains, work, step) in [(2, 0, 1), (2, 500, 7), (2, 12_000, 1_000), (3, 6_000, u64::MAX)] {
        let options = format!("--seed 7 --threads {chains} --work {work}");
        sandbox.succeed(&format!("nest job.json -o out.json -o out.dxf {options}"));
        let ours = in_turn(&job, Search::default().seed(7).chains(chains).work(Work(work)), step);
        assert_eq!(ours.work(), Work(work));
        assert_eq!(ours.to_json().unwrap(), sandbox.read("out.json"), "{options}");
        assert_eq!(ours.to_dxf().unwrap(), sandbox.read("out.dxf"), "{options}");
    }
}

#[test]
fn first_chain_takes_the_finds_of_the_second_as_it_does_on_threads() {
    let job = awkward_job();
    let search = |seed| Search::default().seed(seed).work(Work(6_000)).traced(true);
    let course = |search| {
        let mut session = Session::new(&job, search).unwrap();
        assert_eq!(session.step(Work(u64::MAX)), Progress::WorkDone);
        session.trace().unwrap().to_csv()
    };
    let mut courses = (1..=8).map(|seed| (seed, course(search(seed).chains(2))));
    let (seed, helped) = courses.find(|(seed, helped)| *helped != course(search(*seed))).unwrap();
    let mut session = Session::on_threads(&job, search(seed).chains(2)).unwrap();
    while session.wait(Duration::from_secs(60)) == Progress::Running {}
    assert_eq!(session.trace().unwrap().to_csv(), helped);
}

#[test]
fn session_that_is_cut_short_is_replayed_by_its_work() {
    let (job, search) = (awkward_job(), Search::default().chains(2));
    let mut session = Session::new(&job, search.clone()).unwrap();
    // It borrows nothing, so another thread can take it over.
    let other = std::thread::spawn(move || {
        for step in 1..=30 {
            let before = session.work().0;
            assert_eq!(session.step(Work(7 * step)), Progress::Running);
            assert!(session.work().0 <= before + 7 * step);
        }
        session.finish()
    });
    let first = other.join().unwrap();
    assert!(first.work() > Work(0));
    assert_eq!(in_turn(&job, search.work(first.work()), 999).to_json(), first.to_json());
}

#[test]
fn search_ends_at_the_optimum_and_when_nothing_fits() {
    let order = Order::new().add(&plate(), 3);
    for (height, ending, left) in [(50.0, Progress::Optimal, 0), (49.0, Progress::WorkDone, 3)] {
        let solid = Input::new("bar.svg", drawn("M0 0h100v50H0z"));
        let job = Order::new().add(&solid, 3).strip(height).build().unwrap();
        let mut session = Session::new(&job, Search::default().chains(2)).unwrap();
        assert_eq!([(); 2].map(|()| session.step(Work(100_000))), [ending; 2]);
        let left_over = session.finish().left_over();
        assert!(left_over.iter().all(|left| left.is_too_large));
        assert_eq!(left_over.iter().map(|left| left.count).sum::<u64>(), left);
    }
    let short = nested(order.stock(Stock::sized(100.0, 50.0).count(2)));
    assert_eq!(short.check_all_placed().unwrap_err().kind(), Kind::LeftOver);
}

#[test]
fn cut_list_in_memory_gives_the_commands_result_and_program() {
    let parts =
        ["cover.dxf", "flange.dxf", "gusset.dxf", "spanner.svg"].map(|at| format!("parts/{at}"));
    let names = parts.iter().map(String::as_str).chain(["bracket.dxf", "order.csv"]);
    let files = Arc::new(names.fold(MemoryFiles::default(), |files, name| {
        files.with(format!("shop/{name}"), fs::read(in_project("examples").join(name)).unwrap())
    }));
    let order = Order::new().add(&Input::among(files, "./shop/order.csv"), 1);
    let job = order.sheet(1200.0, 800.0).spacing(8.0).build().unwrap();
    let job = job.with_machine(&Machine::built_in("grbl-plasma").unwrap()).unwrap();
    let ours = in_turn(&job, Search::default().work(Work(20)), 20);

    let sandbox = Sandbox::new();
    let options = "--sheet 1200x800 --spacing 8 --machine grbl-plasma --work 20 --threads 1";
    let theirs = sandbox.nest(in_project("examples/order.csv"), &format!("{options} -o out.nc"));
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&ours.to_json().unwrap()).unwrap(),
        theirs
    );
    let programs = sandbox.file_names().into_iter().filter(|name| name.ends_with(".nc"));
    let programs: String = programs.map(|name| sandbox.read(&name)).collect();
    assert!(!programs.is_empty() && text(&ours, Format::Program).unwrap() == programs);
}

#[test]
fn folder_in_memory_gives_its_own_drawings() {
    let names = ["a/x.svg", "a/b/y.svg", "a-b/z.svg", "a.svg", "a/w.svg"];
    let square = drawn("M0 0h50v50H0z");
    let files = names.iter().fold(MemoryFiles::default(), |files, name| files.with(name, &*square));
    let job = Order::new().add(&Input::among(Arc::new(files), "a"), 1).build().unwrap();
    let read: Vec<_> = job.files().iter().map(|name| name.file_name().unwrap()).collect();
    assert_eq!(read, ["w.svg", "x.svg"]);
    assert!(job.warnings().iter().map(|warning| warning.kind()).eq([Kind::Skipped]));
}

#[test]
fn placed_outlines_are_at_true_size_on_their_sheet() {
    let turned = Request::new(&plate(), 4).rotations(Angles::listed(&[90.0]).unwrap());
    let solution = nested(Order::new().request(turned).sheet(130.0, 120.0).margin(5.0));
    let sheets = solution.sheets();
    assert!(sheets.iter().map(|sheet| sheet.parts().len()).eq([2, 2]));
    for part in sheets.iter().flat_map(|sheet| sheet.parts()) {
        let [outline] = &part.outlines()[..] else { panic!("one piece") };
        let span = |axis: usize| {
            let all = outline.outer.iter().map(|point| point[axis]);
            [all.clone().fold(f64::MAX, f64::min), all.fold(f64::MIN, f64::max)]
        };
        let [[left, right], [bottom, top]] = [0, 1].map(span);
        assert!((right - left - 50.0).abs() < 1e-6 && (top - bottom - 100.0).abs() < 1e-6);
        assert!(left > 4.999 && bottom > 4.999 && right < 125.001 && top < 115.001);
        assert_eq!((part.name(), outline.outer.len(), outline.holes.len()), (Some("plate"), 4, 1));
    }
}

#[test]
fn saved_result_is_read_back_and_cut_from_either_origin() {
    let first =
        nested(Order::new().add(&example("parts/gusset.dxf"), 2).goal(Goal::Circle).spacing(6.0));
    assert_eq!(text(&first, Format::Program).unwrap_err().kind(), Kind::Usage);
    let saved = Input::new("saved.json", first.to_json().unwrap());
    let (read, laser) =
        (|| Solution::read(&saved).unwrap(), Machine::built_in("grbl-laser").unwrap());
    assert_eq!(read().to_json(), first.to_json());
    let before = read().with_origin(Origin::Corner).with_machine(&laser).unwrap();
    let after = read().with_machine(&laser).unwrap().with_origin(Origin::Corner);
    assert_eq!(text(&before, Format::Program).unwrap(), text(&after, Format::Program).unwrap());
    assert_eq!(before.to_json(), after.to_json());
    assert_eq!(before.warnings(), after.warnings());
    let resumed = in_turn(&Job::resume(&saved).unwrap(), Search::default().work(Work(0)), 1);
    assert_eq!(resumed.fingerprint(), first.fingerprint());
}

#[test]
fn another_machine_leaves_nothing_of_the_first() {
    let job = Order::new().add(&plate(), 1).sheet(300.0, 200.0).spacing(8.0).build().unwrap();
    let [laser, router] =
        ["grbl-laser", "grbl-router"].map(|name| Machine::built_in(name).unwrap());
    let search = || Search::default().work(Work(5));
    let direct = in_turn(&job.clone().with_machine(&laser).unwrap(), search(), 5);
    let changed = job.with_machine(&router).unwrap().with_machine(&laser).unwrap();
    assert_eq!(in_turn(&changed, search(), 5).to_json(), direct.to_json());
}

#[test]
fn numbers_that_make_no_sense_are_refused() {
    let order = || Order::new().add(&plate(), 1);
    for bad in [f64::NAN, f64::INFINITY, -1.0] {
        let mut options = DrawingOptions::default();
        options.tolerance = Some(bad);
        let orders = [
            order().strip(bad),
            order().sheet(500.0, bad),
            order().strip(500.0).spacing(bad),
            order().strip(500.0).margin(bad),
            order().stock(Stock::sized(500.0, 500.0).cost(bad)),
            order().sheet(500.0, 500.0).keep_out(KeepOut::new([bad, 1.0], [0.0, 0.0])),
            order()
                .sheet(500.0, 500.0)
                .goal(Goal::Fill)
                .request(Request::new(&plate(), 1).value(bad)),
            order().goal(Goal::Box).aspect(bad),
            order().strip(500.0).drawing_options(options),
        ];
        for order in orders {
            let session = order.build().and_then(|job| Session::new(&job, Search::default()));
            assert!(session.is_err_and(|error| error.kind().is_bad_input()), "{order:?}");
        }
        let machine = Machine::built_in("grbl-laser").unwrap().kerf(bad);
        assert!(order().strip(500.0).spacing(5.0).build().unwrap().with_machine(&machine).is_err());
    }
    assert!(Angles::listed(&[0.0, f64::NAN]).is_err());
    let job = order().strip(500.0).build().unwrap();
    for search in [Search::default().chains(0), Search::default().memory(usize::MAX)] {
        assert!(Session::new(&job, search).is_err());
    }
}
