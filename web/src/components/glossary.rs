//! Defines the project's terms for tooltips. Each definition is a sentence or two that can be read alone.

use yew::Html;

use super::tips::explained;

#[derive(Clone, Copy)]
pub enum Term {
    Regression,
    Padic,
    Row,
    Well,
    Positive,
    Reward,
    Loss,
    Floor,
    Prime,
    PinningWeight,
    Method,
    Clause,
    Label,
}

impl Term {
    pub fn meaning(self) -> &'static str {
        match self {
            Self::Regression => {
                "Choosing numbers so that the total error on some data is least, as when a line is fitted to points."
            }
            Self::Padic => {
                "A way to measure in which a number is small when the prime p divides it. Between two whole numbers below p, the distance is just 0 if they are equal and 1 if not."
            }
            Self::Row => {
                "One line of data, like one point under a fitted line. Each adds its own error to the total. These are not the rows of a grid."
            }
            Self::Well => {
                "A row that pulls one unknown towards one allowed value. It costs nothing at that value, and its full weight at the others."
            }
            Self::Positive => {
                "Rows that cost nothing when they hold: wells, which pull an unknown towards an allowed value, and sums that must add up."
            }
            Self::Reward => {
                "A row with a negative weight. It lowers the total when its rule holds, such as when two cells differ."
            }
            Self::Loss => "The total error of all the rows: what the wells cost, less the rewards earned.",
            Self::Floor => {
                "The least that the loss could be, with every unknown in a well and every reward earned. Only a solution does both."
            }
            Self::Prime => {
                "The p of p-adic. It must be large enough that it divides no difference between two allowed values."
            }
            Self::PinningWeight => {
                "Wells pin each cell or unknown to its allowed values, and this is what missing one costs. It must outweigh the rewards, or a value that is not allowed might pay."
            }
            Self::Method => {
                "How the search looks for a lower loss. The automatic one changes a value at a time, and can also prove that there is no solution."
            }
            Self::Clause => {
                "A list of conditions, of which at least one must be true. Each line that you write becomes one or more clauses, and each clause one reward."
            }
            Self::Label => {
                "The number that a part adds to its clause's sum when it is true. Any number that is 1 more than a multiple of the prime gives the same loss."
            }
        }
    }

    /// Renders `words` with this term's definition as their tooltip.
    pub fn on(self, words: impl Into<Html>) -> Html {
        explained(words, self.meaning())
    }
}
