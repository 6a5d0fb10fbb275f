# `nemesis` commands run in the caller's folder, and get their arguments unsplit.
set positional-arguments

nemesis := "cargo run --release --locked --quiet --manifest-path " + quote(justfile_directory() / "Cargo.toml") + " --bin nemesis --"
pack := "--locked --manifest-path " + quote(justfile_directory() / "Cargo.toml") + " --profile pack --package nemesis-pack --example pack --features tools"
python := if os_family() == "windows" { "target/peer/Scripts/python" } else { "target/peer/bin/python" }

[private]
default:
    @just --list --unsorted

# Shows cargo's progress on the first build, which takes a few minutes.
[private]
built:
    @test -e target/release/nemesis -o -e target/release/nemesis.exe || cargo build --release --locked --bin nemesis

# Play a scenario, and judge its claims
[no-cd, no-exit-message]
play *args: built
    @{{ nemesis }} play "$@"

# Step through a scenario in the terminal
[no-cd, no-exit-message]
live *args: built
    @{{ nemesis }} live "$@"

# Find every problem in some scenarios
[no-cd, no-exit-message]
check *args: built
    @{{ nemesis }} check "$@"

# Write a scenario to start from
[no-cd, no-exit-message]
new *args: built
    @{{ nemesis }} new "$@"

# Show the players, strategies and bundled scenarios
[no-cd, no-exit-message]
list *args: built
    @{{ nemesis }} list "$@"

# Prove a player's exact ratio
[no-cd, no-exit-message]
solve *args: built
    @{{ nemesis }} solve "$@"

# Print a shell's completion script
[no-cd, no-exit-message]
completions *args: built
    @{{ nemesis }} completions "$@"

# Write target/web/nemesis.html, the classroom in one file, to open on these scenarios
[no-cd, no-exit-message]
web *scenarios:
    @if [ $# -gt 0 ]; then {{ quote(just_executable()) }} --justfile {{ quote(justfile()) }} check "$@"; fi
    @cargo run {{ pack }} -- "$@"

# Run the tests
test *args:
    cargo test --workspace --locked "$@"

# Check the formatting, the lints and the API docs
lint:
    cargo fmt --all --check
    cargo clippy --workspace --all-targets --all-features --locked -- -D warnings
    RUSTDOCFLAGS="-D warnings" cargo doc --workspace --no-deps --locked
    cargo fmt --manifest-path .ci/fuzz/Cargo.toml --check
    cargo clippy --manifest-path .ci/fuzz/Cargo.toml --locked --target-dir target -- -D warnings

# Run the lints and the unit tests, which takes under a minute on a warm build
check-quick:
    cargo fmt --all --check
    cargo clippy --workspace --all-targets --all-features --locked -- -D warnings
    cargo test --workspace --locked --lib --quiet

# Check every bundled claim on 30 other seeds
seeds:
    cargo test --workspace --locked --test suite thirty_other_seeds -- --ignored

# Test the HTML hand-out in Chromium
browser:
    cargo test --workspace --locked --test handouts -- --ignored

[private]
web-tools:
    @command -v npm > /dev/null || { echo "The page's checks need Node.js 20 or later, with npm." >&2; exit 2; }
    cd crates/web && npm ci --silent --ignore-scripts

# Lint the page's code and check its types
web-lint: web-tools
    cd crates/web && npm run --silent lint

# Test the page in Chromium and Firefox, against the command
web-test: web-tools (web justfile_directory() / "crates/web/browser/lecture/week_3.ron")
    mv target/web/nemesis.html target/web/lecture.html
    cargo run {{ pack }}
    cd crates/web && npm test --silent

# Measure how soon the page opens, steps and plays
web-bench: web-tools web
    cargo build --release --locked --bin nemesis
    node crates/web/browser/bench.js

# Take the README's screenshot of the page again
web-picture: web-tools web
    node crates/web/browser/picture.js

# Measure speed, memory and the solver's scale
bench:
    cargo bench --locked --workspace --bench speed --bench scale

# Time each reader, game and view at ten times its size (needs Python, and Linux or macOS)
bench-tenfold *cases:
    cargo build --release --locked --bin nemesis
    python3 bench/tenfold.py target/release/nemesis "$@"

# Find the largest k that the solver reaches in ten seconds
bench-largest:
    cargo bench --locked --workspace --bench scale -- --largest

# Solve the tables of docs/solver.md again
ratios:
    cargo run --release --locked -p nemesis-games --example ratios

# Draw the README's pictures again
pictures:
    {{ nemesis }} play det_lower_bound --svg docs/images/convergence.svg > /dev/null
    cargo run --release --locked -p nemesis-live --example picture

# Install libCacheSim under target/, and time it against Nemesis
bench-peer:
    cargo build --release --locked --bin nemesis
    python3 -m venv target/peer
    {{ python }} -m pip install --quiet --requirement bench/requirements.txt
    {{ python }} bench/peer.py target/release/nemesis

# Fuzz a reader (pattern, formula, requests, trace, table, scenario), or small games (game)
fuzz reader seconds="180":
    cargo fuzz --version || cargo install cargo-fuzz --locked
    mkdir -p .ci/fuzz/corpus/{{ reader }}
    cargo fuzz run --fuzz-dir .ci/fuzz --sanitizer none {{ reader }} .ci/fuzz/corpus/{{ reader }} scenarios -- -dict=.ci/fuzz/words.dict -max_len=2000 -timeout=10 -max_total_time={{ seconds }}
