//! Moves: a first change, followed by a chain of repairs for the hard rows that it breaks.
//!
//! The chain is what keeps counts true. It is an ejection chain where each repair is free, and a
//! Kempe chain where each repeats the first change's exchange of two values or of two lines of the
//! grid. It ends as soon as the changes so far are acceptable.

mod repairs;
mod shifts;

use fastrand::Rng;

use super::bandit::Arm;
use super::flat::NONE;
use super::grid::Grid;
use super::network::Network;
use super::state::State;
use super::tuning;
use super::tuning::MAX_BLOCK;

/// How a move begins. A number is the axis of the grid along which it works.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Opening {
    /// One variable takes another value.
    Change,
    /// The same, and repairs exchange the two values.
    Exchange,
    /// The same, and what is ejected moves as far in the other direction. Jobs are split anew.
    Shift,
    /// The same, and what is ejected takes a place that the move has left free.
    Refill,
    /// A violated hard row is repaired.
    Mend,
    /// A soft sum that is being paid for is repaired.
    Save,
    /// Two lines swap a cell.
    Swap(usize),
    /// Two lines swap a run of cells.
    SwapBlock(usize),
    /// A run of cells takes one value.
    Fill(usize),
    /// Two runs of one line swap.
    Transpose(usize),
    /// One value replaces another throughout a line.
    Replace(usize),
}

impl Opening {
    /// Those that apply to a network.
    pub fn all(network: &Network) -> Vec<Self> {
        let mut all = vec![Self::Change, Self::Exchange, Self::Refill, Self::Mend, Self::Save];
        all.extend(network.jobs.exist().then_some(Self::Shift));
        for axis in (0..2).filter(|_| network.grid.is_some()) {
            let kinds = [Self::Swap, Self::SwapBlock, Self::Fill, Self::Transpose, Self::Replace];
            all.extend(kinds.map(|kind| kind(axis)));
        }
        all
    }
}

/// What the repairs of a chain repeat. With neither, they are free.
#[derive(Clone, Copy, Default)]
struct Mirror {
    /// An axis, and two of its lines.
    lines: Option<(usize, u32, u32)>,
    values: Option<(u32, u32)>,
    /// Unless it is 0, other values move too, and a job trades so many times from each of the two on.
    width: u32,
}

impl Mirror {
    #[inline]
    fn value(self, value: u32) -> u32 {
        match self.values {
            Some((a, b)) if value == a => b,
            Some((a, b)) if value == b => a,
            Some((a, b)) if self.width > 0 => {
                let (from, to) =
                    if value.abs_diff(a) < value.abs_diff(b) { (a, b) } else { (b, a) };
                (value + to).checked_sub(from).unwrap_or(value)
            }
            _ => value,
        }
    }
}

pub(super) struct Mover<'a> {
    pub state: State<'a>,
    pub rng: Rng,
    network: &'a Network,
    /// The soft sums that had an excess when they were last listed.
    paid: Vec<u32>,
    /// The commonest value in the grid, which stands for "nothing here".
    background: u32,
    /// How much the soft sums may be expected to gain at most in one move.
    pub margin: f64,
    /// Part of the moves that start near a violated row, if there is one.
    pub urgency: f32,
    /// The inputs at which moves start for now, the place among them, and the rounds left.
    window: Vec<u32>,
    cursor: usize,
    rounds: u32,
    /// A random number that picks the second line of all swaps in one round of the window.
    partner: u32,
    /// Whether the current move fills the places that it leaves free.
    refills: bool,
}

impl<'a> Mover<'a> {
    pub fn new(state: State<'a>, rng: Rng) -> Self {
        Self {
            network: state.network,
            state,
            rng,
            paid: Vec::new(),
            background: NONE,
            margin: 0.0,
            urgency: 0.0,
            window: Vec::new(),
            cursor: 0,
            rounds: 0,
            partner: 0,
            refills: false,
        }
    }

    /// A number below `count`.
    #[inline]
    fn below(&mut self, count: usize) -> usize {
        (((self.rng.u64(..) >> 32) * count as u64) >> 32) as usize
    }

    #[inline]
    fn pick(&mut self, items: &[u32]) -> u32 {
        items[self.below(items.len())]
    }

