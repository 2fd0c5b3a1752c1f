//! The first pass over a model, which evaluates its constants and finds the domains of its variables.
//!
//! Because this is a separate pass, a constraint may stand above the declarations of its variables. The first `in` or
//! pair of bounds on a name gives its domain, and any later one is a constraint.

use std::collections::{HashMap, HashSet};

use super::domains::indexed_name;
use super::scope::Scope;
use super::syntax::{Action, Expression, Kind, Sign, Statement, Weight};
use super::value::Value;
use crate::error::{Error, Result};
use crate::limits;
use crate::read::names::composed;
use crate::text::excerpt;

/// Identifies one execution of a statement, by the statement's address and the iteration of the loops around it.
pub type Execution = (usize, String);

pub fn execution(statement: &Statement, scope: &Scope) -> Execution {
    (std::ptr::from_ref(statement).addr(), scope.iteration_text())
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum DeclarationKind {
    /// The statement has the form `x in 1..3`.
    In,
    /// The statement has the form `1 <= x <= 3`. It declares a name only if no `in` declares that name.
    Bounds,
}

#[derive(Default)]
struct Declared {
    executions: HashSet<Execution>,
    /// For each statement with the form of a declaration, by address, whether it is one. All iterations must agree on
    /// that.
    statements: HashMap<usize, bool>,
    /// The first constant bounds seen on each name. They become its domain even if a later `in` declares the name.
    bounds: HashMap<String, (i64, i64)>,
}

/// What a statement with the form of a declaration turned out to be.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Constraint,
    Declaration,
    /// The statement declares its names, and is also a constraint, because earlier bounds give some of them their
    /// domain.
    Both,
}

/// Runs the first pass. It returns the executions of statements that were declarations, which the second pass skips.
pub fn declare<'a>(statements: &[Statement<'a>], scope: &mut Scope<'a>) -> Result<HashSet<Execution>> {
    // A constant that mentions variables cannot be evaluated yet. Its error is kept in case a domain needs the
    // constant.
    let mut waiting: Vec<(&str, Error)> = Vec::new();
    for statement in statements {
        if let Action::Let(name, value) = &statement.action {
            if scope.is_let(name) {
                return Err(statement.at.error(&format!("\"{}\" has a value already", excerpt(name))));
            }
            match scope.evaluate(value) {
                Ok(found) => scope.define(name, value, found)?,
                Err(error) => {
                    if matches!(value.kind, Kind::List(_))
                        && value.parts().iter().all(|item| name_of(item, scope).is_some())
                    {
                        scope.name_lists.insert(composed(name).into_owned(), value.clone());
                    }
                    scope.pending.insert(composed(name).into_owned());
                    waiting.push((name, error));
                }
            }
        }
    }
    let mut declared = Declared::default();
    for form in [DeclarationKind::In, DeclarationKind::Bounds] {
        scope.tally.iterations = 0;
        if let Err(error) = declare_all(statements, form, scope, &mut declared) {
            let cause =
                waiting.into_iter().find(|(name, _)| error.to_string().contains(&format!("\"{name}\" is no constant")));
            return Err(cause.map_or(error, |cause| cause.1));
        }
    }
    for statement in statements {
        if let Action::Let(name, list) = &statement.action
            && scope.name_lists.contains_key(&*composed(name))
            && !names_a_variable(list, scope)
        {
            let mut listed = Vec::new();
            list_domain(list, scope, &mut listed)?;
            scope.domains.note_order(&listed);
        }
    }
    scope.tally.iterations = 0;
    Ok(declared.executions)
}

fn form_of(statement: &Statement) -> Option<DeclarationKind> {
    let Action::Claim { other_subjects, claim, weight: Weight::Unstated } = &statement.action else { return None };
    match &claim.kind {
        Kind::In { sides, is_denied: false }
            if sides[0].is_place() && other_subjects.iter().all(Expression::is_place) =>
        {
            Some(DeclarationKind::In)
        }
        Kind::Chain(sides, signs)
            if signs.len() == 2
                && signs.iter().all(|sign| matches!(sign, Sign::AtMost | Sign::Below))
                && sides[1].is_place() =>
        {
            Some(DeclarationKind::Bounds)
        }
        _ => None,
    }
}

pub fn may_declare(statement: &Statement) -> bool {
    match &statement.action {
        Action::For(_, body) => body.iter().any(may_declare),
        _ => form_of(statement).is_some(),
    }
}

