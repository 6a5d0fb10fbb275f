//! `--proof`, `--svg` and `--html`.

use crate::output::{self, Destination, Format};
use anstream::adapter::strip_str;
use nemesis_engine::ledger::Proof;
use nemesis_games::GAMES;
use nemesis_matches::results::Results;
use nemesis_report as report;
use nemesis_scenarios::{Scenario, handout};
use nemesis_syntax::Error;
use std::path::{Path, PathBuf};

#[derive(clap::Args)]
#[group(id = "handouts")]
pub struct Args {
    #[arg(long, value_name = "NAME", require_equals = true, help = proof_help())]
    proof: Option<Option<String>>,
    /// Write the plots as a slide
    #[arg(long, value_name = "FILE")]
    svg: Option<Box<Path>>,
    /// Write one offline page with the plots, claims, proofs and a replay
    #[arg(long, value_name = "FILE")]
    html: Option<Box<Path>>,
}

/// The proofs of every game.
pub fn all_proofs() -> impl Iterator<Item = &'static Proof> {
    GAMES.iter().flat_map(|game| game.proofs())
}

fn proof_help() -> String {
    let names: Vec<_> = all_proofs().map(|proof| proof.name).collect();
    format!("Check the proofs that fit, or one of: {}", names.join(", "))
}

/// What was asked for, checked before the run.
pub struct Handouts {
    /// The format of the results that the ledgers follow, if they are to be printed.
    ledgers: Option<Format>,
    forced: Option<Proof>,
    svg: Option<Destination>,
    html: Option<Destination>,
}

impl Args {
    /// Where a lesson's hand-out goes, if it is asked for.
    pub fn of_lesson(&self) -> Result<Option<Destination>, Error> {
        if self.proof.is_some() || self.svg.is_some() {
            return Err(crate::lessons::refusal("--proof or --svg"));
        }
        self.html.as_deref().map(|path| HTML.check(path)).transpose()
    }

    pub fn prepare(&self, scenario: &Scenario, format: Format) -> Result<Handouts, Error> {
        let name = self.proof.as_ref().and_then(Option::as_deref);
        let forced = name.map(|name| handout::find_proof(GAMES, scenario, name)).transpose()?;
        let svg = self.svg.as_deref().map(|path| SVG.check(path)).transpose()?;
        let html = self.html.as_deref().map(|path| HTML.check(path)).transpose()?;
        if let (Some(svg), Some(html)) = (&self.svg, &self.html)
            && resolved(svg) == resolved(html)
        {
            let message = format!("--svg and --html both name `{}`", html.display());
            return Err(Error::new(message, "give each its own file"));
        }
        Ok(Handouts { ledgers: self.proof.is_some().then_some(format), forced, svg, html })
    }
}

/// A kind of hand-out.
struct Kind {
    name: &'static str,
    extension: &'static str,
    /// What such a file has near its start.
    mark: &'static str,
}

const SVG: Kind = Kind { name: "SVG", extension: "svg", mark: "<svg" };
const HTML: Kind = Kind { name: "HTML", extension: "html", mark: "<!DOCTYPE html>" };

impl Kind {
    fn check(&self, path: &Path) -> Result<Destination, Error> {
        let extension = path.extension().unwrap_or_default().to_string_lossy().to_lowercase();
        let is_own = extension == self.extension;
        if !is_own && ["svg", "html", "png", "jpg", "jpeg", "pdf"].contains(&extension.as_str()) {
            let message =
                format!("--{} writes {}, and no .{extension} file", self.extension, self.name);
            let name = path.with_extension(self.extension);
            return Err(Error::new(message, format!("name it `{}`", name.display())));
        }
        Destination::check_replacing(path, self.name, |start| is_own || start.contains(self.mark))
    }
}

/// The one spelling of a file's path, whether the file exists yet or not.
fn resolved(path: &Path) -> PathBuf {
    let in_folder = || {
        let path = std::path::absolute(path).ok()?;
        Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
    };
    path.canonicalize().ok().or_else(in_folder).unwrap_or(path.into())
}

impl Handouts {
    pub fn deliver(&self, scenario: &Scenario, results: &Results) -> Result<(), Error> {
        if let Some(file) = &self.svg {
            file.write(report::svg::svg(results).as_bytes())?;
        }
        if self.ledgers.is_none() && self.html.is_none() {
            return Ok(());
        }
        let proofs = handout::proofs(scenario, self.forced)?;
        if let Some(format) = self.ledgers {
            show(&report::ledger::ledgers(&proofs, results), format)?;
        }
        if let Some(file) = &self.html {
            let replays = handout::replays(scenario)?;
            file.write(report::html::html(results, &proofs, &replays).as_bytes())?;
        }
        Ok(())
    }
}

/// Prints the ledgers after the results, in a way that leaves standard output valid.
fn show(ledgers: &str, format: Format) -> Result<(), Error> {
    match format {
        Format::Table => output::print(&format!("\n{ledgers}")),
        Format::Markdown => {
            // Nothing in an indented block is markup, and no text can end one.
            let block = strip_str(ledgers).to_string().replace('\n', "\n    ");
            output::print(&format!("\n## Proofs\n\n    {}\n", block.trim_end()))
        }
        Format::Json | Format::Csv => {
            output::say(ledgers.trim_end());
            Ok(())
        }
    }
}
