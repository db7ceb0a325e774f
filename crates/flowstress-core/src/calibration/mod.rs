//! Fitting models to tests, scoring them and comparing them.
