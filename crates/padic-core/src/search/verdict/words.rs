//! A verdict in plain sentences, so that every front end says the same.

use super::{Conclusion, Optimum, Quantity, Verdict};
use crate::rational::Rational;
use crate::search::settings::{Method, Proof, SolverHelp};
use crate::text::grouped;

impl Conclusion {
    /// Its name as a heading: `Best possible`.
    pub fn title(self) -> &'static str {
        match self {
            Self::Solved => "Solved",
            Self::BestPossible => "Best possible",
            Self::NoSolution => "No solution",
            Self::NotFinished => "Not finished",
        }
    }
}

impl Verdict {
    /// The value of the objective or of the cost in a few words, such as `Maximum 51`, where there is one to tell.
    pub fn headline(&self) -> Option<String> {
        let Optimum { quantity, value, bound } = self.optimum.as_ref()?;
        if matches!(self.conclusion, Conclusion::Solved | Conclusion::NoSolution) {
            return None;
        }
        let (noun, proved, so_far) = match quantity {
            Quantity::Maximum => ("Objective", "Maximum", "Best so far"),
            Quantity::Minimum => ("Objective", "Minimum", "Best so far"),
            Quantity::Cost => ("Cost", "Least cost", "Cost so far"),
        };
        let shown = match value {
            Some(value) => grouped(value.to_decimal_or_fraction()),
            None => return self.found_by.map(|_| "No solution found yet".to_owned()),
        };
        let side = match quantity {
            Quantity::Maximum => "the best is at most",
            Quantity::Minimum => "the best is at least",
            Quantity::Cost => "none is below",
        };
        Some(match bound {
            _ if self.found_by.is_none() => format!("{noun} {shown} as it stands"),
            Some(_) if bound == value => format!("{proved} {shown}"),
            Some(bound) => {
                format!("{so_far} {shown}, and {side} {}", grouped(bound.to_decimal_or_fraction()))
            }
            None if self.conclusion != Conclusion::BestPossible => format!("{so_far} {shown}"),
            None if self.has_floor => format!("{noun} {shown}, the best with the weights counted"),
            None => format!("{noun} {shown}"),
        })
    }

    /// What the conclusion means for this problem, in a sentence or two. `show` writes a loss.
    pub fn meaning(&self, show: impl Fn(&Rational) -> String) -> String {
        let loss = self.loss.as_ref().map(&show);
        match self.conclusion {
            Conclusion::Solved if self.has_floor => "Every constraint holds.".to_owned(),
            Conclusion::Solved => "Every constraint holds, but no floor is claimed.".to_owned(),
            Conclusion::NoSolution if self.states_requirements => {
                "The required constraints cannot all hold.".to_owned()
            }
            Conclusion::NoSolution if !self.has_floor => "The constraints cannot all hold.".to_owned(),
            Conclusion::NoSolution => {
                let least = match (&self.lower_bound, loss) {
                    (Some(bound), Some(loss)) if self.lower_bound != self.loss => {
                        format!(" The least loss is from {} to {loss}.", show(bound))
                    }
                    (Some(_), Some(loss)) => format!(" The least loss is {loss}."),
                    _ => String::new(),
                };
                format!("The floor cannot be reached, as the constraints cannot all hold.{least}")
            }
            Conclusion::BestPossible => self.meaning_of_best(loss),
            Conclusion::NotFinished => self.meaning_of_unfinished(loss),
        }
    }

