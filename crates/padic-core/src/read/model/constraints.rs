//! The second pass over a model. Once the domains are known, it runs the statements and adds their constraints and the
//! objective to the system that is being built.

use std::collections::HashSet;

use itertools::Itertools;

use super::conditions::is_distance_and_number;
use super::declarations::{Execution, execution, may_declare};
use super::scope::Scope;
use super::syntax::{Action, Expression, Function, Kind, Sign, Statement, Weight};
use super::value::Value;
use crate::constraints::builder::{Strength, SystemBuilder};
use crate::constraints::condition::Condition;
use crate::constraints::objective::LinearObjective;
use crate::error::{Error, Result};
use crate::limits::STEPS_FOR_AN_ITEM;
use crate::text::excerpt;

pub struct Reader<'a, 's> {
    pub scope: &'s mut Scope<'a>,
    pub declared: &'s HashSet<Execution>,
    /// The strength of a constraint with no stated weight. It is required if the model has an objective, and otherwise
    /// soft with weight 1.
    pub usual_strength: Strength,
    /// In a branch of an `if`, the condition under which its constraints apply.
    pub guard: Option<&'s Condition>,
}

pub fn has_objective(statements: &[Statement]) -> bool {
    statements.iter().any(|statement| matches!(statement.action, Action::Objective { .. }))
}

