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
            Quantity::Cost => ("Cost", "Least cost", "Best cost so far"),
        };
        let shown = match value {
            Some(value) => grouped(value.to_decimal_or_fraction()),
            None => return self.found_by.map(|_| "No solution found yet".to_owned()),
        };
        let side = if *quantity == Quantity::Maximum { "at most" } else { "at least" };
        Some(match bound {
            _ if self.found_by.is_none() => format!("{noun} {shown} as it stands"),
            Some(_) if bound == value => format!("{proved} {shown}"),
            Some(bound) => {
                format!("{so_far} {shown}, and the best is {side} {}", grouped(bound.to_decimal_or_fraction()))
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
            (_, Some(_)) => "No solution has a better objective.".to_owned(),
            (_, None) => "Some soft constraints must be given up, and no point gives up less weight.".to_owned(),
        };
        format!("{}{why}", self.what_holds())
    }

    fn meaning_of_unfinished(&self, loss: Option<String>) -> String {
        let rest = match (loss, &self.optimum) {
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
    pub fn finder_sentence(&self) -> Option<&'static str> {
        Some(match self.found_by? {
            Method::Exact | Method::Auto => {
                "An ordinary solver found this point. It is not the work of a p-adic search."
            }
            Method::Reweight if self.solver_help == SolverHelp::Decided => {
                "The weighted walk was stuck. It called on an ordinary solver, which led to this point."
            }
            Method::Reweight if self.solver_help == SolverHelp::Narrowed => {
                "With some values ruled out by an ordinary solver, the weighted walk found this point."
            }
            Method::Reweight => "The weighted walk found this point.",
            Method::RowSwap => "The paper's row swaps found this point.",
            Method::Zubarev => "The paper's random walk found this point.",
            Method::Mihara => "The consensus fit found this point.",
            Method::Exhaustive => "A scan of the domain found this point.",
            Method::Descend => "Descent over the p-adic integers found this point.",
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
        let claim = match self.conclusion {
            Conclusion::NoSolution => "that there is no solution",
            Conclusion::BestPossible => "that no point is better",
            _ if self.lower_bound.is_some() => "the bound",
            _ => "that the constraints cannot all hold",
        };
        Some(format!("{prover} proved {claim}."))
    }

    /// The whole verdict, a line for each part, to go with a point that is printed, saved or copied.
    pub fn lines(&self) -> Vec<String> {
        let title = match self.conclusion {
            Conclusion::NotFinished if self.found_by.is_none() && !self.is_feasible => "Not a solution",
            conclusion => conclusion.title(),
        };
        let summary = format!("{title}. {}", self.meaning(|loss| grouped(loss)));
        let warning = (self.conclusion == Conclusion::NoSolution).then(|| "This point is not a solution.".to_owned());
        let finder = self.finder_sentence().map(str::to_owned);
        [Some(summary), self.headline(), warning, finder, self.proof_sentence()].into_iter().flatten().collect()
    }
}
