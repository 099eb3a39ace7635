//! Compensated summation.

/// A running sum whose rounding error does not grow with the number of terms (Knuth's two-sum).
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Sum {
    high: f64,
    low: f64,
}

impl Sum {
    pub fn new(value: f64) -> Self {
        Self { high: value, low: 0.0 }
    }

    pub fn of(terms: impl IntoIterator<Item = f64>) -> f64 {
        let mut sum = Self::default();
        terms.into_iter().for_each(|term| sum.add(term));
        sum.value()
    }

    pub fn add(&mut self, term: f64) {
        let high = self.high + term;
        let taken = high - self.high;
        self.low += (self.high - (high - taken)) + (term - taken);
        self.high = high;
    }

    pub fn value(self) -> f64 {
        self.high + self.low
    }
}