    /// Brings up to date what moves know of the assignment as a whole.
    pub fn survey(&mut self) {
        let (network, state) = (self.network, &mut self.state);
        let soft = (0..).zip(&state.soft[..network.soft.len()]);
        self.paid.clear();
        self.paid.extend(soft.filter(|it| it.1.excess() != [0; 2]).map(|it| it.0));
        // The majority vote of Boyer and Moore.
        let mut lead = 0;
        for &var in network.inputs.iter().take_while(|_| network.grid.is_some()) {
            if lead == 0 {
                self.background = state.values[var as usize];
            }
            lead += if state.values[var as usize] == self.background { 1 } else { -1 };
        }
        let is_plain = |var: &&u32| state.values[**var as usize] == self.background;
        let plain = network.inputs.iter().filter(is_plain).count();
        if (plain as f32) < tuning::SPARSE * network.inputs.len() as f32 {
            self.background = NONE;
        }
        state.work += (network.soft.len() + network.inputs.len()) as u64;
    }

    #[inline]
    pub fn can_open(&self, opening: Opening) -> bool {
        match opening {
            Opening::Mend => self.state.excess > 0,
            Opening::Save => !self.paid.is_empty(),
            _ => true,
        }
    }

    /// Builds a move. If it adds at most `allowance` to cost and penalty, it is left for the caller
    /// to commit.
    #[inline]
    pub fn attempt(&mut self, arm: &mut Arm, allowance: f64) -> bool {
        self.state.work += 10;
        if let Some(mirror) = self.open(arm.opening)
            && !self.state.changes.is_empty()
        {
            loop {
                if self.state.delta.energy() <= allowance + self.margin {
                    self.state.settle();
                    if self.state.delta.energy() <= allowance {
                        return true;
                    }
                }
                let (row, dice) = (self.state.tightest_broken(), self.rng.u8(..));
                let (broken, cost) = (self.state.broken.as_slice().len(), self.state.delta.cost);
                if !arm.goes_on(broken, cost as f64 > allowance, self.state.work, dice)
                    || self.repair(row, mirror).is_none()
                {
                    break;
                }
            }
        }
        self.state.undo();
        false
    }

    /// Makes the first changes. Returns how to repair.
    fn open(&mut self, opening: Opening) -> Option<Mirror> {
        let (network, free) = (self.network, Mirror::default());
        self.refills = match opening {
            Opening::Mend | Opening::Save => self.rng.bool(),
            _ => opening == Opening::Refill,
        };
        match opening {
            Opening::Change | Opening::Exchange | Opening::Refill => {
                let var = self.next_input();
                let (from, to) = (self.value(var), self.other_value(var));
                self.state.set(var, to);
                let mirror = Mirror { values: Some((from, to)), ..free };
                Some(if opening == Opening::Exchange { mirror } else { free })
            }
            Opening::Shift => self.open_shift(),
            Opening::Mend => {
                let row = self.state.any_violated(&mut self.rng)?;
                self.repair_hard(row, free).map(|()| free)
            }
            Opening::Save => {
                let rows =
                    [0; 2].map(|_| self.below(self.paid.len())).map(|index| self.paid[index]);
                let row =
                    rows.into_iter().max_by_key(|&row| self.state.soft[row as usize].cost())?;
                self.repair_soft(row, free).map(|()| free)
            }
            _ => self.open_on_grid(opening, network.grid.as_ref()?),
        }
    }

    fn open_on_grid(&mut self, opening: Opening, grid: &Grid) -> Option<Mirror> {
        let (Opening::Swap(axis)
        | Opening::SwapBlock(axis)
        | Opening::Fill(axis)
        | Opening::Transpose(axis)
        | Opening::Replace(axis)) = opening
        else {
            return None;
        };
        let var = self.next_input();
        let (place, value) = (grid.places[var as usize], self.value(var));
        let (line, position, length) = (place[axis], place[1 - axis], grid.shape[1 - axis]);
        if line == NONE {
            return None;
        }
        let cell = |position: u32| grid.cell(axis, line, position);
        let size = 1 + self.below((MAX_BLOCK as u32).min(length) as usize) as u32;
        let start = position.saturating_sub(self.below(size as usize) as u32).min(length - size);
        let mut mirror = Mirror::default();
        match opening {
            Opening::Fill(_) => {
                let to = self.other_value(var);
                (start..start + size).for_each(|position| self.try_set(cell(position), to));
            }
            Opening::Transpose(_) => {
                let other = self.below((length - size + 1) as usize) as u32;
                for step in 0..size.min(other.abs_diff(start)) {
                    self.swap(cell(start + step), cell(other + step), mirror);
                }
            }
            Opening::Replace(_) => {
                let to = self.other_value(var);
                for var in (0..length).map(cell) {
                    if self.state.values.get(var as usize) == Some(&value) {
                        self.try_set(var, to);
                    }
                }
                self.state.work += u64::from(length);
                mirror.values = Some((value, to));
                return Some(mirror);
            }
            _ => {
                let other =
                    ((u64::from(self.partner) * u64::from(grid.shape[axis] - 1)) >> 32) as u32;
                let other = other + u32::from(other >= line);
                mirror.lines = Some((axis, line, other));
                if matches!(opening, Opening::SwapBlock(_)) {
                    for position in start..start + size {
                        self.swap(cell(position), grid.cell(axis, other, position), mirror);
                    }
                } else {
                    self.swap(var, grid.cell(axis, other, position), mirror);
                }
                return Some(mirror);
            }
        }
        Some(mirror)
    }

