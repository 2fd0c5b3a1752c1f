//! Random models, each with its text and a plain interpreter that knows nothing of rows.

use itertools::Itertools;
use padic_core::random::Random;

/// `x[1]`, `x[2]`, `x[3]` and `y`.
pub type Point = [i64; 4];
/// The second number is the index of the loop around it.
type Meaning<T> = Box<dyn Fn(&Point, i64) -> T>;

pub struct Written<T> {
    pub text: String,
    pub meaning: Meaning<T>,
}

fn written<T>(text: String, meaning: impl Fn(&Point, i64) -> T + 'static) -> Written<T> {
    Written { text, meaning: Box::new(meaning) }
}

pub struct Author {
    pub random: Random,
    pub is_in_loop: bool,
}

impl Author {
    fn variable(&mut self) -> Written<i64> {
        match self.random.below(6) {
            0 | 1 if self.is_in_loop => written("x[i]".to_owned(), |x, i| x[i as usize - 1]),
            2 if self.is_in_loop => written("x[4 - i]".to_owned(), |x, i| x[3 - i as usize]),
            3 | 4 => written("y".to_owned(), |x, _| x[3]),
            _ => {
                let place = self.random.below(3);
                written(format!("x[{}]", place + 1), move |x, _| x[place])
            }
        }
    }

    pub fn number(&mut self, depth: usize) -> Written<i64> {
        if depth == 0 {
            return self.variable();
        }
        let Written { text: a, meaning: first } = self.number(depth - 1);
        let Written { text: b, meaning: second } = self.number(depth - 1);
        let factor = self.random.pick(&[2, 3, 17]);
        match self.random.below(10) {
            0 => written(format!("{a} + {b}"), move |x, i| first(x, i) + second(x, i)),
            1 => written(format!("{a} - ({b})"), move |x, i| first(x, i) - second(x, i)),
            2 => written(format!("{factor}({a}) + {b}"), move |x, i| factor * first(x, i) + second(x, i)),
            3 => written(format!("abs({a} - ({b}) + 1)"), move |x, i| (first(x, i) - second(x, i) + 1).abs()),
            4 => written(format!("max({a}, {b})"), move |x, i| first(x, i).max(second(x, i))),
            5 => written(format!("min({a}, {factor}) - 1"), move |x, i| first(x, i).min(factor) - 1),
            6 => written("sum(k * x[k] for k in 1..3 where k != 2)".to_owned(), |x, _| x[0] + 3 * x[2]),
            7 => {
                let Written { text, meaning } = self.condition(depth - 1);
                written(format!("count({text}) + {a}"), move |x, i| i64::from(meaning(x, i)) + first(x, i))
            }
            8 if self.is_in_loop => {
                written(format!("{a} + size[i]"), move |x, i| first(x, i) + [2, 0, 1][i as usize - 1])
            }
            _ => Written { text: a, meaning: first },
        }
    }

    fn comparison(&mut self) -> Written<bool> {
        let depth = self.random.below(3);
        let Written { text: a, meaning: first } = self.number(depth);
        let constant = self.random.below(6) as i64 - 1;
        let Written { text: b, meaning: second } = if self.random.below(2) == 0 {
            self.number(1)
        } else {
            written(constant.to_string(), move |_, _| constant)
        };
        match self.random.below(8) {
            0 => written(format!("{a} = {b}"), move |x, i| first(x, i) == second(x, i)),
            // A pair that is said twice to differ counts once, which this spelling is free of.
            1 => written(format!("not ({a} = {b})"), move |x, i| first(x, i) != second(x, i)),
            2 | 3 => written(format!("{a} <= {b}"), move |x, i| first(x, i) <= second(x, i)),
            4 | 5 => written(format!("{a} > {b}"), move |x, i| first(x, i) > second(x, i)),
            6 => written(format!("{a} + 1 in {{0, 2..4}}"), move |x, i| matches!(first(x, i) + 1, 0 | 2..=4)),
            _ => written(format!("{a} + 1 not in {{1, 3}}"), move |x, i| !matches!(first(x, i) + 1, 1 | 3)),
        }
    }

