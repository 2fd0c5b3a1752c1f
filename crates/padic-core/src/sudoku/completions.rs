//! Counts the completions of a puzzle by backtracking over bitmasks. It is an independent check, not a p-adic method.
//!
//! Invariant: bit `cell` of `places[digit]` is set while that digit may still go in that cell, and a
//! settled cell is set for its own digit alone, with none of its peers set for that digit.

use super::{Grid, UNITS, shared_units};

const ALL_CELLS: u128 = (1 << 81) - 1;

static PEERS: [u128; 81] = {
    let mut peers = [0; 81];
    let mut pair = 0;
    while pair < 81 * 81 {
        let (a, b) = (pair / 81, pair % 81);
        peers[a] |= ((a != b && shared_units(a, b) > 0) as u128) << b;
        pair += 1;
    }
    peers
};

static UNIT_MASKS: [u128; 27] = {
    let mut masks = [0; 27];
    let mut place = 0;
    while place < 27 * 9 {
        masks[place / 9] |= 1 << UNITS[place / 9][place % 9];
        place += 1;
    }
    masks
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completions {
    pub count: u64,
    pub first: Option<Grid>,
    /// False if the guesses ran out before the count was finished or reached its cap.
    pub is_settled: bool,
    pub guesses: u64,
}

/// Counts up to `cap` completions, making at most `most_guesses` guesses.
pub fn count(puzzle: &Grid, cap: u64, most_guesses: u64) -> Completions {
    let mut board = Board { places: [ALL_CELLS; 9], open: ALL_CELLS, scanned: [0; 9], open_units: [(1 << 27) - 1; 9] };
    let mut found = Completions { count: 0, first: None, is_settled: true, guesses: 0 };
    let mut clues = puzzle.0.iter().enumerate().filter(|&(_, &digit)| digit != 0);
    if clues.all(|(cell, &digit)| board.place(cell, usize::from(digit) - 1).is_some()) {
        explore(board, cap, most_guesses, &mut found);
    }
    found
}

fn explore(mut board: Board, cap: u64, most_guesses: u64, found: &mut Completions) {
    while found.count < cap && found.is_settled {
        let Some(two_digit_cells) = board.propagate() else { return };
        if board.open == 0 {
            found.count += 1;
            found.first.get_or_insert_with(|| board.grid());
            return;
        }
        found.is_settled = found.guesses < most_guesses;
        found.guesses += 1;
        let (cell, digit) = board.guess(two_digit_cells);
        let mut guessed = board.clone();
        if guessed.place(cell, digit).is_some() {
            explore(guessed, cap, most_guesses, found);
        }
        board.places[digit] &= !(1 << cell);
    }
}

fn bits(mut mask: u128) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (mask != 0).then(|| mask.trailing_zeros() as usize);
        mask &= mask.wrapping_sub(1);
        bit
    })
}

#[derive(Clone)]
struct Board {
    places: [u128; 9],
    open: u128,
    /// Each digit's places when its units were last scanned.
    scanned: [u128; 9],
    /// For each digit, the units in which it is not yet settled.
    open_units: [u32; 9],
}

impl Board {
    #[inline]
    fn place(&mut self, cell: usize, digit: usize) -> Option<()> {
        let bit = 1 << cell;
        let own = self.places[digit];
        (own & bit != 0).then(|| {
            self.places.iter_mut().for_each(|places| *places &= !bit);
            self.places[digit] = own & !PEERS[cell];
            self.open &= !bit;
            self.open_units[digit] &= !(1 << (cell / 9) | 1 << (9 + cell % 9) | 1 << (18 + super::box_of(cell)));
        })
    }

    /// Settles every forced cell. Gives the open cells with two digits left, or `None` on a contradiction.
    fn propagate(&mut self) -> Option<u128> {
        loop {
            let (mut once, mut twice, mut thrice) = (0, 0, 0);
            for places in self.places {
                thrice |= twice & places;
                twice |= once & places;
                once |= places;
            }
            if once != ALL_CELLS {
                return None;
            }
            let (before, forced) = (self.open, self.open & !twice);
            if forced != 0 {
                for digit in 0..9 {
                    bits(self.places[digit] & forced).try_for_each(|cell| self.place(cell, digit))?;
                }
                continue;
            }
            (0..9).try_for_each(|digit| self.place_where_alone(digit))?;
            if self.open == before {
                return Some(self.open & !thrice);
            }
        }
    }

    fn place_where_alone(&mut self, digit: usize) -> Option<()> {
        let places = self.places[digit];
        if std::mem::replace(&mut self.scanned[digit], places) == places {
            return Some(());
        }
        let (mut units, mut alone) = (self.open_units[digit], 0);
        while units != 0 {
            let here = places & UNIT_MASKS[units.trailing_zeros() as usize];
            if here & here.checked_sub(1)? == 0 {
                alone |= here;
            }
            units &= units - 1;
        }
        bits(alone).try_for_each(|cell| self.place(cell, digit))
    }

    /// A placement from the narrowest choice: the digits of one cell, or the places of one digit in a unit.
    fn guess(&self, two_digit_cells: u128) -> (usize, usize) {
        let digits_of = |cell: usize| (0..9).filter(move |&digit| self.places[digit] >> cell & 1 == 1);
        let reach =
            |&cell: &usize| digits_of(cell).map(|digit| (self.places[digit] & PEERS[cell]).count_ones()).sum::<u32>();
        let in_cell = |cell: usize| (cell, digits_of(cell).next().unwrap_or(0));
        if let Some(cell) = bits(two_digit_cells).max_by_key(reach) {
            return in_cell(cell);
        }
        let by_cell = bits(self.open).map(|cell| (digits_of(cell).count() as u32, in_cell(cell)));
        let by_unit = (0..9).flat_map(|digit| {
            bits(self.open_units[digit].into()).map(move |unit| {
                let here = self.places[digit] & UNIT_MASKS[unit];
                (here.count_ones(), (here.trailing_zeros() as usize, digit))
            })
        });
        by_cell.chain(by_unit).min_by_key(|choice| choice.0).map_or((0, 0), |choice| choice.1)
    }

    fn grid(&self) -> Grid {
        let mut grid = Grid::EMPTY;
        for (digit, &places) in (1..).zip(&self.places) {
            bits(places).for_each(|cell| grid.0[cell] = digit);
        }
        grid
    }
}
