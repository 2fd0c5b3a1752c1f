use padic_core::frame::Role;
use padic_core::random::Random;
use padic_core::read;
use padic_core::sudoku::STANDARD;
use padic_core::{Dataframe, Labels, Method, Objective, Rational, Status};
use proptest::prelude::*;

use crate::support::*;

#[track_caller]
fn assert_reads_back(original: &Dataframe, seed: u64) {
    let again = frame(original.to_csv().unwrap());
    let random = &mut Random::new(seed);
    assert_eq!(
        (again.names(), again.row_count(), again.floor()),
        (original.names(), original.row_count(), original.floor())
    );
    for _ in 0..3 {
        let point: Vec<Rational> =
            original.names().iter().map(|_| random_value(random, original.prime().get(), true)).collect();
        assert_eq!(again.loss(&point), original.loss(&point));
    }
}

#[test]
fn every_spelling_of_a_table_gives_one_objective() {
    let clean = frame("a,b,target,weight,prime\n1,0,0,2.5,5\n0,1,3,2.5,5\n1,-2,0,-1,5\n").to_csv().unwrap();
    for source in [
        "\u{feff}sep=;\r\nMy rows;;;;\r\n;;;;\r\na;b;Target;WEIGHT;Prime\r\n1;;0;2,5;5\r\n;;;;\r\n;1;3;2,50;\r\n1;−2;0;-1;5\r\n",
        "weight\ttarget\ta\tb\tprime\t\n 5/2 \t0\t1.0\t0\t5\t\n# a remark\n25e-1\t3\t0\t1\t5\t\n-1\t0\t1\t-2\t5\t",
        "\"a\",\"b\",\"target\",\"weight\",\"prime\"\n1,0,0,\"2,5\",5\n0,1,3,+2.5,5\n1,-2,0,-1,5",
        "| a | b | target | signed weight | prime |\n|---|---|---|---|---|\n| 1 | 0 | 0 | 2.5 | 5 |\n| 0 | 1 | 3 | 2.5 | 5 |\n| 1 | -2 | 0 | -1 | 5 |",
        "terms,target,weight,prime\na,0,2.5,5\nb,3,2.5,5\n-b + a - b,0,-1,5",
    ] {
        assert_eq!(frame(source).to_csv().unwrap(), clean, "{source}");
    }
}

#[test]
fn wells_and_roles_are_recognised_from_the_numbers() {
    let frame = frame("x,y,target,weight,prime\n1,0,1,5,7\n-1,0,-3,5,7\n0,1,1,5,7\n1,-1,0,-2,7\n1,2,5,1,7");
    assert_eq!(
        frame.rows().map(|row| row.role()).collect::<Vec<_>>(),
        [Role::Well, Role::Well, Role::Well, Role::Difference, Role::Interaction]
    );
    assert_eq!(domain(&frame), [point(&[1, 1]), point(&[3, 1])]);
    let outcome = solve(&frame, Method::Reweight);
    assert_eq!((outcome.status, outcome.loss, outcome.x), (Status::Floor, 3.into(), point(&[3, 1])));
}

#[test]
fn sudoku_and_long_labels_read_back() {
    for &objective in Objective::ALL {
        assert_reads_back(
            &problem(STANDARD.to_string()).compile(&options(|options| options.objective = objective)).unwrap(),
            0,
        );
    }
    let clauses = random_clauses(&mut Random::new(3), 150, 60, 30);
    assert_reads_back(
        &problem(dimacs(150, &clauses, String::new))
            .compile(&options(|options| options.labels = Labels::Informative))
            .unwrap(),
        0,
    );
}

#[test]
fn awkward_names_stay_text_and_read_back() {
    let awkward = [
        "=1+1",
        "<b>x</b>",
        "@cmd",
        "-2",
        "+x",
        "'quoted",
        "a,b;c",
        "say \"hi\"",
        "target",
        "Weight",
        "#",
        "#tag",
        "a``b",
        "// x",
        "two words",
    ];
    for padding in [0, 120] {
        let names = awkward.iter().map(|name| format!("`{name}`")).chain((0..padding).map(|index| format!("n{index}")));
        let original = frame(format!("{}\nnot `=1+1`", names.collect::<Vec<_>>().join(" or ")));
        assert_reads_back(&original, 1);
        let text = original.to_csv().unwrap();
        for record in csv::ReaderBuilder::new().has_headers(false).from_reader(text.as_bytes()).records() {
            assert!(
                record
                    .unwrap()
                    .iter()
                    .all(|cell| !cell.starts_with(['=', '+', '-', '@']) || cell.parse::<Rational>().is_ok())
            );
        }
    }
    assert_reads_back(&frame("row,x,target,weight,prime\n'=A1,1,0,1,5\n'// b,1,1,1,5\n---,1,2,1,5"), 0);
}

#[test]
fn names_that_differ_only_in_what_a_cell_would_trim_are_one_name() {
    assert_refused("c,c\u{1},target,weight\n1,1,0,1", None, "two columns are named");
    assert_eq!(frame("`c ` or `\tc` or c").names(), ["c"]);
}

#[test]
fn a_terms_export_keeps_an_order_that_the_wells_do_not_show() {
    let names: Vec<String> = (0..110).map(|index| format!("n{index}")).collect();
    let original = frame(format!("{},target,weight,prime\n{}1,0,1,5", names.join(","), "0,".repeat(109)));
    assert_reads_back(&original, 2);
}

#[test]
fn a_point_is_read_in_any_usual_form() {
    let frame = frame("a or b or c");
    for text in ["1,2.5,7/5", " (1, 5/2, 1.4) ", "1 2.5 1.4", "1; 2,5; 1,4"] {
        assert_eq!(read::point(text, &frame).unwrap(), ["1", "5/2", "7/5"].map(number));
    }
    assert_eq!(
        read::point("1,2", &frame).unwrap_err().to_string(),
        "the point has 2 values, but the dataframe has 3 coefficients"
    );
    assert!(read::point("1,2,1/0", &frame).unwrap_err().to_string().starts_with("the value of c"));
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn export_then_import_keeps_the_objective(seed: u64, labels in prop::sample::select(Labels::ALL)) {
        assert_reads_back(&problem(random_source(seed)).compile(&options(|options| options.labels = labels)).unwrap(), seed);
    }
}

#[test]
fn an_export_that_could_not_be_read_back_is_refused() {
    // The weight is short enough to read, but the pinning weight, which is 1 more, is not.
    let weighted = |zeros: usize| frame(format!("p wcnf 1 1\n1/1{} 1 0", "0".repeat(zeros)));
    let error = weighted(300).to_csv().unwrap_err().to_string();
    assert!(error.contains("in row 2") && error.contains("400 digits"), "{error}");
    assert_eq!(frame(weighted(150).to_csv().unwrap()).floor(), weighted(150).floor());
}
