//! An assignment problem as a language model returns it: checked here, then written out as logic lines.

use itertools::Itertools;
use padic_core::read::logic_name;
use padic_core::text::excerpt;
use serde::Deserialize;

const MOST_NAMES: usize = 40;
const MOST_RULES: usize = 2_000;
const LONGEST_WORD: usize = 200;

/// The JSON schema of `Plan`, for the model's `responseConstraint`.
pub const SCHEMA: &str = r#"{
"type":"object","additionalProperties":false,"required":["people","jobs","exactly_one","forbidden","implications"],
"properties":{
"people":{"type":"array","items":{"type":"string"},"maxItems":40},
"jobs":{"type":"array","items":{"type":"string"},"maxItems":40},
"exactly_one":{"type":"array","items":{"type":"string","enum":["job_per_person","person_per_job"]},"maxItems":2},
"forbidden":{"type":"array","items":{"type":"object","additionalProperties":false,"required":["person","job"],
"properties":{"person":{"type":"string"},"job":{"type":"string"}}}},
"implications":{"type":"array","items":{"type":"object","additionalProperties":false,
"required":["if_person","if_job","then_person","then_job","then_does"],
"properties":{"if_person":{"type":"string"},"if_job":{"type":"string"},"then_person":{"type":"string"},
"then_job":{"type":"string"},"then_does":{"type":"boolean"}}}}}}"#;

#[derive(Deserialize)]
struct Plan {
    people: Vec<String>,
    jobs: Vec<String>,
    exactly_one: Vec<String>,
    forbidden: Vec<Forbidden>,
    implications: Vec<Implication>,
}

#[derive(Deserialize)]
struct Forbidden {
    person: String,
    job: String,
}

#[derive(Deserialize)]
struct Implication {
    if_person: String,
    if_job: String,
    then_person: String,
    then_job: String,
    then_does: bool,
}

/// The lines of logic that a model's reply stands for, or what is wrong with it.
pub fn to_logic(reply: &str) -> Result<String, String> {
    let plan: Plan =
        serde_json::from_str(reply).map_err(|error| format!("the reply is not the expected JSON: {error}"))?;
    plan.check_sizes()?;
    let cast = Cast::new(&plan)?;
    let mut lines = vec!["# Written by a language model from your description. Check it.".to_owned()];
    for rule in &plan.exactly_one {
        lines.extend(cast.exactly_one(rule)?);
    }
    for pair in &plan.forbidden {
        lines.push(format!("not {}", cast.variable(&pair.person, &pair.job)?));
    }
    for rule in &plan.implications {
        let premise = cast.variable(&rule.if_person, &rule.if_job)?;
        let conclusion = cast.variable(&rule.then_person, &rule.then_job)?;
        let negation = if rule.then_does { "" } else { "not " };
        lines.push(format!("{premise} implies {negation}{conclusion}"));
    }
    Ok(lines.join("\n") + "\n")
}

impl Plan {
    fn check_sizes(&self) -> Result<(), String> {
        for (names, what) in [(&self.people, "people"), (&self.jobs, "jobs")] {
            if !(1..=MOST_NAMES).contains(&names.len()) {
                return Err(format!("the reply lists {} {what}, and 1 to {MOST_NAMES} are allowed", names.len()));
            }
        }
        let rules = self.exactly_one.len() + self.forbidden.len() + self.implications.len();
        if !(1..=MOST_RULES).contains(&rules) || self.exactly_one.len() > 2 {
            return Err(format!("the reply has {rules} rules, which is not a usable problem"));
        }
        Ok(())
    }
}

/// The people and the jobs, each as a part of a variable's name.
struct Cast {
    people: Vec<String>,
    jobs: Vec<String>,
}

impl Cast {
    fn new(plan: &Plan) -> Result<Self, String> {
        let people = words(&plan.people)?;
        let jobs = words(&plan.jobs)?;
        let variables = people.iter().cartesian_product(&jobs).map(|(person, job)| does(person, job));
        if let Some(twice) = variables.duplicates().next() {
            return Err(format!("the reply names \"{}\" twice", excerpt(&twice)));
        }
        Ok(Self { people, jobs })
    }

    fn variable(&self, person: &str, job: &str) -> Result<String, String> {
        Ok(does(listed(&self.people, person, "person")?, listed(&self.jobs, job, "job")?))
    }

    fn exactly_one(&self, rule: &str) -> Result<Vec<String>, String> {
        let jobs_of = |person: &String| self.jobs.iter().map(|job| does(person, job)).join(", ");
        let people_on = |job: &String| self.people.iter().map(|person| does(person, job)).join(", ");
        let groups: Vec<String> = match rule {
            "job_per_person" => self.people.iter().map(jobs_of).collect(),
            "person_per_job" => self.jobs.iter().map(people_on).collect(),
            other => return Err(format!("the reply has the unknown rule \"{}\"", excerpt(other))),
        };
        Ok(groups.iter().map(|group| format!("exactly_one({group})")).collect())
    }
}

/// The text as part of a variable's name.
fn word(text: &str) -> String {
    let is_gap = |letter: char| letter.is_whitespace() || letter.is_control() || letter.is_ascii_punctuation();
    text.split(is_gap).filter(|part| !part.is_empty()).join("_")
}

fn words(names: &[String]) -> Result<Vec<String>, String> {
    let mut words = Vec::new();
    for name in names {
        let word = word(name);
        if !(1..=LONGEST_WORD).contains(&word.len()) {
            return Err(format!("the reply has the unusable name \"{}\"", excerpt(name)));
        }
        words.push(word);
    }
    Ok(words)
}

fn listed<'a>(words: &'a [String], name: &str, what: &str) -> Result<&'a str, String> {
    let wanted = word(name);
    let exact = words.iter().find(|word| **word == wanted);
    match exact.or_else(|| words.iter().find(|word| word.eq_ignore_ascii_case(&wanted))) {
        Some(word) => Ok(word),
        None => Err(format!("the reply mentions the {what} \"{}\" without listing it", excerpt(name))),
    }
}

/// The variable that says this person does this job.
fn does(person: &str, job: &str) -> String {
    logic_name(&format!("{person}_{job}"))
}
