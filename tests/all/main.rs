//! End-to-end tests of the binary and the public library, linked as one program to build quickly.

mod analogy;
mod cluster;
mod commands;
mod corrections;
mod examples;
mod formats;
mod lexemes;
mod library;
mod live;
mod manual;
mod operator_twins;
mod oracle;
mod paper;
mod plain;
mod regrouping;
mod research;
mod scoring;
mod service;
mod store;
mod stream;
mod support;
mod tagger;
mod transducer;
mod twins;
mod watch;
