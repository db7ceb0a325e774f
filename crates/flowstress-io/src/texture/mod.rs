//! Orientation files and their figures.
