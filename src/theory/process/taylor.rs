//! One Taylor step of the linear system, on the degrees that hold mass.
//!
//! Dormand–Prince cannot serve here: it takes many steps where this takes one, and stops short of
//! machine precision.

use multiversion::multiversion;

use super::state::State;

/// The longest step, in units of `1/d`. Longer ones would lose digits to cancelling terms.
pub(crate) const LONGEST_STEP: f64 = 1.5;

/// Enough terms for the longest step.
pub(crate) const MOST_TERMS: usize = 30;

const GROUP: usize = 16;

/// `1/n`, because a division costs as much as a whole term of a narrow band.
pub(crate) const RECIPROCALS: [f64; MOST_TERMS + 2] = {
    let (mut table, mut n) = ([0.0; MOST_TERMS + 2], 1);
    while n < table.len() {
        table[n] = 1.0 / n as f64;
        n += 1;
    }
    table
};

/// The state as a polynomial in `x = τ / h`. The buffers are kept from step to step.
#[derive(Debug, Default)]
pub(crate) struct Expansion {
    degrees: Vec<f64>,
    /// Row `n` is the coefficient of `xⁿ`, with an entry for each of `degrees`.
    rows: Vec<f64>,
    top: [f64; MOST_TERMS + 1],
    slack: [f64; MOST_TERMS + 1],
    order: usize,
}

impl Expansion {
    /// Expands `state` over a step `h`. Without `trimmed`, the slack only decays, at rate 2.
    pub fn expand(&mut self, state: &State, h: f64, slack: f64, trimmed: bool) {
        self.order = order(2.0 * state.top() * h);
        if !self.lay_out_unbroken(state) {
            self.lay_out(state);
        }
        let needed = self.degrees.len() * (self.order + 1) + GROUP;
        if self.rows.len() < needed {
            self.rows.resize(needed + needed / 4, 0.0);
        }
        self.slack[0] = slack;
        fill_rows(self, h, if trimmed { state.k - 1.0 } else { 0.0 });
    }

    /// The coefficients of `η_d`.
    pub fn top(&self) -> &[f64] {
        &self.top[..=self.order]
    }

    /// The coefficients of `s`.
    pub fn slack(&self) -> &[f64] {
        &self.slack[..=self.order]
    }

    /// Sets `state` to its value at `x`. With `emptied`, `η_d` is exactly zero there.
    pub fn evaluate(&self, state: &mut State, x: f64, emptied: bool) {
        sum_rows(self, x, &mut state.half_edges);
        if emptied {
            state.half_edges[self.degrees.len() - 1] = 0.0;
        }
        state.degrees.clone_from(&self.degrees);
        state.refresh();
    }

    /// Writes row 0 of a state that holds mass at every degree from `k` to the top, as most do.
    fn lay_out_unbroken(&mut self, state: &State) -> bool {
        let (width, floor) = (state.degrees.len(), state.floor());
        let is_whole = state.top() - state.k + 1.0 == width as f64 && self.rows.len() >= width;
        if !(is_whole && state.half_edges.iter().fold(true, |all, &eta| all & (eta > floor))) {
            return false;
        }
        self.degrees.clone_from(&state.degrees);
        self.rows[..width].copy_from_slice(&state.half_edges);
        true
    }

    /// Writes row 0 of any state.
    ///
    /// Each term moves mass down by one degree, so under every band go `order + 1` zeros. The
    /// lowest stays zero, which seals the band from the one under it: one loop serves them all.
    fn lay_out(&mut self, state: &State) {
        let floor = state.floor();
        let most = state.degrees.len() * (self.order + 2);
        let most = most.min((state.top() - state.k) as usize + 1);
        if self.rows.len() < most {
            self.rows.resize(most.max(256), 0.0);
        }
        self.degrees.clear();
        self.degrees.push(state.k);
        self.rows[0] = if state.half_edges[0] > floor { state.half_edges[0] } else { 0.0 };
        let (mut degrees, mut half_edges) = (&state.degrees[1..], &state.half_edges[1..]);
        let mut free = state.k + 1.0;
        while let Some(start) = half_edges.iter().position(|&eta| eta > floor) {
            (degrees, half_edges) = (&degrees[start..], &half_edges[start..]);
            let is_linked = |(pair, &eta): (&[f64], &f64)| eta > floor && pair[1] == pair[0] + 1.0;
            let length =
                1 + degrees.windows(2).zip(&half_edges[1..]).take_while(|&x| is_linked(x)).count();

            let zeros = ((degrees[0] - free) as u32).min(self.order as u32 + 1);
            let at = self.degrees.len();
            self.degrees.extend((1..=zeros).rev().map(|depth| degrees[0] - f64::from(depth)));
            self.rows[at..self.degrees.len()].fill(0.0);
            self.rows[self.degrees.len()..][..length].copy_from_slice(&half_edges[..length]);
            self.degrees.extend_from_slice(&degrees[..length]);

            free = degrees[length - 1] + 1.0;
            (degrees, half_edges) = (&degrees[length..], &half_edges[length..]);
        }
    }
}

/// Computes each row from the one before. `coupling` is `k − 1`, or 0 with no trimming.
#[multiversion(targets("x86_64+avx2"))]
fn fill_rows(expansion: &mut Expansion, h: f64, coupling: f64) {
    let last = expansion.degrees.len() - 1;
    let (degrees, k, d) =
        (&expansion.degrees[..last], expansion.degrees[0], expansion.degrees[last]);
    let (mut row, rest) = expansion.rows.split_at_mut(last + 1);
    let (mut top, mut slack) = (row[last], expansion.slack[0]);
    expansion.top[0] = top;
    for (n, next) in (1..=expansion.order).zip(rest.chunks_exact_mut(last + 1)) {
        let scale = h * RECIPROCALS[n];
        let pairs = row[..last].iter().zip(&row[1..]);
        for ((out, degree), (here, above)) in next.iter_mut().zip(degrees).zip(pairs) {
            *out = scale * degree * (above - here);
        }
        let drain = if coupling == 0.0 { 0.0 } else { k * row[1] - (k - 2.0) * row[0] };
        (top, slack) = (-scale * (d * top + slack), -scale * (2.0 * slack + coupling * drain));
        next[last] = top;
        (expansion.top[n], expansion.slack[n]) = (top, slack);
        row = next;
    }
}

/// Sums the rows at `x`. Each group of columns stays in registers through all its terms.
/// The last group may run over into the next row; what it sums there is dropped.
#[multiversion(targets("x86_64+avx2"))]
fn sum_rows(expansion: &Expansion, x: f64, sums: &mut Vec<f64>) {
    let width = expansion.degrees.len();
    sums.clear();
    for column in (0..width).step_by(GROUP) {
        let mut sum = [0.0; GROUP];
        for n in (0..=expansion.order).rev() {
            let terms = &expansion.rows[n * width + column..][..GROUP];
            sum.iter_mut().zip(terms).for_each(|(sum, term)| *sum = *sum * x + term);
        }
        sums.extend_from_slice(&sum);
    }
    sums.truncate(width);
}

/// The order after which `normⁿ / n!`, a bound on the next term, is under a rounding error.
fn order(norm: f64) -> usize {
    let mut term = norm * norm / 2.0;
    for (n, reciprocal) in (3..=MOST_TERMS).zip(&RECIPROCALS[3..]) {
        term *= norm * reciprocal;
        if term < f64::EPSILON / 2.0 {
            return n - 1;
        }
    }
    MOST_TERMS
}
