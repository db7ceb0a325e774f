//! Load histories from tables.
