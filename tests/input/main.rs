//! Reading files: every kind in every form, and every way of going wrong.
#![cfg(feature = "input")]

#[path = "../common/mod.rs"]
mod common;
mod errors;
mod formats;
mod forms;
mod guesses;
mod layouts;
mod options;
mod samples;
mod tables;

use corehd::input::{Error, Reader, Reading};

/// The nodes, the sum of the degrees and the top degree.
fn summary(reading: &Reading) -> [u64; 3] {
    let (nodes, degrees) = (reading.nodes().unwrap(), reading.degrees());
    [nodes, (degrees.mean_degree() * nodes as f64).round() as u64, degrees.max_degree().unwrap()]
}

fn read(text: impl AsRef<[u8]>) -> Result<Reading, Error> {
    Reader::new().read(text.as_ref())
}
