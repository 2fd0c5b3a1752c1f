//! The reducers and formats, without a browser.

use std::cell::RefCell;

use padic_core::frame::Metric;
use padic_core::search::{Execution, Snapshot};
use padic_core::sudoku::STANDARD;
use padic_core::{Kind, Labels, Method, Objective, Options, Settings, Status};
use padic_web::state::document::grid_entry::{Entry, Key};
use padic_web::state::document::pace::Pace;
use padic_web::state::document::page::Page;
use padic_web::state::document::setting::{Field, Intercept, Kernel, Setting};
use padic_web::state::document::source::Source;
use padic_web::state::document::{Document, samples};
use padic_web::state::formats::draft;
use padic_web::state::formats::link::{self, Link};
use padic_web::state::run::compiled::Compiled;
use padic_web::state::run::{Event, Phase, Run, Unit};
use padic_web::state::session::edit_note;
use padic_web::state::workspace::{Action, Notice, Selection, Workspace};
use padic_web::worker::messages::{Job, Reply, Request, Subject};
use padic_web::worker::service::Service;

fn document(fragment: &str) -> Document {
    match link::decode(fragment) {
        Ok(Link::Problem(document)) => document,
        other => panic!("{other:?}"),
    }
}

fn after(actions: impl IntoIterator<Item = Action>) -> Workspace {
    let mut workspace = Workspace::restore(|_| None).0;
    actions.into_iter().for_each(|action| workspace.apply(action));
    workspace
}

fn open(name: &str, text: &str) -> Action {
    Action::Open { name: name.to_owned(), bytes: text.as_bytes().into() }
}

#[test]
fn links_of_version_1_open_whole() {
    let documents: Vec<Document> = include_str!("fixtures/links-v1.txt").lines().map(document).collect();
    let sources: Vec<&str> = documents.iter().map(|document| document.source.text()).collect();
    assert_eq!(sources, [&STANDARD.to_string(), "3 1 0\n5 2 0", "p edge 2 1\ne 1 2", "x,target,weight\n1,0,2"]);
    assert!(
        Field::ALL
            .iter()
            .filter(|field| ![Field::ClueWeight, Field::OwnLabels].contains(field))
            .all(|&field| documents.iter().any(|document| !document.text(field).is_empty()))
    );
    assert_eq!(
        (documents[0].kernel, documents[1].kind, documents[1].labels),
        (Kernel::Plain, Some(Kind::Wcnf), Labels::Informative)
    );
    assert_eq!((documents[2].metric, documents[3].intercept), (Metric::Discrete, Intercept::Yes));
    assert!(documents.iter().all(|document| link::encode(document).contains("?v=1&")));
    let options = documents[0].options().unwrap();
    let settings = documents[0].settings().unwrap();
    assert_eq!(
        (options.prime.unwrap().get(), options.weight.unwrap().to_string(), options.objective),
        (13, "43/2".into(), Objective::PerUnit)
    );
    assert_eq!(
        (settings.method, settings.seed, settings.max_steps, settings.restarts, settings.beta),
        (Method::Zubarev, u64::MAX, Some(500), Some(2), (0.25, 4.0))
    );
    assert_eq!(
        (documents[1].text(Field::Point), documents[1].pace, documents[1].settings().unwrap().shuffled),
        ("0, 1", Pace::Slow, true)
    );
    documents.iter().for_each(|original| assert_eq!(&document(&link::encode(original)), original));
}

#[test]
fn a_draft_of_version_1_opens_with_its_undo() {
    let mut history = draft::restore(Page::Csp, include_str!("fixtures/draft-v1.txt")).unwrap();
    assert_eq!((history.present.source.text(), history.present.text(Field::Seed)), ("café or not thé\n", "7"));
    assert_eq!(draft::restore(Page::Csp, &draft::lines(&history).unwrap().join("\n")).unwrap(), history);
    history.undo();
    assert_eq!((history.present.source.text(), history.present.method), ("earlier", Method::Exact));
}

#[test]
fn a_link_cut_short_anywhere_is_refused() {
    for page in Page::ALL {
        let whole = link::encode(&samples::first(page).with_text(Field::Seed, "12"));
        let query = whole.find('?').unwrap() + 1;
        (query + 1..whole.len()).for_each(|end| assert!(link::decode(&whole[..end]).is_err(), "{}", &whole[..end]));
    }
    assert!(link::decode("#csp?method=magic&text=a").unwrap_err().contains("its method is \"magic\""));
    assert!(
        link::decode(&format!("#csp?v=1&z={}", Source::from(" ".repeat(65 << 20)).packed()))
            .unwrap_err()
            .contains("64 MB")
    );
}

#[test]
fn every_sample_compiles() {
    for page in Page::ALL {
        for (name, source) in samples::all(page) {
            assert_eq!(Compiled::new(page, &source.into(), None, Options::default()).err(), None, "{name}");
        }
    }
}

