use padic_core::{Method, Options, Problem, Search, Settings, Status};
use padic_web::state::formats::described::{Proposal, SCHEMA};

fn logic(people: &str, forbidden: &str) -> Result<String, String> {
    let rules = r#""exactly_one":["job_per_person","person_per_job"],"implications":[{"if_person":"Bo","if_job":"cook","then_person":"Bo","then_job":"wash up","then_does":false}]"#;
    let reply = format!(
        r#"{{"kind":"assignment","people":{people},"jobs":["cook","wash up"],"forbidden":{forbidden},{rules}}}"#
    );
    Proposal::read(&reply, "Zoë or x, Al, and Bo do the cooking and the washing up!")
        .map(|proposal| proposal.to_logic())
}

#[test]
fn a_reply_becomes_logic_with_the_answer_it_describes() {
    let text = logic(r#"["Zoë\nor x","Bo"]"#, r#"[{"person":"bo","job":"cook"}]"#).unwrap();
    let frame = Problem::read(text, None).unwrap()[0].compile(&Options::default()).unwrap();
    assert_eq!(frame.names(), ["Zoë_or_x_cook", "Zoë_or_x_wash_up", "Bo_cook", "Bo_wash_up"]);
    let mut search = Search::new(frame, &Settings::new(Method::Exhaustive, 0)).unwrap();
    search.advance(1_000);
    let outcome = search.outcome();
    assert_eq!((outcome.status, outcome.solutions), (Status::Floor, Some(1)));
    assert_eq!(outcome.x, [0, 1, 1, 0].map(Into::into));
}

#[test]
fn a_faulty_reply_is_refused_with_its_fault() {
    for (people, words) in [
        ("[]", "lists 0 people"),
        (r#"["Bo","Bo"]"#, "twice"),
        (r#"["Al"]"#, "without listing it"),
        (r#"["Bo","!"]"#, "unusable name"),
        (r#"["Bo","Cy"]"#, "not in your description"),
        ("7", "not the expected JSON"),
    ] {
        assert!(logic(people, "[]").unwrap_err().contains(words), "{people}");
    }
}

#[test]
fn the_schema_is_json_that_requires_every_field() {
    let schema: serde_json::Value = serde_json::from_str(SCHEMA).unwrap();
    assert_eq!(schema["required"].as_array().unwrap().len(), schema["properties"].as_object().unwrap().len());
}
