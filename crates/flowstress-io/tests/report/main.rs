//! What people look at: curve files, and reports in a real browser.

mod curves;