#[test]
fn typing_is_one_undo_step_and_leaves_settings_alone() {
    let typed = [
        Action::Navigate("#csp".into()),
        Action::Type("a".into()),
        Action::Type("a or b".into()),
        Action::Set(Setting::Text(Field::Seed, "5".into())),
    ];
    let mut workspace = after(typed.into_iter().chain([Action::Undo]));
    assert_eq!(*workspace.document(), samples::first(Page::Csp).with_text(Field::Seed, "5"));
    workspace.apply(Action::Redo);
    assert_eq!(workspace.document().source.text(), "a or b");
}

#[test]
fn a_file_goes_to_its_own_page_and_a_bad_one_changes_nothing() {
    for (name, text, page) in [
        ("f", "p cnf 1 1\n1 0", Page::Csp),
        ("f", "a or b", Page::Csp),
        ("f", "p edge 2 0", Page::Alldiff),
        ("f", "x,target,weight\n1,0,1", Page::Frame),
    ] {
        let workspace = after([open(name, text)]);
        assert_eq!((workspace.page, workspace.document().source.text()), (page, text));
    }
    assert_eq!(after([open("soft.wcnf", "3 1 0\n5 2 0")]).document().kind, Some(Kind::Wcnf));
    let refused = after([open("", "hello")]);
    assert!(matches!(refused.notice, Some(Notice::Refused(_))) && refused.histories == after([]).histories);
}

#[test]
fn an_edit_takes_a_stale_link_out_of_the_address() {
    let link = Action::Navigate("#csp?text=a&seed=3".into());
    assert_eq!(after([link.clone()]).address, "#csp?text=a&seed=3");
    assert_eq!(after([link, Action::Type("b".into())]).address, "#csp");
}

fn report(steps: u64) -> Event {
    let mut service = Service::new(|| 0.0);
    let last = RefCell::new(None::<Box<Snapshot>>);
    let job = Job {
        subject: Subject { source: STANDARD.to_string().into(), kind: Kind::Sudoku, options: Options::default() },
        settings: Settings::new(Method::RowSwap, 0),
        execution: Execution::default(),
    };
    for request in [Request::Start(job), Request::Advance { steps, seconds: 1.0, is_patient: false }] {
        service.handle(
            request,
            &|reply| match postcard::from_bytes(&postcard::to_allocvec(&reply).unwrap()).unwrap() {
                Reply::Report { snapshot, .. } => drop(last.replace(Some(snapshot))),
                _ => panic!("no report"),
            },
        );
    }
    Event::Report { snapshot: last.take().unwrap(), seconds: 0.6, time_limit: 1.0 }
}

#[test]
fn a_run_pauses_on_its_report_and_ignores_those_after_its_end() {
    let mut run = Run::default();
    [Event::Begin { method: Method::RowSwap, label: "first".into() }, Event::Pause { is_report_owed: true }]
        .into_iter()
        .for_each(|event| run.apply(event));
    assert_eq!(run.phase.name(), "running");
    run.apply(report(8));
    assert_eq!((run.phase, run.steps()), (Phase::Paused, 8));
    [Event::Resume, report(9), report(300)].into_iter().for_each(|event| run.apply(event));
    assert_eq!((run.outcome(), run.steps()), (Some(Status::Stopped), 9));
    [Event::Begin { method: Method::RowSwap, label: "second".into() }, report(300)]
        .into_iter()
        .for_each(|event| run.apply(event));
    assert_eq!((run.outcome(), run.steps(), run.earlier.len()), (Some(Status::Floor), 227, 1));
    [Event::NewProblem, report(8)].into_iter().for_each(|event| run.apply(event));
    assert_eq!((run.phase.name(), run.steps(), run.earlier.len()), ("ready", 0, 0));
}

#[test]
fn the_default_pace_is_a_short_show_however_long_the_search() {
    let waiting = |goal: u64| {
        let mut steps = 0u64;
        let mut seconds = 0.0;
        while steps < goal {
            let tick = Pace::Follow.tick(steps);
            (steps, seconds) = (steps.saturating_add(tick.steps), seconds + tick.wait_seconds);
        }
        seconds
    };
    assert!(waiting(4) > 0.7 && (3.0..6.0).contains(&waiting(227)) && waiting(u64::MAX) < 7.0);
}

fn typing(digits: &str) -> impl Iterator<Item = Action> {
    digits.bytes().map(|digit| Action::Press(Key::Type(digit - b'0')))
}

#[test]
fn typing_fills_a_row_and_backspace_goes_back() {
    let first_cell = Action::Select(Selection { variable: Some(0), ..Selection::default() });
    let mut workspace = after([first_cell].into_iter().chain(typing("200080300")));
    assert_eq!((&workspace.document().source.text()[..10], workspace.cursor()), ("2...8.3..6", 9));
    for _ in 0..4 {
        workspace.apply(Action::Press(Key::Backspace));
    }
    assert_eq!((&workspace.document().source.text()[..10], workspace.cursor()), ("2...8.....", 6));
}

