//! Standard problems.
