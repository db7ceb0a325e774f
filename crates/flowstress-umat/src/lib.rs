//! The stress update of flowstress for finite-element solvers: UMAT, VUMAT and a C interface.
//! `docs/user-material.md` says how to use them. No panic crosses any of them.

// Every entry point is handed raw arrays by another language.
#![allow(unsafe_code)]

mod c_interface;
mod components;
mod failure;
mod umat;
mod vumat;
