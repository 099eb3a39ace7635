//! CoreHD's bound, with the states from which a better rule can take over.

use crate::distribution::Spectrum;
use crate::error::Result;
use crate::theory::process::checkpoints;
use crate::theory::process::driver::Run;
use crate::theory::process::hubs::{self, Process};
use crate::theory::process::solve::{self, FIRST_CUT};
use crate::theory::trimming::cascade::Rest;

/// Sizes are per node that has an edge.
pub(crate) struct CoreHd {
    /// Its time is the bound.
    pub run: Run,
    pub error: f64,
}

pub(crate) fn on_core(spectrum: &Spectrum, k: f64, core: &Rest) -> Result<CoreHd> {
    let process = Process { run: checkpoints::run, has_avalanches: true, first_cut: FIRST_CUT };
    let (launch, run) = hubs::solve(*spectrum, k, core, &process)?;
    Ok(CoreHd { error: solve::error_estimate(core, &launch, &run), run })
}
