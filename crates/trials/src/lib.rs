//! The trials of an experiment, and the series that compete in them.
//!
//! This is the part of the harness that runs once a trial, and so the part that is compiled with
//! optimisation. It is not published and is no stable interface.

pub mod independent;
pub mod job;
pub mod point;
pub mod record;
pub mod reply;
pub mod series;
pub mod trial;
