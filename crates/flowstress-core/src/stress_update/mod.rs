//! The three-dimensional stress update, for finite-element solvers.
