//! The ranges, tables and guards with which a built-in rule, such as a Sudoku's, states its constraints.
//!
//! Each constraint has the weight 1. The numbers of such a rule are small, so none of these can fail, and the caller
//! checks the size of the system once the rule is done.

use super::builder::SystemBuilder;
use super::form::Form;
use super::linear::Linear;
use super::values::Values;

impl SystemBuilder {
    /// Posts the constraint that the form takes an allowed value. Its rows show the form as it is given.
    pub fn among(&mut self, form: Form, allowed: Values) {
        self.post(Linear::new(&form, &allowed));
    }

    pub fn equal(&mut self, form: Form, total: i64) {
        self.among(form, Values::only(total));
    }

    pub fn avoid(&mut self, form: Form, forbidden: impl IntoIterator<Item = i64>) {
        self.among(form, Values::from_iter(forbidden).complement());
    }

    /// Posts the constraint that `a − b` is at least `gap`.
    pub fn exceeds(&mut self, a: usize, b: usize, gap: i64) {
        self.among(Form::difference(a, b), Values::at_least(gap));
    }

    /// Posts a table constraint. For each combination of values of `others`, `allowed` gives the values that `first`
    /// may take.
    pub fn table(&mut self, first: Form, others: &[Form], allowed: impl Fn(&[i64]) -> Values) {
        let table = self.tabulate(&first, others, allowed).expect("a rule's numbers are small");
        self.among(table.form, table.allowed);
    }

    pub fn pair_table(&mut self, a: usize, b: usize, is_allowed: impl Fn(i64, i64) -> bool) {
        let (least, most) = self.range(&Form::variable(a));
        self.table(Form::variable(a), &[Form::variable(b)], |other| {
            (least..=most).filter(|&own| is_allowed(own, other[0])).collect()
        });
    }

    /// Posts an implication: if `guard` takes one of the values `keys`, then `form` must take one of the values
    /// `allowed`.
    pub fn guard(&mut self, guard: Form, keys: Values, form: Form, allowed: Values) {
        if !form.terms.is_empty() {
            let allowed = |key: &[i64]| if keys.contains(key[0]) { allowed.clone() } else { Values::NONE.complement() };
            self.table(form, &[guard], allowed);
        } else if !allowed.contains(form.constant) {
            self.among(guard, keys.complement());
        }
    }
}