impl<'a> Reader<'a, '_> {
    pub fn read(&mut self, statements: &[Statement<'a>]) -> Result<()> {
        statements.iter().try_for_each(|statement| self.statement(statement).map_err(|error| statement.at.place(error)))
    }

    fn builder(&mut self) -> &mut SystemBuilder {
        self.scope.builder.get_or_insert_default()
    }

    fn statement(&mut self, statement: &Statement<'a>) -> Result<()> {
        let is_in_loop = !self.scope.indices.is_empty();
        self.scope.spend(STEPS_FOR_AN_ITEM)?;
        let iteration = self.scope.iteration_text();
        self.builder().begin(statement.at.number, iteration);
        match &statement.action {
            Action::Let(..) | Action::Objective { .. } if is_in_loop => {
                Err(Error::new("a loop holds only constraints; put this line outside it"))
            }
            Action::Let(..) | Action::Objective { .. } if self.guard.is_some() => {
                Err(Error::new("an \"if\" holds only constraints; put this line outside it"))
            }
            Action::Let(..) => Ok(()),
            Action::If { condition, branches: [then, otherwise] } => {
                let condition = self.scope.condition(condition)?;
                self.scope.has_arithmetic = true;
                self.read_where(condition.clone(), then)?;
                self.read_where(condition.negated(), otherwise)
            }
            Action::For(head, body) => {
                let (declared, usual_strength, guard) = (self.declared, &self.usual_strength, self.guard);
                self.scope.for_each_iteration(head, &mut |scope| {
                    Reader { scope, declared, usual_strength: usual_strength.clone(), guard }.read(body)
                })
            }
            Action::Objective { name: Some(name), .. } if self.scope.domains.variables.find(name).is_some() => {
                Err(Error::new(format!("\"{}\" is a variable; state its equation on a line of its own", excerpt(name))))
            }
            Action::Objective { is_maximum, value, .. } => {
                let value = self.scope.evaluate(value)?;
                let form = self.scope.size(value)?;
                self.scope.builder()?.set_goal(LinearObjective {
                    form,
                    is_maximum: *is_maximum,
                    line: statement.at.number as u32,
                })
            }
            Action::Claim { .. }
                if may_declare(statement) && self.declared.contains(&execution(statement, self.scope)) =>
            {
                Ok(())
            }
            Action::Claim { other_subjects, claim, weight } => {
                let Some(strength) = self.strength(weight)? else { return Ok(()) };
                other_subjects.iter().try_for_each(|subject| self.claim(claim, Some(subject), &strength))?;
                self.claim(claim, None, &strength)?;
                if std::mem::take(&mut self.scope.has_false_constant) {
                    let message = "this can never hold, as it names no variable once its terms are gathered; a constant has one value, which \"let\" gives it";
                    self.scope.warnings.add(&statement.at, message);
                }
                Ok(())
            }
        }
    }

    /// Reads a branch of an `if` that applies where `condition` holds. A branch that can never apply is not evaluated,
    /// so it may use an index that is out of range.
    fn read_where(&mut self, condition: Condition, statements: &[Statement<'a>]) -> Result<()> {
        let guard = match self.guard {
            Some(outer) => Condition::all(vec![self.copied(outer)?, condition]),
            None => condition,
        };
        if guard.as_fixed() == Some(false) {
            return Ok(());
        }
        let (declared, usual_strength) = (self.declared, self.usual_strength.clone());
        Reader { scope: self.scope, declared, usual_strength, guard: Some(&guard) }.read(statements)
    }

    fn copied(&mut self, condition: &Condition) -> Result<Condition> {
        self.scope.spend(STEPS_FOR_AN_ITEM * condition.size()).map(|()| condition.clone())
    }

    /// Defines the `let` constants that the first pass had to postpone, because they mention variables or named values.
    pub fn define_the_rest(&mut self, statements: &[Statement<'a>]) -> Result<()> {
        for statement in statements {
            let Action::Let(name, value) = &statement.action else { continue };
            if self.scope.domains.variables.find(name).is_some() {
                return Err(statement.at.error(&format!("\"{}\" is both a constant and a variable", excerpt(name))));
            }
            if self.scope.constant(name).is_none() {
                self.builder().begin(statement.at.number, String::new());
                let found = self.scope.evaluate(value)?;
                self.scope.define(name, value, found)?;
            }
        }
        Ok(())
    }

    /// Returns the strength of a constraint, or `None` if it is to be left out because its computed weight is 0, as a
    /// weight from a table may be.
    fn strength(&mut self, weight: &Weight<'a>) -> Result<Option<Strength>> {
        match weight {
            Weight::Unstated => Ok(Some(self.usual_strength.clone())),
            Weight::Required => Ok(Some(Strength::Required)),
            Weight::Stated(weight) => Ok(Some(Strength::Soft(weight.clone()))),
            Weight::Computed(weight) => match self.scope.number(weight) {
                Ok(number @ 0..) => Ok((number > 0).then(|| Strength::Soft(number.into()))),
                _ => Err(weight.at.expected("a weight above 0")),
            },
        }
    }

    /// Adds one constraint. If `subject` is given, it replaces the left side, as `a` does in `a, b != 3`.
    fn claim(&mut self, claim: &Expression<'a>, subject: Option<&Expression<'a>>, strength: &Strength) -> Result<()> {
        if let Some(guard) = self.guard {
            let condition = match subject {
                Some(subject) => self.scope.condition(&claim.with_subject(subject))?,
                None => self.scope.condition(claim)?,
            };
            let guarded = Condition::any(vec![self.copied(guard)?.negated(), condition]);
            return self.require(&guarded, strength);
        }
        match &claim.kind {
            Kind::Call(Function::AllDifferent, arguments) => {
                let members = self.scope.members(arguments)?;
                members.iter().tuple_combinations().try_for_each(|(a, b)| self.relate(a, Sign::Unequal, b, strength))
            }
            Kind::Chain(sides, signs) => {
                let sides = subject.into_iter().chain(&sides[usize::from(subject.is_some())..]);
                let sides: Vec<Value> = sides.map(|side| self.scope.evaluate(side)).collect::<Result<_>>()?;
                sides
                    .windows(2)
                    .zip(signs)
                    .try_for_each(|(sides, &sign)| self.relate(&sides[0], sign, &sides[1], strength))
            }
            Kind::In { sides, is_denied } => {
                let subjects = self.scope.evaluate(subject.unwrap_or(&sides[0]))?;
                self.scope
                    .flattened(vec![subjects])?
                    .into_iter()
                    .try_for_each(|subject| self.membership(subject, &sides[1], *is_denied, strength))
            }
            _ => {
                let condition = self.scope.condition(claim)?;
                self.require(&condition, strength)
            }
        }
    }

    fn require(&mut self, condition: &Condition, strength: &Strength) -> Result<()> {
        self.scope.builder()?.require(condition, strength)
    }

    fn membership(&mut self, subject: Value, set: &Expression<'a>, is_denied: bool, strength: &Strength) -> Result<()> {
        if is_denied && matches!(&subject, Value::Quantity(quantity) if !quantity.form.terms.is_empty()) {
            let items = self.scope.set(set)?;
            let items = self.scope.flattened(items)?;
            let as_fixed = |item: &Value| match item {
                Value::Quantity(quantity) if quantity.form.terms.is_empty() => {
                    Some((quantity.form.constant, quantity.names))
                }
                _ => None,
            };
            // `x not in {…}` becomes one `!=` for each value. At most one of them can be violated, so the weight is
            // paid at most once.
            if items.iter().all(|item| as_fixed(item).is_some()) {
                return items
                    .iter()
                    .unique_by(|item| as_fixed(item))
                    .try_for_each(|item| self.relate(&subject, Sign::Unequal, item, strength));
            }
        }
        let membership = self.scope.membership(subject, set)?;
        self.require(&if is_denied { membership.negated() } else { membership }, strength)
    }

    fn relate(&mut self, left: &Value, sign: Sign, right: &Value, strength: &Strength) -> Result<()> {
        if is_distance_and_number(left, right) {
            let condition = self.scope.compare(left, sign, right)?;
            return self.require(&condition, strength);
        }
        let mut gap = self.scope.gap(left, sign, right)?;
        let is_variable =
            |value: &Value| if let Value::Quantity(quantity) = value { quantity.form.lone_variable() } else { None };
        // The sides are swapped so that `3 = a` gives the same row as `a = 3`.
        if is_variable(left).is_none()
            && matches!(sign, Sign::Equal | Sign::Unequal)
            && self.scope.are_plain(left, right)
        {
            gap = gap * -1;
        }
        if gap.terms.is_empty() && self.scope.indices.is_empty() {
            if let Some(variable) = is_variable(left).filter(|_| sign == Sign::Unequal) {
                let name = self.scope.domains.variables.list.get(variable).map_or("this", String::as_str);
                return Err(Error::new(format!("\"{}\" cannot differ from itself", excerpt(name))));
            }
            self.scope.has_false_constant |= !sign.allowed().contains(gap.constant);
        }
        self.builder().compare(&gap, &sign.allowed(), strength)
    }
}