#[test]
fn trial_digits_leave_the_clues_and_travel_in_a_version_2_link() {
    let mut workspace = after([Action::Enter(Entry::Trial)].into_iter().chain(typing("4618")));
    let tried = workspace.document().clone();
    assert_eq!((tried.source.text(), tried.trial.to_string().as_str()), (STANDARD.to_string().as_str(), "004608"));
    assert!(link::encode(&tried).starts_with("#sudoku?v=2&"));
    assert_eq!(document(&link::encode(&tried)), tried);
    workspace.apply(Action::Undo);
    assert_eq!(workspace.document().trial.to_string(), "0046");
}

#[test]
fn an_edit_says_what_it_did() {
    let note = |page: Page, before: &str, after: &str| {
        let [before, after] =
            [before, after].map(|text| Compiled::new(page, &text.into(), None, Options::default()).unwrap());
        edit_note::describe(&before, &after)
    };
    let standard = STANDARD.to_string();
    let [four, two] = ["534", "532"].map(|start| format!("{start}{}", &standard[3..]));
    assert_eq!(
        note(Page::Sudoku, &standard, &four).unwrap(),
        "r1c3: nine wells became one well. The floor fell by 168."
    );
    assert_eq!(
        note(Page::Sudoku, &four, &standard).unwrap(),
        "r1c3: one well became nine wells. The floor rose by 168."
    );
    assert_eq!(note(Page::Sudoku, &four, &two).unwrap(), "r1c3: its well moved from 4 to 2. The floor is the same.");
    assert_eq!(note(Page::Csp, "a", "a\nb").unwrap(), "The floor rose by 1.");
    assert_eq!(note(Page::Csp, "a", "a # a remark"), None);
}

#[test]
fn an_earlier_run_shares_an_axis_only_with_its_own_unit() {
    let mut run = Run::default();
    for method in [Method::RowSwap, Method::Exact] {
        run.apply(Event::Begin { method, label: method.to_string() });
        run.apply(report(5));
    }
    assert_eq!((run.earlier_in(Unit::Step).count(), run.earlier_in(Unit::Round).count()), (1, 0));
}

#[test]
fn a_colouring_gives_way_to_a_number_typed_meanwhile() {
    let graph = open("edge.col", "p edge 2 1\ne 1 2");
    let found = Action::Colour { in_place_of: "fewest".to_owned(), colours: 2, point: "1, 2".to_owned() };
    let typed = Action::Set(Setting::Text(Field::Colours, "5".to_owned()));
    let shown =
        |workspace: Workspace| [Field::Colours, Field::Point].map(|field| workspace.document().text(field).to_owned());
    assert_eq!(shown(after([graph.clone(), found.clone()])), ["2", "1, 2"]);
    assert_eq!(shown(after([graph, typed, found])), ["5", ""]);
}

#[test]
fn what_the_second_release_stored_opens_whole() {
    let links: Vec<&str> = include_str!("fixtures/links-v2.txt").lines().collect();
    let documents: Vec<Document> = links.iter().copied().map(document).collect();
    assert_eq!(documents.iter().map(link::encode).collect::<Vec<_>>(), links);
    let killer = &documents[0];
    assert_eq!(killer.source.puzzle().summary(), "4 by 4, diagonals, 1 cage");
    assert_eq!((killer.trial.get(1), killer.text(Field::ClueWeight), killer.method), (Some(3), "30", Method::Auto));
    assert_eq!((documents[1].source.text(), documents[1].text(Field::OwnLabels)), ("a · b", "6,11"));
    assert_eq!((documents[2].source.text(), documents[2].method), ("a, b in 1..3\na + b = 4", Method::Descend));

    let mut history = draft::restore(Page::Sudoku, include_str!("fixtures/draft-v2.txt")).unwrap();
    assert_eq!(history.present, *killer);
    history.undo();
    assert_eq!(history.present.source.text(), STANDARD.to_string());

    let exported = include_str!("fixtures/frame-v2.csv");
    let compiled = Compiled::new(Page::Frame, &exported.into(), None, Options::default()).unwrap();
    assert_eq!(compiled.frame.to_csv().unwrap(), exported);
}

#[test]
fn notes_make_a_link_of_version_3_and_flags_do_not() {
    let plain = samples::first(Page::Sudoku);
    assert_eq!(document(&link::encode_with(&plain, &[link::EMBED, link::RUN])), plain);
    assert!(link::encode_with(&plain, &[link::RUN]).contains("v=2&"));
    let mut noted = plain;
    noted.notes.set(2, [1, 4].into_iter().collect());
    assert!(link::encode(&noted).contains("v=3&method=auto&notes=2-14&"));
    assert_eq!(document(&link::encode(&noted)), noted);
    assert!(link::decode(&link::encode(&noted).replace("2-14", "9999-1")).unwrap_err().contains("notes are damaged"));
}
