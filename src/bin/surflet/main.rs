//! `surflet`: bakes recipes to images, heightmaps and volumes.

mod arguments;
mod bake;
mod check;
mod images;
mod near_file;
mod numbers;
mod recipe_text;
mod shader;
mod sidecar;

use arguments::{Arguments, Command};
use clap::Parser;
use std::io::Write;
use std::process::ExitCode;

type Failure = Box<dyn std::error::Error + Send + Sync>;

fn main() -> ExitCode {
    let result = match Arguments::parse().command {
        Command::Bake(options) => bake::bake(&options),
        Command::Check(recipe) => check::check(&recipe),
        Command::Shader(options) => shader::print(&options),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            eprintln!("surflet: {failure}");
            ExitCode::FAILURE
        }
    }
}

/// Reports something that is allowed, but is probably a mistake.
fn warn(message: &str) {
    // A closed standard error must not stop the work.
    let _ = writeln!(std::io::stderr(), "surflet: warning: {message}");
}
