//! The cells in the order in which a round takes them.

/// Up to this many cells are all kept in order. Of more, only those that hold nodes are looked at.
const FEW: usize = 600;

/// Those hold at least this share of the undecided nodes, and are sorted at least so many at a time.
const HELD: f64 = 1e-11;
const CHUNK: usize = 96;

/// The lowest key goes first.
pub(super) struct Queue {
    cells: Vec<usize>,
    /// Keys with their cells. The first `sorted` are in their final order.
    order: Vec<(f64, usize)>,
    sorted: usize,
}

impl Queue {
    /// Among equal keys, the earlier of these cells goes first at the start.
    pub fn new(cells: impl Iterator<Item = usize>) -> Self {
        let cells: Vec<_> = cells.collect();
        Self { order: cells.iter().map(|&cell| (0.0, cell)).collect(), cells, sorted: 0 }
    }

    /// Takes new keys, or the same ones again unless they `are_new`.
    pub fn rank(&mut self, nodes: &[f64], undecided: f64, are_new: bool, keys: &[f64]) {
        if self.cells.len() > FEW {
            let order = &mut self.order;
            let held = self.cells.iter().filter(|&&cell| nodes[cell] > HELD * undecided);
            order.clear();
            order.extend(held.map(|&cell| (keys[cell], cell)));
            self.sorted = 0;
        } else if are_new {
            let order = &mut self.order[..];
            if std::mem::replace(&mut self.sorted, order.len()) == 0 {
                order.sort_by(|a, b| keys[a.1].total_cmp(&keys[b.1]));
            }
            // From round to round the order changes little, so each cell is moved up by insertion.
            order.iter_mut().for_each(|entry| entry.0 = keys[entry.1]);
            let mut at = 0;
            while let Some(skipped) = order[at..].windows(2).position(|pair| pair[0].0 > pair[1].0)
            {
                at += skipped + 1;
                let (entry, mut place) = (order[at], at);
                while place > 0 && order[place - 1].0 > entry.0 {
                    order[place] = order[place - 1];
                    place -= 1;
                }
                order[place] = entry;
            }
        }
    }

    pub fn iter(&mut self) -> impl Iterator<Item = (f64, usize)> {
        (0..self.order.len()).map(|at| {
            if at == self.sorted {
                self.sort_more();
            }
            self.order[at]
        })
    }

    #[cold]
    fn sort_more(&mut self) {
        let by_key = |a: &(f64, usize), b: &(f64, usize)| a.0.total_cmp(&b.0).then(b.1.cmp(&a.1));
        let rest = &mut self.order[self.sorted..];
        let count = CHUNK.max(2 * self.sorted).min(rest.len());
        rest.select_nth_unstable_by(count - 1, by_key);
        rest[..count].sort_unstable_by(by_key);
        self.sorted += count;
    }
}
