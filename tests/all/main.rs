//! End-to-end tests of the binary and the public library, linked as one program to build quickly.

mod formats;
mod transducer;
