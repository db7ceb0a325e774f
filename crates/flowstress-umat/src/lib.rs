//! The UMAT, VUMAT and C entry points to the stress update.
