//! From laboratory files to tests.
