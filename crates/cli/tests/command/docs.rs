//! Every example in the README and in `docs/` is run.
//!
//! - A block whose first line is a comment with a file's name, as `// mine.ron`, is that file.
//! - A `ron` block is played and must succeed, unless it has "mistake" in its first line.
//! - In a `console` block, each `$ ` line is run, and the lines under it must be in its output,
//!   in that order. `…` stands for lines that are left out.
//! - In an `sh` block, each `just` or `nemesis` line that needs no terminal must be accepted.

use super::Desk;
use std::path::{Path, PathBuf};

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

fn pages() -> Vec<PathBuf> {
    let docs = std::fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    docs.filter(|path| path.extension().is_some_and(|end| end == "md"))
        .chain([root().join("README.md")])
        .collect()
}

/// The arguments of a line that calls the command.
fn arguments(line: &str) -> Option<String> {
    let line = line.strip_prefix("just ").or(line.strip_prefix("nemesis "))?;
    let is_batch = ["play", "check", "new", "list", "solve"].contains(&line.split(' ').next()?);
    is_batch.then(|| line.replace("scenarios/", ""))
}

fn run_session(desk: &Desk, session: &str) {
    for step in format!("\n{session}").split("\n$ ").skip(1) {
        let (line, expected) = step.split_once('\n').unwrap_or((step, ""));
        let run = desk.run(&arguments(line).unwrap_or_else(|| panic!("cannot run {line}")));
        let output = run.out + run.err.as_str();
        let mut found = output.lines();
        for wanted in expected.lines().filter(|line| !matches!(line.trim(), "" | "…")) {
            assert!(found.any(|line| line == wanted), "{line}\nlacks: {wanted}\n{output}");
        }
    }
}

#[test]
fn every_example_in_the_docs_works() {
    for page in pages() {
        let (desk, text) = (Desk::new(), std::fs::read_to_string(&page).unwrap());
        for block in text.split("\n```").skip(1).step_by(2) {
            let (language, body) = block.split_once('\n').unwrap();
            let first = body.lines().next().unwrap();
            let comment = first.strip_prefix("// ").or(first.strip_prefix("# "));
            let name = comment
                .and_then(|text| text.split([' ', ',', ':']).next())
                .filter(|name| name.trim_end_matches('.').contains('.'));
            let name = name.unwrap_or("example.ron");
            match language {
                "console" => run_session(&desk, body),
                "sh" => {
                    for line in body.lines().filter_map(arguments) {
                        let run = desk.run(&line);
                        assert!(run.status < 2, "{}: {line}\n{}", page.display(), run.err);
                    }
                }
                _ => _ = desk.write(name, body),
            }
            if language == "ron" && !first.contains("mistake") {
                let report = desk.out(&format!("play {name}"));
                assert!(!report.contains("undecided"), "{}\n{report}", page.display());
            }
        }
    }
}

/// The anchor that GitHub gives a heading.
fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    words.chars().filter(|&sign| sign.is_alphanumeric() || sign == '-').collect()
}

#[test]
fn every_link_in_the_docs_leads_to_a_file_and_its_heading() {
    for page in pages() {
        for link in std::fs::read_to_string(&page).unwrap().split("](").skip(1) {
            let link = link.split(')').next().unwrap();
            let (file, part) = link.split_once('#').unwrap_or((link, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let has_part = || {
                let text = std::fs::read_to_string(&target).unwrap();
                text.lines().any(|line| line.starts_with('#') && anchor(line) == part)
            };
            let is_there = target.exists() && (part.is_empty() || has_part());
            assert!(link.contains("://") || is_there, "{}: {link}", page.display());
        }
    }
}

#[test]
fn the_docs_name_every_entry_of_the_catalogue() {
    let read = |page: &str| std::fs::read_to_string(root().join("docs").join(page)).unwrap();
    for section in nemesis_scenarios::catalogue(nemesis_games::GAMES) {
        let game = section.heading.split(' ').next().unwrap().to_lowercase();
        let text = read(&format!("{}.md", if game == "paging" { "reference" } else { &game }));
        for listing in section.listings {
            let is_named =
                ['`', '('].iter().any(|end| text.contains(&format!("`{}{end}", listing.name)));
            assert!(is_named, "{}: {}", section.heading, listing.name);
        }
    }
}