    pub fn condition(&mut self, depth: usize) -> Written<bool> {
        if depth == 0 {
            return self.comparison();
        }
        let Written { text: a, meaning: first } = self.condition(depth - 1);
        let Written { text: b, meaning: second } = self.condition(depth - 1);
        match self.random.below(7) {
            0 => written(format!("({a}) and ({b})"), move |x, i| first(x, i) && second(x, i)),
            1 | 2 => written(format!("({a}) or ({b})"), move |x, i| first(x, i) || second(x, i)),
            3 => written(format!("({a}) implies ({b})"), move |x, i| !first(x, i) || second(x, i)),
            4 => written(format!("({a}) iff ({b})"), move |x, i| first(x, i) == second(x, i)),
            5 => written(format!("alldifferent(x) or ({a})"), move |x, i| x[..3].iter().all_unique() || first(x, i)),
            _ => written(format!("not ({a})"), move |x, i| !first(x, i)),
        }
    }
}

pub struct PlainModel {
    pub text: String,
    pub points: Vec<Point>,
    /// Each with the turns of its loop, and its weight unless it is required.
    rules: Vec<(Written<bool>, Vec<i64>, Option<i64>)>,
    /// With 1 for a maximum, or -1.
    pub goal: Option<(i64, Written<i64>)>,
}

impl PlainModel {
    pub fn random(seed: u64) -> Self {
        let mut author = Author { random: Random::new(seed), is_in_loop: false };
        let y = author.random.pick(&[[-1, 0, 2], [1, 2, 3], [0, 1, 9]]);
        let mut text = format!("let size = [2, 0, 1]\nx[1..3] in 0..2\ny in {{{}}}\n", y.iter().join(", "));
        let goal = (author.random.below(2) == 0).then(|| (author.random.pick(&[1, -1]), author.number(2)));
        let mut rules = Vec::new();
        for _ in 0..1 + author.random.below(4) {
            author.is_in_loop = author.random.below(3) == 0;
            let (head, turns) =
                if author.is_in_loop { ("for i in 1..3 where i != 2: ", vec![1, 3]) } else { ("", vec![0]) };
            let depth = author.random.below(3);
            let condition = author.condition(depth);
            let unstated = if goal.is_some() { None } else { Some(1) };
            let (tail, weight) =
                author.random.pick(&[("", unstated), ("", unstated), (" required", None), (" weight 3", Some(3))]);
            text += &format!("{head}{}{tail}\n", condition.text);
            rules.push((condition, turns, weight));
        }
        if let Some((sign, objective)) = &goal {
            text += &format!("{} {}\n", if *sign > 0 { "maximize" } else { "minimize" }, objective.text);
        }
        let points = itertools::iproduct!(0..3, 0..3, 0..3, y).map(Point::from).collect();
        Self { text, points, rules, goal }
    }

    /// What the broken wishes cost. `None` if something required is broken.
    pub fn penalty(&self, point: &Point) -> Option<i64> {
        let broken = self.rules.iter().flat_map(|(rule, turns, weight)| {
            turns.iter().filter(|&&turn| !(rule.meaning)(point, turn)).map(|_| *weight)
        });
        broken.sum()
    }

    pub fn objective(&self, point: &Point) -> Option<i64> {
        self.goal.as_ref().map(|(_, objective)| (objective.meaning)(point, 0))
    }

    /// Less is better. It differs from the loss by one constant.
    pub fn badness(&self, point: &Point) -> Option<i64> {
        let gain = self.goal.as_ref().map_or(0, |(sign, objective)| sign * (objective.meaning)(point, 0));
        Some(self.penalty(point)? - gain)
    }
}
