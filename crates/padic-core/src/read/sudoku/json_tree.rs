//! Parses JSON into a tree in which every scalar is a string. Unlike `serde_json::Value`, the tree keeps repeated keys,
//! and it takes little memory for a large file.

use std::borrow::Cow;
use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, SeqAccess, Visitor};

use crate::error::{Error, Result};
use crate::read::numbered;

pub enum Node {
    /// A string, or the spelling of a number, a truth value or `null`.
    Word(Cow<'static, str>),
    List(Vec<Node>),
    Object(Vec<(String, Node)>),
}

/// Parses one JSON value, or several as in JSON Lines. The looser syntax that Python and JavaScript print is accepted
/// too.
pub fn parse(text: &str) -> Result<Vec<Node>> {
    let values = |text: &str| serde_json::Deserializer::from_str(text).into_iter().collect::<serde_json::Result<_>>();
    values(text).or_else(|error| values(&made_strict(text)).map_err(|_| placed(&error, text)))
}

fn placed(error: &serde_json::Error, text: &str) -> Error {
    let message = error.to_string();
    let cause = message.split(" at line ").next().unwrap_or_default();
    let message = format!("this JSON is malformed: {cause}");
    match numbered(text.trim_end()).last() {
        Some((number, line)) if error.is_eof() || error.line() > number => {
            Error::at(number, line.chars().count(), &message)
        }
        _ => Error::at(error.line(), error.column().max(1), &message),
    }
}

/// Rewrites loose syntax as strict JSON, by putting every scalar in double quotes and removing comments and trailing
/// commas.
fn made_strict(text: &str) -> String {
    let is_punctuation = |c: char| c.is_whitespace() || "[]{}(),:;".contains(c);
    let mut strict = String::with_capacity(text.len());
    let mut rest = text.trim_start();
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '#' | '/' => rest.find('\n').unwrap_or(rest.len()),
            '"' | '\'' => quoted_length(rest, first),
            _ if is_punctuation(first) => first.len_utf8(),
            _ => rest.find(is_punctuation).unwrap_or(rest.len()),
        };
        let (token, after) = rest.split_at(length);
        match first {
            '#' | '/' | ';' => {}
            '[' | '(' => strict.push('['),
            '{' | ',' | ':' => strict.push(first),
            ']' | ')' | '}' => {
                strict.truncate(strict.trim_end_matches(',').len());
                strict.push(if first == '}' { '}' } else { ']' });
            }
            _ => {
                let word = token.trim_matches(['"', '\'']).replace("\\n", " ");
                strict += &serde_json::to_string(&word).unwrap_or_default();
            }
        }
        rest = after.trim_start();
    }
    strict.truncate(strict.trim_end_matches(',').len());
    strict
}

fn quoted_length(text: &str, quote: char) -> usize {
    let mut closers = text.match_indices(quote).skip(1);
    closers.find(|&(index, _)| !text[..index].ends_with('\\')).map_or(text.len(), |(index, _)| index + 1)
}

impl<'de> Deserialize<'de> for Node {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        deserializer.deserialize_any(NodeVisitor)
    }
}

struct NodeVisitor;

impl<'de> Visitor<'de> for NodeVisitor {
    type Value = Node;

    fn expecting(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str("a value")
    }

    fn visit_unit<E>(self) -> std::result::Result<Node, E> {
        Ok(Node::Word("null".into()))
    }

    fn visit_bool<E>(self, truth: bool) -> std::result::Result<Node, E> {
        Ok(Node::Word(truth.to_string().into()))
    }

    fn visit_u64<E>(self, number: u64) -> std::result::Result<Node, E> {
        let digit = number as usize;
        Ok(Node::Word(if number < 10 { "0123456789"[digit..=digit].into() } else { number.to_string().into() }))
    }

    fn visit_i64<E>(self, number: i64) -> std::result::Result<Node, E> {
        Ok(Node::Word(number.to_string().into()))
    }

    fn visit_f64<E>(self, number: f64) -> std::result::Result<Node, E> {
        Ok(Node::Word(serde_json::to_string(&number).unwrap_or_default().into()))
    }

    fn visit_str<E>(self, text: &str) -> std::result::Result<Node, E> {
        Ok(Node::Word(text.to_owned().into()))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> std::result::Result<Node, A::Error> {
        let mut items = Vec::new();
        while let Some(item) = access.next_element()? {
            items.push(item);
        }
        Ok(Node::List(items))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> std::result::Result<Node, A::Error> {
        let mut fields: Vec<(String, Node)> = Vec::new();
        while let Some((key, value)) = access.next_entry::<String, Node>()? {
            // With its `arbitrary_precision` feature, `serde_json` passes a decimal as an object with this one key.
            if key == "$serde_json::private::Number" {
                return Ok(value);
            }
            fields.push((key, value));
        }
        Ok(Node::Object(fields))
    }
}
