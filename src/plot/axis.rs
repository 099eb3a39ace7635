//! The range and labels of one axis.

pub(super) const TICKS: usize = 11;

/// Values are divided by a power of ten before plotters sees them: it hangs on extreme ranges.
pub(super) struct Axis {
    power: i32,
    /// Whether all its values are whole numbers, as those of `k` are.
    is_whole: bool,
    /// Whether plotters sees their logarithms.
    is_log: bool,
    pub range: std::ops::Range<f64>,
}

impl Axis {
    /// An axis that holds `values`, with a margin so that no curve runs along the frame.
    pub fn holding(values: impl Iterator<Item = f64>) -> Self {
        let (low, high) =
            values.fold((f64::MAX, f64::MIN), |(low, high), x| (low.min(x), high.max(x)));
        let size = low.abs().max(high.abs());
        let (low, high) = match high - low {
            _ if low > high || size < 1e-290 => (0.0, 1.0),
            span if span <= 1e-9 * size => (low - size / 10.0, high + size / 10.0),
            _ => (low, high),
        };
        let power = low.abs().max(high.abs()).log10().floor() as i32;
        let power = if (-3..6).contains(&power) { 0 } else { power };
        let (margin, unit) = ((high - low) * 0.025, 10f64.powi(power));
        Self {
            power,
            is_whole: false,
            is_log: false,
            range: (low - margin) / unit..(high + margin) / unit,
        }
    }

    /// The same on a logarithmic scale, for values above 0. Its ticks are the powers of ten.
    pub fn logarithmic(values: impl Iterator<Item = f64>) -> Self {
        let logs = values.filter(|&value| value > 0.0).map(f64::log10);
        Self { is_whole: true, is_log: true, ..Self::holding(logs) }
    }

    /// With ticks at whole numbers only, if that is what the `values` are.
    pub fn counting(self, mut values: impl Iterator<Item = f64>) -> Self {
        let is_whole = |value: f64| value.fract() == 0.0;
        let is_whole =
            self.power == 0 && values.next().is_some_and(is_whole) && values.all(is_whole);
        Self { is_whole, ..self }
    }

    /// How many ticks to ask for. No more than there are whole numbers leaves no room between them.
    pub fn ticks(&self) -> usize {
        // Long labels need more room.
        let most = if self.tick(self.range.end, TICKS).len() > 5 { TICKS / 2 + 1 } else { TICKS };
        let wholes = (self.range.end.floor() - self.range.start.ceil() + 1.0) as usize;
        if self.is_whole { most.min(wholes) } else { most }
    }

    pub fn scaled(&self, value: f64) -> f64 {
        if self.is_log {
            value.log10().max(self.range.start)
        } else {
            value / 10f64.powi(self.power)
        }
    }

    pub fn name(&self, label: &str) -> String {
        if self.power == 0 {
            label.into()
        } else {
            format!("{label}, in units of 1e{}", self.power)
        }
    }

    /// Ticks are 1, 2 or 5 times a power of ten apart, and no closer than `span / ticks`.
    pub fn tick(&self, value: f64, ticks: usize) -> String {
        if self.is_log {
            let power = value.round() as i32;
            return if power < -3 { format!("1e{power}") } else { 10f64.powi(power).to_string() };
        }
        let closest = (self.range.end - self.range.start) / ticks as f64;
        let decimals =
            if self.is_whole { 0 } else { (-(2.0 * closest).log10().floor()).max(0.0) as usize };
        // Adding 0.0 turns a rounded −0 into 0.
        let shift = 10f64.powi(decimals as i32);
        format!("{:.decimals$}", (value * shift).round() / shift + 0.0)
    }
}
