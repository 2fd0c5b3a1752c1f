//! Runs the loops of a model. A dry run first counts their iterations, so that a model that is too large is refused
//! before its constraints are built.

use itertools::Itertools;

use super::scope::Scope;
use super::syntax::{Action, Expression, Kind, Loop, Statement};
use super::value::{Quantity, Value};
use crate::constraints::condition::Condition;
use crate::error::Result;
use crate::limits;
use crate::text::excerpt;

type Body<'a, 'b> = dyn FnMut(&mut Scope<'a>) -> Result<()> + 'b;

enum PerIteration<'a, 'b> {
    Run(&'b mut Body<'a, 'b>),
    /// A dry run only counts. Each iteration would make this many constraints or list items.
    Count(u64, Pass),
}

/// How a dry run counts the iterations of an innermost loop that has a `where` filter.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pass {
    /// The filter is ignored, which gives an upper bound without iterating.
    Rough,
    /// The filter is evaluated for every iteration.
    Exact,
}

impl<'a> Scope<'a> {
    /// Describes the current iteration of the enclosing loops, as in `i = 2, j = 5`.
    pub fn iteration_text(&self) -> String {
        let written = |value: &Value| match value {
            Value::Quantity(Quantity { form, .. }) if form.lone_variable().is_some() => {
                form.lone_variable().and_then(|variable| self.domains.variables.list.get(variable).cloned())
            }
            Value::Quantity(Quantity { examples, .. }) if !examples.is_empty() => {
                examples.first().map(|&value| self.domains.values.list[value].clone())
            }
            _ => value.as_number().map(|number| number.to_string()),
        };
        self.indices
            .iter()
            .filter(|index| !index.0.starts_with('('))
            .map(|(name, value)| format!("{} = {}", excerpt(name), written(value).unwrap_or("…".to_owned())))
            .join(", ")
    }

    fn values_of(&mut self, range: &Expression<'a>) -> Result<(u64, Box<dyn Iterator<Item = Value>>)> {
        Ok(match self.evaluate(range)? {
            Value::Range(first, last) if last < first => (0, Box::new(std::iter::empty())),
            Value::Range(first, last) => {
                (last.abs_diff(first).saturating_add(1), Box::new((first..=last).map(Value::from)))
            }
            list @ Value::List(_)
                if matches!(range.kind, Kind::List(_))
                    && range.parts().iter().any(|item| matches!(item.kind, Kind::Range(_) | Kind::Ellipsis)) =>
            {
                let items = self.flattened(vec![list])?;
                (items.len() as u64, Box::new(items.into_iter()))
            }
            Value::List(items) => {
                (items.len() as u64, Box::new((0..items.len()).map(move |place| items[place].clone())))
            }
            _ => return Err(range.at.expected("a range such as 1..8, or a list")),
        })
    }

    pub fn for_each_iteration(&mut self, head: &Loop<'a>, body: &mut Body<'a, '_>) -> Result<()> {
        self.iterate_from(head, 0, &mut PerIteration::Run(body))
    }

    fn iterate_from(&mut self, head: &Loop<'a>, depth: usize, each: &mut PerIteration<'a, '_>) -> Result<()> {
        let Some((name, range)) = head.indices.get(depth) else {
            let is_wanted = head.filter.as_ref().map_or(Ok(true), |filter| self.fixed_truth(filter))?;
            return match each {
                _ if !is_wanted => Ok(()),
                PerIteration::Run(body) => body(self),
                PerIteration::Count(products, pass) => self.count_products(*products, *pass),
            };
        };
        let (count, values) = self.values_of(range)?;
        self.tally.iterations = self.tally.iterations.saturating_add(count);
        limits::TURNS.check_so_far(self.tally.iterations).map_err(|error| range.at.place(error))?;
        if let PerIteration::Count(products, pass) = *each
            && depth + 1 == head.indices.len()
            && (head.filter.is_none() || pass == Pass::Rough)
        {
            return self.count_products(count.saturating_mul(products), pass);
        }
        for value in values {
            if head.shares_range && matches!(value, Value::List(_)) {
                return Err(range.at.error(
                    "each index would run over all of this list; to take its items apart, write \"for (u, v) in …\"",
                ));
            }
            let value = self.copied(value)?;
            self.indices.push((name.clone(), value));
            let outcome =
                self.iterate_from(head, depth + 1, each).map_err(|error| error.during(|| self.iteration_text()));
            self.indices.pop();
            outcome?;
        }
        Ok(())
    }

    fn fixed_truth(&mut self, filter: &Expression<'a>) -> Result<bool> {
        match self.condition(filter)? {
            Condition::Always(truth) => Ok(truth),
            _ => Err(filter
                .at
                .error("\"where\" takes only indices and constants; for a condition on variables, write \"implies\"")),
        }
    }

    /// Refuses statements whose loops would exceed a limit. This is a dry run: it does not evaluate the bodies, and it
    /// leaves the tally as it was.
    pub fn bound_loops(&mut self, statements: &[Statement<'a>]) -> Result<()> {
        let before = self.tally;
        self.count_statements(statements, Pass::Rough)?;
        let rough = std::mem::replace(&mut self.tally, before);
        if rough.products > limits::LOOP_PRODUCTS.most {
            self.count_statements(statements, Pass::Exact)?;
            self.tally = before;
        }
        Ok(())
    }

    fn count_statements(&mut self, statements: &[Statement<'a>], pass: Pass) -> Result<()> {
        for statement in statements {
            let outcome = match &statement.action {
                Action::For(head, body) if body.iter().any(has_loop) => {
                    self.for_each_iteration(head, &mut |scope| scope.count_statements(body, pass))
                }
                Action::For(head, body) => {
                    self.iterate_from(head, 0, &mut PerIteration::Count(body.len() as u64, pass))
                }
                // The condition of an `if` may rule out a branch, so the branches are counted only in the real run.
                Action::If { condition: expression, .. }
                | Action::Objective { value: expression, .. }
                | Action::Claim { claim: expression, .. } => self.count_expression(expression, pass),
                Action::Let(..) => Ok(()),
            };
            // Only an exceeded limit is reported here, because a range may mention variables that are not declared yet.
            // The real run reports any other error.
            if outcome.is_err() && self.has_passed_a_limit(pass) {
                return outcome.map_err(|error| statement.at.place(error));
            }
        }
        Ok(())
    }

    fn count_expression(&mut self, expression: &Expression<'a>, pass: Pass) -> Result<()> {
        match &expression.kind {
            Kind::ForEach(item, head) if item.has_loop() => {
                self.for_each_iteration(head, &mut |scope| scope.count_expression(item, pass))
            }
            Kind::ForEach(_, head) => self.iterate_from(head, 0, &mut PerIteration::Count(1, pass)),
            // Only the first operand is counted, because it may short-circuit the others.
            Kind::And(_) | Kind::Or(_) | Kind::Implies(_) => {
                expression.parts().first().map_or(Ok(()), |first| self.count_expression(first, pass))
            }
            _ => expression.parts().into_iter().try_for_each(|part| self.count_expression(part, pass)),
        }
    }

    fn count_products(&mut self, products: u64, pass: Pass) -> Result<()> {
        self.tally.products = self.tally.products.saturating_add(products);
        if pass == Pass::Exact { limits::LOOP_PRODUCTS.check_so_far(self.tally.products) } else { Ok(()) }
    }

    fn has_passed_a_limit(&self, pass: Pass) -> bool {
        self.tally.iterations > limits::TURNS.most
            || (pass == Pass::Exact && self.tally.products > limits::LOOP_PRODUCTS.most)
            || self.tally.steps > limits::MODEL_WORK.most
    }
}

fn has_loop(statement: &Statement) -> bool {
    match &statement.action {
        Action::For(..) => true,
        Action::Let(_, expression)
        | Action::If { condition: expression, .. }
        | Action::Objective { value: expression, .. }
        | Action::Claim { claim: expression, .. } => expression.has_loop(),
    }
}
