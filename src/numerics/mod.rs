//! Numerical tools that know nothing of graphs. There is one of each kind, or a reason for a second.
//!
//! | To | Use | Why one cannot serve |
//! |---|---|---|
//! | find a zero | [`zero::newton`]; [`zero::bisect`] | The second needs no slope, and takes whole numbers. |
//! | find the *first* zero | [`polynomial::first_zero`]; [`events`] | One has a bound on the curvature, and the other only a solver's steps. |
//! | optimise in one variable | [`minimum::refine`]; [`minimum::among_wholes`] | Parabolas need points between whole numbers. |
//! | optimise in several | [`climb`]; [`box_qp`] | The second has an exact Hessian, and walls. |
//! | step a nonlinear system | [`stepper`], with [`events`] | |
//! | thin | [`binomial`]; [`table`] | The second repeats small steps on one table, so it is banded and has a transpose. |
//! | sum | [`sum`]; [`quadrature`] | The second skips most terms of a long, smooth run. |

pub(crate) mod binomial;
pub(crate) mod box_qp;
pub(crate) mod climb;
pub(crate) mod events;
pub(crate) mod minimum;
pub(crate) mod polynomial;
pub(crate) mod quadrature;
pub(crate) mod stepper;
pub(crate) mod sum;
pub(crate) mod table;
pub(crate) mod zero;
