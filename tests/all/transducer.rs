//! The neural transducer.
