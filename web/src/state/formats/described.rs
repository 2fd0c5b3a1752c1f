//! Turns a language model's JSON reply, which describes an assignment of people to jobs, into lines of logic.
//!
//! A small model is often wrong, so the result is only a proposal. It is checked against the user's description, and
//! shown as sentences for the user to accept.

use itertools::Itertools;
use padic_core::read::logic_name;
use padic_core::text::excerpt;
use serde::Deserialize;

const MOST_NAMES: usize = 12;
const MOST_RULES: usize = 24;
const LONGEST_WORD: usize = 200;
/// Words are compared by this many first letters, so that "washing" may stand for "wash".
const LETTERS_IN_A_STEM: usize = 4;

/// What the model is told before the description.
pub const INSTRUCTIONS: &str = "Turn this description into JSON. If it is not about giving jobs to people, set kind to not_such_a_problem \
and leave the lists empty. Otherwise list the people and the jobs. \
In exactly_one, put job_per_person if each person has exactly one job, and person_per_job if each job has exactly one person. \
In forbidden, list who cannot do what. In implications, list rules of the form: if one person does a job, then a person does \
(then_does true) or does not do (then_does false) a job. Use only the listed names, and invent no rules.\n\n";

/// The JSON schema of `Plan`, for the model's `responseConstraint`.
pub const SCHEMA: &str = r#"{
"type":"object","additionalProperties":false,"required":["kind","people","jobs","exactly_one","forbidden","implications"],
"properties":{
"kind":{"type":"string","enum":["assignment","not_such_a_problem"]},
"people":{"type":"array","items":{"type":"string"},"maxItems":12},
"jobs":{"type":"array","items":{"type":"string"},"maxItems":12},
"exactly_one":{"type":"array","items":{"type":"string","enum":["job_per_person","person_per_job"]},"maxItems":2},
"forbidden":{"type":"array","maxItems":24,"items":{"type":"object","additionalProperties":false,"required":["person","job"],
"properties":{"person":{"type":"string"},"job":{"type":"string"}}}},
"implications":{"type":"array","maxItems":24,"items":{"type":"object","additionalProperties":false,
"required":["if_person","if_job","then_person","then_job","then_does"],
"properties":{"if_person":{"type":"string"},"if_job":{"type":"string"},"then_person":{"type":"string"},
"then_job":{"type":"string"},"then_does":{"type":"boolean"}}}}}}"#;

#[derive(Deserialize)]
struct Plan {
    kind: String,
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

#[derive(Clone, Debug, PartialEq)]
pub struct Proposal {
    /// A sentence that lists the people and the jobs.
    pub cast: String,
    pub rules: Vec<Rule>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Rule {
    pub sentence: String,
    pub is_kept: bool,
    lines: Vec<String>,
}

impl Rule {
    fn new(sentence: String, lines: Vec<String>) -> Self {
        Self { sentence, is_kept: true, lines }
    }
}

impl Proposal {
    /// Parses and checks the model's reply. An error is worded to continue the sentence "Nothing was changed, as".
    pub fn read(reply: &str, description: &str) -> Result<Self, String> {
        let plan: Plan =
            serde_json::from_str(reply).map_err(|error| format!("the reply is not the expected JSON: {error}"))?;
        plan.check(description)?;
        let cast = Cast::new(&plan)?;
        let mut rules = Vec::new();
        for rule in &plan.exactly_one {
            rules.push(cast.exactly_one(rule)?);
        }
        for Forbidden { person, job } in &plan.forbidden {
            rules.push(Rule::new(
                format!("{person} cannot take “{job}”."),
                vec![format!("not {}", cast.variable(person, job)?)],
            ));
        }
        for rule in &plan.implications {
            rules.push(cast.implication(rule)?);
        }
        let rules = rules.into_iter().unique_by(|rule| rule.lines.clone()).collect();
        Ok(Self { cast: format!("People: {}. Jobs: {}.", plan.people.join(", "), plan.jobs.join(", ")), rules })
    }

    /// Writes the rules that the user kept as lines of logic, each under its sentence as a comment.
    pub fn to_logic(&self) -> String {
        let kept = self.rules.iter().filter(|rule| rule.is_kept);
        kept.map(|rule| format!("# {}\n{}\n", rule.sentence.split(is_spacing).join(" "), rule.lines.join("\n")))
            .collect()
    }
}

fn is_spacing(letter: char) -> bool {
    letter.is_control() || letter.is_whitespace()
}

impl Plan {
    fn check(&self, description: &str) -> Result<(), String> {
        if self.kind != "assignment" {
            return Err("the model found no problem about people and jobs in this".to_owned());
        }
        for (names, what) in [(&self.people, "people"), (&self.jobs, "jobs")] {
            if !(1..=MOST_NAMES).contains(&names.len()) {
                return Err(format!("the reply lists {} {what}, and 1 to {MOST_NAMES} are allowed", names.len()));
            }
            if let Some(invented) = names.iter().find(|name| !is_mentioned(name, description)) {
                return Err(format!("the reply names \"{}\", which is not in your description", excerpt(invented)));
            }
        }
        let rules = self.exactly_one.len() + self.forbidden.len() + self.implications.len();
        if rules == 0 || self.exactly_one.len() > 2 || self.forbidden.len().max(self.implications.len()) > MOST_RULES {
            return Err(format!("the reply has {rules} rules, which is not a usable problem"));
        }
        Ok(())
    }
}

/// Whether each word of a name is in the description, give or take its ending.
fn is_mentioned(name: &str, description: &str) -> bool {
    let stems = |text: &str| -> Vec<String> {
        word(text).to_lowercase().split('_').map(|part| part.chars().take(LETTERS_IN_A_STEM).collect()).collect()
    };
    let known = stems(description);
    stems(name).iter().all(|stem| stem.is_empty() || known.contains(stem))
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

    fn exactly_one(&self, rule: &str) -> Result<Rule, String> {
        let jobs_of = |person: &String| self.jobs.iter().map(|job| does(person, job)).join(", ");
        let people_on = |job: &String| self.people.iter().map(|person| does(person, job)).join(", ");
        let (sentence, groups): (_, Vec<String>) = match rule {
            "job_per_person" => ("Each person takes exactly one job.", self.people.iter().map(jobs_of).collect()),
            "person_per_job" => ("Each job has exactly one person.", self.jobs.iter().map(people_on).collect()),
            other => return Err(format!("the reply has the unknown rule \"{}\"", excerpt(other))),
        };
        Ok(Rule::new(sentence.to_owned(), groups.iter().map(|group| format!("exactly_one({group})")).collect()))
    }

    fn implication(&self, rule: &Implication) -> Result<Rule, String> {
        let Implication { if_person, if_job, then_person, then_job, then_does } = rule;
        let premise = self.variable(if_person, if_job)?;
        let conclusion = self.variable(then_person, then_job)?;
        let (verb, negation) = if *then_does { ("takes", "") } else { ("does not take", "not ") };
        let sentence = format!("If {if_person} takes “{if_job}”, then {then_person} {verb} “{then_job}”.");
        Ok(Rule::new(sentence, vec![format!("{premise} implies {negation}{conclusion}")]))
    }
}

/// Converts text to a part of a variable's name, with underscores in place of spaces and punctuation.
fn word(text: &str) -> String {
    let is_gap = |letter: char| is_spacing(letter) || letter.is_ascii_punctuation() || "‘’“”".contains(letter);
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
