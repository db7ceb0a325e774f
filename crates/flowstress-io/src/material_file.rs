//! Material and metal files.
