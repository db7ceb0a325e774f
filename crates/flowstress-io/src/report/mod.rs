//! The pages and folders that a fit or a comparison leaves.
