//! An assignment problem as a language model returns it: checked here, then written out as logic lines.

use std::collections::HashSet;

use serde::Deserialize;

use super::names::composed;
use super::{is_name, is_name_start};
use crate::error::{Error, Result};
use crate::text::excerpt;

const MOST_NAMES: usize = 40;
const MOST_RULES: usize = 2_000;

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
pub struct Plan {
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

impl Plan {
    pub fn to_logic(&self) -> Result<String> {
        self.check_sizes()?;
        let people = words(&self.people)?;
        let jobs = words(&self.jobs)?;
        let mut variables = HashSet::new();
        if let Some(twice) = people
            .iter()
            .flat_map(|person| jobs.iter().map(|job| does(person, job)))
            .find(|name| !variables.insert(name.clone()))
        {
            return Err(Error::new(format!("the reply names \"{}\" twice", excerpt(&twice))));
        }
        let named = |person: &str, job: &str| Ok(does(known(&people, person, "person")?, known(&jobs, job, "job")?));
        let one_of = |names: Vec<String>| format!("exactly_one({})\n", names.join(", "));
        let mut text = "# Written by a language model from your description. Check it.\n".to_owned();
        for rule in &self.exactly_one {
            match rule.as_str() {
                "job_per_person" => {
                    text.extend(people.iter().map(|person| one_of(jobs.iter().map(|job| does(person, job)).collect())))
                }
                "person_per_job" => {
                    text.extend(jobs.iter().map(|job| one_of(people.iter().map(|person| does(person, job)).collect())))
                }
                other => return Err(Error::new(format!("the reply has the unknown rule \"{}\"", excerpt(other)))),
            }
        }
        for pair in &self.forbidden {
            text += &format!("not {}\n", named(&pair.person, &pair.job)?);
        }
        for rule in &self.implications {
            let premise: String = named(&rule.if_person, &rule.if_job)?;
            let conclusion: String = named(&rule.then_person, &rule.then_job)?;
            text += &format!("{premise} implies {}{conclusion}\n", if rule.then_does { "" } else { "not " });
        }
        Ok(text)
    }

    fn check_sizes(&self) -> Result<()> {
        for (names, what) in [(&self.people, "people"), (&self.jobs, "jobs")] {
            if !(1..=MOST_NAMES).contains(&names.len()) {
                return Err(Error::new(format!(
                    "the reply lists {} {what}, and 1 to {MOST_NAMES} are allowed",
                    names.len()
                )));
            }
        }
        let rules = self.exactly_one.len() + self.forbidden.len() + self.implications.len();
        if !(1..=MOST_RULES).contains(&rules) || self.exactly_one.len() > 2 {
            return Err(Error::new(format!("the reply has {rules} rules, which is not a usable problem")));
        }
        Ok(())
    }
}

/// The text as part of a variable's name.
fn word(text: &str) -> String {
    let word = composed(text).split(|c| !is_name(c)).filter(|part| !part.is_empty()).collect::<Vec<_>>().join("_");
    if word.is_empty() || word.starts_with(is_name_start) { word } else { format!("_{word}") }
}

fn words(names: &[String]) -> Result<Vec<String>> {
    let checked = |name: &String| {
        Some(word(name))
            .filter(|word| (1..=200).contains(&word.len()))
            .ok_or_else(|| Error::new(format!("the reply has the unusable name \"{}\"", excerpt(name))))
    };
    names.iter().map(checked).collect()
}

fn known<'a>(words: &'a [String], name: &str, what: &str) -> Result<&'a str> {
    let wanted = word(name);
    let found = words
        .iter()
        .find(|word| **word == wanted)
        .or_else(|| words.iter().find(|word| word.eq_ignore_ascii_case(&wanted)));
    found
        .map(String::as_str)
        .ok_or_else(|| Error::new(format!("the reply mentions the {what} \"{}\" without listing it", excerpt(name))))
}

/// The variable that says this person does this job.
fn does(person: &str, job: &str) -> String {
    let name = format!("{person}_{job}");
    if super::logic::is_reserved(&name) { format!("`{name}`") } else { name }
}