fn declare_all<'a>(
    statements: &[Statement<'a>],
    form: DeclarationKind,
    scope: &mut Scope<'a>,
    declared: &mut Declared,
) -> Result<()> {
    for statement in statements {
        match &statement.action {
            // A loop over variables or named values cannot run until the domains are known, so it declares nothing.
            Action::For(head, body)
                if may_declare(statement) && !head.indices.iter().any(|(_, range)| must_wait(range, scope)) =>
            {
                scope.bound_loops(std::slice::from_ref(statement))?;
                scope.for_each_iteration(head, &mut |scope| declare_all(body, form, scope, declared))?;
            }
            Action::Claim { other_subjects, claim, .. } if form_of(statement) == Some(form) => {
                let role = declare_one(other_subjects, claim, &declared.bounds, scope)
                    .map_err(|error| statement.at.place(error))?;
                let is_declaration = role != Role::Constraint;
                let execution = execution(statement, scope);
                if *declared.statements.entry(execution.0).or_insert(is_declaration) != is_declaration {
                    return Err(statement.at.error("some turns of this loop name variables that have a domain, and others name new ones; check its range"));
                }
                declared.executions.extend((role == Role::Declaration).then_some(execution));
            }
            Action::Claim { claim, .. }
                if form == DeclarationKind::In && form_of(statement) == Some(DeclarationKind::Bounds) =>
            {
                // Bounds that cannot be a domain are a constraint, and the second pass reports any error in them.
                let _ = note_bounds(claim, scope, &mut declared.bounds);
            }
            _ => {}
        }
    }
    Ok(())
}

fn note_bounds<'a>(
    claim: &Expression<'a>,
    scope: &mut Scope<'a>,
    bounds: &mut HashMap<String, (i64, i64)>,
) -> Result<()> {
    let Kind::Chain(sides, signs) = &claim.kind else { return Ok(()) };
    let (least, most) = ends_of(sides, signs, scope)?;
    limits::VALUES.check(most.abs_diff(least).saturating_add(1))?;
    if let Some((name, tuples)) = places_of(&sides[1], scope)?.filter(|_| least <= most) {
        for indices in tuples {
            bounds.entry(indexed_name(&composed(name), &indices)).or_insert((least, most));
        }
    }
    Ok(())
}

/// The least and the greatest value that bounds such as `0 < x <= 9` allow.
fn ends_of<'a>(sides: &[Expression<'a>], signs: &[Sign], scope: &mut Scope<'a>) -> Result<(i64, i64)> {
    let least = scope.number(&sides[0])?.saturating_add((signs[0] == Sign::Below).into());
    Ok((least, scope.number(&sides[2])?.saturating_sub((signs[1] == Sign::Below).into())))
}

/// A name, and the indices of each variable that it refers to. A variable with no index has one empty list.
type Places<'e> = (&'e str, Vec<Vec<i64>>);

