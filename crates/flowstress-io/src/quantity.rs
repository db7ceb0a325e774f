//! Numbers with units, as users type them.