    fn what_holds(&self) -> &'static str {
        match (self.is_solved, self.is_feasible, self.states_requirements) {
            (true, ..) => "Every constraint holds. ",
            (false, true, true) => "Every required constraint holds. ",
            (false, false, true) => "A required constraint is broken. ",
            (false, _, false) => "",
        }
    }

    fn meaning_of_best(&self, loss: Option<String>) -> String {
        let why = match (loss, self.objective()) {
            (Some(loss), _) if self.proved_by == Some(Proof::Descent) => {
                format!("No p-adic integer has a loss below {loss}.")
            }
            (Some(loss), _) if !self.has_floor && self.lower_bound == self.loss => {
                format!("No loss is less than {loss}.")
            }
            (_, Some(_)) if self.has_soft => {
                "No point does better, with the objective and the weights counted together.".to_owned()
            }
            (_, Some(_)) => "The objective cannot be improved.".to_owned(),
            (_, None) if self.is_table => "The rows cannot all hold, and no point gives up less weight.".to_owned(),
            (_, None) => "Some soft constraints must be given up, and no point gives up less weight.".to_owned(),
        };
        format!("{}{why}", self.what_holds())
    }

    fn meaning_of_unfinished(&self, loss: Option<String>) -> String {
        let rest = match (loss, &self.optimum) {
            // That method ranks its fits by consensus, so an earlier one may have had a lower loss.
            (Some(loss), _) if self.found_by == Some(Method::Mihara) => format!("The best fit has the loss {loss}."),
            (Some(_), Some(Optimum { value: Some(_), .. })) if !self.has_floor => {
                "With a hypothesis broken there is no floor, so no point is claimed to be the best.".to_owned()
            }
            (Some(_), Some(Optimum { value: Some(_), .. })) => "A better point may exist.".to_owned(),
            (Some(loss), _)
                if self.has_floor || self.lower_bound.is_some() || self.found_by == Some(Method::Descend) =>
            {
                format!("The best loss found is {loss}.")
            }
            (Some(loss), _) => format!("The best loss found is {loss}. Values that are not allowed may do better."),
            (None, _) if self.is_solved || self.states_requirements => String::new(),
            (None, _) => "This point does not meet every constraint.".to_owned(),
        };
        format!("{}{rest}", self.what_holds()).trim_end().to_owned()
    }

    /// A sentence that says which method found the point, unless the point was given.
    pub fn finder_sentence(&self) -> Option<String> {
        let is_near_miss = self.conclusion == Conclusion::NoSolution;
        self.finder_sentence_about(if is_near_miss { "this near miss" } else { "this point" })
    }

    /// As [`Self::finder_sentence`], with other words for the point, such as `the best point so far`.
    pub fn finder_sentence_about(&self, point: &str) -> Option<String> {
        Some(match (self.found_by?, self.solver_help) {
            (Method::Exact | Method::Auto, _) if self.conclusion == Conclusion::NoSolution => {
                format!("An ordinary solver found {point}.")
            }
            (Method::Exact | Method::Auto, _) => {
                format!("An ordinary solver found {point}. It is not the work of a p-adic search.")
            }
            (Method::Reweight, SolverHelp::Decided) => {
                format!("The weighted walk was stuck. It called on an ordinary solver, which led to {point}.")
            }
            (Method::Reweight, SolverHelp::Narrowed) => {
                format!("With some values ruled out by an ordinary solver, the weighted walk found {point}.")
            }
            (Method::Reweight, SolverHelp::None) => format!("The weighted walk found {point}."),
            (Method::RowSwap, _) => format!("The paper's row swaps found {point}."),
            (Method::Zubarev, _) => format!("The paper's random walk found {point}."),
            (Method::Mihara, _) => format!("The consensus fit found {point}."),
            (Method::Exhaustive, _) => format!("A scan of the domain found {point}."),
            (Method::Descend, _) => format!("Descent over the p-adic integers found {point}."),
        })
    }

    /// A sentence that says where the proof or the bound came from, if one is claimed.
    pub fn proof_sentence(&self) -> Option<String> {
        let prover = match self.proved_by? {
            Proof::Solver if self.found_by == Some(Method::Exact) => "An ordinary solver also",
            Proof::Solver => "An ordinary solver",
            Proof::Scan => "A scan of every point",
            Proof::Descent => "Descent over the p-adic integers",
            Proof::Rows => "A check of each row alone",
        };
        let bound = self.optimum.as_ref().and_then(|optimum| optimum.bound.as_ref());
        Some(match (self.conclusion, bound) {
            (Conclusion::NoSolution, _) => format!("{prover} proved that there is no solution."),
            (Conclusion::BestPossible, _) => format!("{prover} proved that no point is better."),
            (_, Some(bound)) => format!("{prover} proved the bound of {}.", grouped(bound.to_decimal_or_fraction())),
            (_, None) if self.lower_bound.is_some() => format!("{prover} proved a lower bound on the loss."),
            (_, None) => format!("{prover} proved that the constraints cannot all hold."),
        })
    }

    /// The whole verdict, a line for each part, to go with a point that is printed, saved or copied.
    pub fn lines(&self) -> Vec<String> {
        let title = match self.conclusion {
            Conclusion::NotFinished if self.found_by.is_none() && !self.is_feasible => "Not a solution",
            conclusion => conclusion.title(),
        };
        let summary = format!("{title}. {}", self.meaning(|loss| grouped(loss)));
        let warning = (self.conclusion == Conclusion::NoSolution).then(|| "This point is not a solution.".to_owned());
        let finder = self.finder_sentence();
        [Some(summary), self.headline(), warning, finder, self.proof_sentence()].into_iter().flatten().collect()
    }
}