fn places_of<'a, 'e>(subject: &'e Expression<'a>, scope: &mut Scope<'a>) -> Result<Option<Places<'e>>> {
    Ok(match &subject.kind {
        Kind::Indexed(name, indices) => Some((name, scope.index_tuples(indices)?.0)),
        Kind::Name(name) => Some((name, vec![Vec::new()])),
        _ => None,
    })
}

fn must_wait(range: &Expression, scope: &Scope) -> bool {
    let is_value =
        |item: &&Expression| name_of(item, scope).is_some_and(|name| scope.domains.values.find(&name).is_some());
    let is_pending = matches!(&range.kind, Kind::Name(name) if scope.pending.contains(&*composed(name)));
    is_pending
        || names_a_variable(range, scope)
        || (matches!(range.kind, Kind::List(_)) && range.parts().iter().any(is_value))
}

fn names_a_variable(expression: &Expression, scope: &Scope) -> bool {
    match &expression.kind {
        Kind::Name(name) | Kind::Indexed(name, _)
            if scope.domains.variables.find(name).is_some() || scope.domains.arrays.contains_key(&**name) =>
        {
            true
        }
        _ => expression.parts().into_iter().any(|part| names_a_variable(part, scope)),
    }
}

/// Returns the item as the name of a value, unless it is a number, a constant or a compound expression.
fn name_of(item: &Expression, scope: &Scope) -> Option<String> {
    match &item.kind {
        Kind::Name(name) if scope.constant(name).is_none() => Some(name.to_string()),
        Kind::Word(name) | Kind::Quoted(name) => Some((*name).to_owned()),
        _ => None,
    }
}

fn declare_one<'a>(
    other_subjects: &[Expression<'a>],
    claim: &Expression<'a>,
    bounds: &HashMap<String, (i64, i64)>,
    scope: &mut Scope<'a>,
) -> Result<Role> {
    let subject = match &claim.kind {
        Kind::In { sides, .. } => &sides[0],
        Kind::Chain(sides, _) => &sides[1],
        _ => return Ok(Role::Constraint),
    };
    let mut places: Vec<(String, Vec<i64>)> = Vec::new();
    let mut known = None;
    let mut has_new = false;
    for subject in other_subjects.iter().chain([subject]) {
        let Some((name, tuples)) = places_of(subject, scope)? else { return Ok(Role::Constraint) };
        for indices in tuples {
            let whole = indexed_name(name, &indices);
            let array = scope.domains.arrays.get(&*composed(name));
            let is_in_array = array
                .and_then(|array| array.range(indices.clone()..).next())
                .is_some_and(|entry| entry.0.starts_with(&indices));
            let is_subscripted = indices.is_empty() && scope.subscripted(name).is_ok_and(|entry| entry.is_some());
            let is_known = is_in_array
                || is_subscripted
                || scope.domains.variables.find(&whole).is_some()
                || scope.constant(name).is_some()
                || scope.is_let(name);
            known = known.or(is_known.then_some((subject, whole)));
            has_new |= !is_known;
            places.push((composed(name).into_owned(), indices));
        }
        limits::VARIABLES.check(scope.domains.variables.list.len() + places.len() * usize::from(has_new))?;
    }
    match known {
        Some(_) if !has_new => return Ok(Role::Constraint),
        Some((subject, name)) => return Err(subject.at.error(&format!("\"{}\" already has a domain", excerpt(&name)))),
        None if places.is_empty() => return Err(Error::new("the range of indices is empty")),
        None => {}
    }
    let mut listed = Vec::new();
    match &claim.kind {
        Kind::Chain(sides, signs) => {
            let (least, most) = ends_of(sides, signs, scope)?;
            list_value(Value::Range(least, most), scope, &mut listed)?;
        }
        _ => list_domain(claim.parts()[1], scope, &mut listed)?,
    }
    if listed.is_empty() {
        return Err(Error::new("the domain is empty"));
    }
    let bounds_of = |(name, indices): &(String, Vec<i64>)| bounds.get(&indexed_name(name, indices));
    if matches!(claim.kind, Kind::Chain(..))
        || places.iter().all(|place| bounds_of(place).is_none())
        || listed.iter().any(|&value| scope.domains.is_named(value as usize))
    {
        return scope.domains.declare(&places, &listed, claim.at.number).map(|()| Role::Declaration);
    }
    for place in &places {
        let mut bounded = Vec::new();
        if let Some(&(least, most)) = bounds_of(place) {
            list_value(Value::Range(least, most), scope, &mut bounded)?;
        }
        let domain = if bounded.is_empty() { &listed } else { &bounded };
        scope.domains.declare(std::slice::from_ref(place), domain, claim.at.number)?;
    }
    Ok(Role::Both)
}

fn list_domain<'a>(domain: &Expression<'a>, scope: &mut Scope<'a>, listed: &mut Vec<u32>) -> Result<()> {
    let items = match &domain.kind {
        Kind::List(items) if items.iter().any(|item| name_of(item, scope).is_some()) => items,
        Kind::Name(name) if scope.constant(name).is_none() => {
            let list = scope.name_lists.get(&*composed(name)).cloned();
            return list_domain(
                &list.ok_or_else(|| domain.at.expected("a domain such as {red, green} or 1..4"))?,
                scope,
                listed,
            );
        }
        Kind::Range(ends) if ends.iter().all(|end| name_of(end, scope).is_some()) => {
            return Err(domain
                .at
                .error("the ends of a range are numbers or constants; list names in braces, as in {Mon, Tue, Wed}"));
        }
        _ => {
            return scope
                .set(domain)?
                .into_iter()
                .try_for_each(|value| list_value(value, scope, listed))
                .map_err(|error| domain.at.place(error));
        }
    };
    for item in items {
        let added = match name_of(item, scope) {
            Some(name) => scope.domains.value(&name).map(|value| listed.push(value)),
            None => scope.evaluate(item).and_then(|value| list_value(value, scope, listed)),
        };
        added.map_err(|error| item.at.place(error))?;
    }
    Ok(())
}

fn list_value(value: Value, scope: &mut Scope, listed: &mut Vec<u32>) -> Result<()> {
    if let Value::Range(first, last) = value {
        if last < first {
            return Err(Error::new(format!("the range {first}..{last} is empty")));
        }
        let count = last.abs_diff(first).saturating_add(1);
        limits::ROWS.check(count).and(limits::VALUES.check(count))?;
    }
    for item in scope.flattened(vec![value])? {
        let number = item.as_number().ok_or_else(|| Error::new("a domain holds fixed numbers, or names"))?;
        listed.push(scope.domains.value(&number.to_string())?);
    }
    limits::ROWS.check(listed.len())
}
