//! The `vollkosten` program: arguments in, a summary and an exit code out.

mod allocator;
mod arguments;
mod watch;

use std::io::{self, IsTerminal, Write};
use std::path::Path;
use std::process::ExitCode;
use std::{env, panic};

use arguments::{Arguments, Command};
use clap::{CommandFactory, Parser};
use vollkosten::{Error, Options, Summary};

const SOME_FAILED: u8 = 1;
const COULD_NOT_RUN: u8 = 2;

fn main() -> ExitCode {
    // The library turns the panics that it expects into findings; their traces would only alarm.
    if env::var_os("RUST_BACKTRACE").is_none() {
        panic::set_hook(Box::new(|_| ()));
    }
    let command = Arguments::parse().command;
    let is_double_click = command.is_none();
    let code = panic::catch_unwind(|| command.map_or_else(run_beside_program, execute))
        .unwrap_or_else(|_| {
            _ = writeln!(
                io::stderr(),
                "Interner Fehler. Bitte mit RUST_BACKTRACE=1 wiederholen und die Ausgabe melden."
            );
            COULD_NOT_RUN
        });
    // Windows closes the window of a double-clicked program as soon as it ends.
    if cfg!(windows) && is_double_click && io::stdin().is_terminal() && io::stdout().is_terminal() {
        _ = writeln!(io::stdout(), "\nZum Schließen die Eingabetaste drücken.");
        _ = io::stdin().read_line(&mut String::new());
    }
    ExitCode::from(code)
}

fn execute(command: Command) -> u8 {
    match command {
        Command::Run { calculation, output, no_letters, compare, templates, jobs } => {
            let mut options = calculation.into_options();
            (options.output, options.letters, options.templates, options.jobs) =
                (output, !no_letters, templates.folder, jobs);
            options.compare = compare;
            tell(vollkosten::run(&options))
        }
        Command::Check { calculation, all, templates } => {
            let mut options = calculation.into_options();
            (options.each_finding, options.templates) = (all, templates.folder);
            tell(vollkosten::check(&options))
        }
        Command::Explain { id, calculation, option, short } => {
            let mut options = calculation.into_options();
            options.option = option;
            options.short = short;
            tell(vollkosten::explain(&id, &options))
        }
        Command::Preview { id, calculation, output, templates, watch } => {
            let mut options = calculation.into_options();
            options.templates = templates.folder;
            let preview = || tell(vollkosten::preview(&id, &options, &output));
            if watch { watch::forever(&options, preview) } else { preview() }
        }
        Command::Init { dir, sample } => tell(vollkosten::init(&dir, sample)),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "vollkosten", &mut script);
            _ = io::stdout().write_all(&script);
            0
        }
    }
}

/// A double click on macOS starts in the home folder, not in the program's.
fn run_beside_program() -> u8 {
    let mut options = Options::default();
    options.progress = true;
    let program = env::current_exe().unwrap_or_default();
    if let Some(folder) = program
        .parent()
        .filter(|folder| !Path::new("input").exists() && folder.join("input").is_dir())
    {
        (options.input, options.output) = (folder.join("input"), folder.join("output"));
    }
    tell(vollkosten::run(&options))
}

/// Prints the result and returns the exit code. A closed pipe is no error.
fn tell(result: Result<Summary, Error>) -> u8 {
    match result {
        Ok(summary) => {
            _ = write!(io::stdout(), "{summary}");
            if summary.is_complete() { 0 } else { SOME_FAILED }
        }
        Err(error) => {
            _ = writeln!(io::stderr(), "{error}");
            COULD_NOT_RUN
        }
    }
}
