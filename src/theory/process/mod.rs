//! The removal process: its drift and state, the driver and its solvers, hubs, and trajectories.

pub(super) mod branch_pivot;
pub(super) mod checkpoints;
pub mod closed_form;
pub(super) mod cluster_pivot;
pub(super) mod cover;
pub mod drift;
pub(super) mod driver;
pub(super) mod handover;
pub(super) mod hubs;
pub(super) mod moves;
pub(super) mod ode;
pub(super) mod outcome;
pub(super) mod series;
pub(super) mod solve;
pub(super) mod state;
mod taylor;
pub(super) mod trajectory;
