//! Every native integration test, in one binary so that it links once.

mod action_graphs;
mod bad_input;
mod brute_force;
mod cases;
mod command_line;
mod feedback;
mod figures;
mod import;
mod long_runs;
mod settings;
mod support;
mod view;
