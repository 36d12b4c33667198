//! Drawing: general charts, and an experiment's figures with their gallery.

mod axis;
mod chart;
mod export;
mod gallery;
mod style;

pub use axis::Axis;
pub use chart::{Chart, Curve, Panel, Trace};
pub use gallery::{legend, publish, series_curve};
pub use style::Style;