    /// The input at which the next move starts.
    ///
    /// Moves go round a few neighbouring inputs several times before they turn to others, since
    /// they would otherwise spend most of their time waiting for memory.
    #[inline]
    fn next_input(&mut self) -> u32 {
        self.cursor += 1;
        if self.cursor >= self.window.len() {
            (self.cursor, self.partner) = (0, self.rng.u32(..));
            if self.rounds == 0 {
                self.move_window();
            }
            self.rounds -= 1;
        }
        self.window[self.cursor]
    }

    /// Leaves out most cells that have the background value.
    fn move_window(&mut self) {
        let inputs = &self.network.inputs;
        let mut first = self.below(inputs.len());
        if self.rng.f32() < self.urgency
            && let Some(row) = self.state.any_violated(&mut self.rng)
            && let terms @ [_, ..] = &self.network.flat.terms[row as usize]
            && let Ok(place) = inputs.binary_search(&terms[self.below(terms.len())].atom.var)
        {
            first = place.saturating_sub(tuning::WINDOW / 2);
        }
        self.window.clear();
        for &var in inputs[first..].iter().chain(&inputs[..first]).take(tuning::WINDOW) {
            if self.window.is_empty()
                || self.value(var) != self.background
                || self.rng.f32() < tuning::BACKGROUND_PART
            {
                self.window.push(var);
            }
        }
        self.rounds = tuning::WINDOW_ROUNDS;
        self.state.work += tuning::WINDOW as u64;
    }

    #[inline]
    fn value(&self, var: u32) -> u32 {
        self.state.values[var as usize]
    }

    /// Whether the move may still give `value` to `var`, which may be `NONE`.
    #[inline]
    fn can_set(&self, var: u32, value: u32) -> bool {
        var != NONE && !self.state.is_changed(var) && self.network.flat.allows(var, value)
    }

    #[inline]
    fn try_set(&mut self, var: u32, value: u32) {
        if self.can_set(var, value) && self.value(var) != value {
            self.state.set(var, value);
        }
    }

    /// Gives each of two inputs the mirror image of the other's value, if both can take it.
    #[inline]
    fn swap(&mut self, a: u32, b: u32, mirror: Mirror) -> bool {
        if a == NONE || b == NONE {
            return false;
        }
        let (to_a, to_b) = (mirror.value(self.value(b)), mirror.value(self.value(a)));
        let can = to_a != self.value(a) && self.can_set(a, to_a) && self.can_set(b, to_b);
        if can {
            self.state.set(a, to_a);
            if a != b {
                self.state.set(b, to_b);
            }
        }
        can
    }

    /// Another value for an input. An integer takes steps of every order of magnitude.
    #[inline]
    fn other_value(&mut self, var: u32) -> u32 {
        let (options, value) = (&self.network.options[var as usize], self.value(var));
        if let [others @ .., last] = options {
            let other = self.pick(others);
            return if other == value { *last } else { other };
        }
        let domain = self.network.flat.domains[var as usize];
        let rises = value == domain.low || value < domain.high && self.rng.bool();
        let room = if rises { domain.high - value } else { value - domain.low };
        let reach = room.min(1 << self.below(room.ilog2() as usize + 2));
        let step = 1 + self.below(reach as usize) as u32;
        if rises { value + step } else { value - step }
    }
}
