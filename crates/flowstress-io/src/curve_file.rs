//! Simulated curves as CSV, SVG and PNG.
