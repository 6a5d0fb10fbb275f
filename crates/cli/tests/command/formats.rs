//! Reports, exports and exit statuses.

use super::{Desk, assert_has};
use serde_json::{Value, json};

const ONE_MATCH: &str = "play det_lower_bound --player Lru --k 8 --rounds 4000";

#[test]
fn json_has_its_promised_keys() {
    let mut found: Value =
        serde_json::from_str(&Desk::new().out(&format!("{ONE_MATCH} --format json"))).unwrap();
    let series = found["results"][0]["series"].take();
    assert_eq!(
        series[6],
        json!({"rounds": 100, "online_cost": 100, "adversary_cost": 20, "ratio": 5.0})
    );
    let limit = found["results"][0]["limit"].take();
    assert_eq!(limit["estimate"], 8.0);
    assert!(
        (7.97..8.0).contains(&limit["low"].as_f64().unwrap())
            && limit["high"].as_f64().unwrap() < 8.03
    );
    let ratio = found["results"][0]["ratio"].take();
    assert!((ratio.as_f64().unwrap() - 4000.0 / 507.0).abs() < 1e-12);
    let expected = json!({
        "format": 1, "title": "No deterministic algorithm beats k", "seed": 1, "ok": true, "partial": false,
        "results": [{
            "player": "Lru", "adversary": "AdaptiveOffline(MissingPage)", "k": 8, "h": 8, "pages": 9,
            "params": {}, "rounds": 4000, "trials": 1, "series": null, "online_cost": 4000,
            "adversary_cost": 507, "ratio": null, "limit": null, "notes": [],
            "hits": 0, "hit_rate": 0.0, "optimum_hits": 3493, "optimum_hit_rate": 0.87325,
            "expected_cost": null, "expected_fraction": null,
            "claims": [
                {"claim": "at least k = 8", "verdict": "holds"},
                {"claim": "converges to k = 8", "verdict": "holds"},
            ],
        }],
    });
    assert_eq!(found, expected);
}

#[test]
fn every_format_gives_the_same_counts() {
    let desk = Desk::new();
    assert_has(
        &desk.out(ONE_MATCH),
        &["4,000      507  7.890", "│ k = 8", "adaptive-offline", "cold faults counted"],
    );
    assert_has(
        &desk.out(&format!("{ONE_MATCH} --format markdown")),
        &["| Lru | k = 8 | 4,000 | 4,000 | 507 | 7.890 |"],
    );
    let csv = desk.out(&format!("{ONE_MATCH} --format csv"));
    assert_has(
        &csv,
        &[
            "player,adversary,k,h,pages,rounds,trials,online_cost,adversary_cost,ratio,limit,",
            ",8,8,9,4000,1,4000,507,7.889",
        ],
    );
}

#[test]
fn steps_show_the_textbook_grid_for_every_player() {
    let squeezed = |text: String| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let moves = "request start 1 3 7 4 2 3 5 cache 1 1 1 1 1 2 2 2 2 2 2 7 7 7 7 7 \
                 3 3 3 3 3 3 3 3 4 4 4 4 4 4 4 5 evicts 2 1 4 fault · · ● · ● · ●";
    let optimum = "cache 1 1 1 7 7 7 7 7 2 2 2 2 2 2 2 5";
    assert_has(&squeezed(Desk::new().out("play by_hand --steps")), &[moves, optimum]);

    let grids = squeezed(Desk::new().out("play --requests ABACAB --k 2 --steps"));
    let of = |name, slots| format!("{name} round 1 2 3 4 5 6 request A B A C A B cache {slots}");
    assert_has(
        &grids,
        &[&of("Lru", "A A A A A A B B C C B"), &of("Fifo", "A A A C C B B B B A A")],
    );
    assert_eq!(grids.matches("The optimum round").count(), 1);
    let csv = Desk::new().out("play --requests ABCB --k 2 --player Mru --steps --format csv");
    assert_has(&csv, &["optimum,evicts,cache,player_evicts,player_cache\n", "fault,A,C B,B,A C\n"]);

    let sweep = Desk::new().out("play det_lower_bound --steps");
    assert_has(&sweep, &["first 40 rounds", " of 12 matches"]);
}

#[test]
fn steps_lead_up_to_an_illegal_move() {
    let run = Desk::new().run("play by_hand --player 'Moves([2, 2])' --steps");
    assert_eq!(run.status, 2);
    assert_has(&run.out, &["After 4 rounds", "Round 5 has an illegal move"]);
    assert_has(&run.err, &["in round 5", "evicts page 2"]);
}

#[test]
fn the_exit_status_tells_a_failed_claim_from_an_open_one_and_from_bad_input() {
    let desk = Desk::new();
    let failed =
        desk.run("play det_lower_bound --player Marking --adversary 'Oblivious(Uniform)' --k 4");
    assert_eq!(failed.status, 1);
    assert_has(&failed.out, &["✗ fails: at least k = 4", "the ratio is between"]);
    assert_has(&desk.out("play det_lower_bound --rounds 20"), &["? undecided", "raise `rounds`"]);
    for line in [
        "play gone.ron",
        "play det_lower_bound --k 0",
        "play det_lower_bound --threads 0",
        "play",
        "dance",
    ] {
        let run = desk.run(line);
        assert!(
            run.status == 2 && run.out.is_empty() && run.err.starts_with("error"),
            "{line}: {}",
            run.err
        );
    }
}

#[test]
fn every_report_fits_eighty_columns() {
    let desk = Desk::new();
    let mut lines =
        vec!["list".to_owned(), "play det_lower_bound --k 64,100000 --rounds 300000".to_owned()];
    for scenario in nemesis_scenarios::bundled() {
        lines.extend(
            ["", "--steps"]
                .map(|more| format!("play {} --rounds 2000 --trials 2 {more}", scenario.name)),
        );
    }
    for line in lines {
        let run = desk.run(&line);
        assert!(run.status < 2 && !run.out.is_empty(), "{line}: {}", run.err);
        assert_eq!(run.out.lines().find(|line| line.chars().count() > 80), None, "{line}");
    }
}

#[test]
fn colour_is_off_in_a_pipe_and_under_no_color() {
    let coloured = |variables: &[&str]| {
        let desk = Desk::new();
        let mut command = desk.command(&["play", "by_hand"]);
        command.env_remove("NO_COLOR").envs(variables.iter().map(|name| (name, "1")));
        command.output().unwrap().stdout.contains(&0x1b)
    };
    assert_eq!(
        [&[][..], &["CLICOLOR_FORCE"], &["CLICOLOR_FORCE", "NO_COLOR"]].map(coloured),
        [false, true, false]
    );
}

#[test]
fn users_text_stays_text() {
    let desk = Desk::new();
    desk.write("t.txt", "=SUM(A1)\n\x1b[31mred\n<b>|*x*\n");
    desk.write(
        "s.ron",
        r#"Paging(title: "\x1b]0;x\x07 <script>[a](b) \u{9b}", lesson: "- \u{202e}", k: 2, players: Lru, adversaries: Oblivious(Trace("t.txt")))"#,
    );
    let [table, json, csv, markdown] = ["table", "json", "csv", "markdown"].map(|format| {
        let mut command = desk.command(&["play", "s.ron", "--steps", "--format", format]);
        // With colour forced, nothing strips an escape sequence on its way out.
        String::from_utf8(
            command.env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR").output().unwrap().stdout,
        )
        .unwrap()
    });
    for text in [&table, &json, &csv, &markdown] {
        assert!(
            ["\x1b]", "\x1b[31mred", "\x07", "\u{9b}", "\u{202e}"]
                .iter()
                .all(|raw| !text.contains(raw)),
            "{text:?}"
        );
    }
    assert_eq!(
        serde_json::from_str::<Value>(&json).unwrap()["title"],
        "\x1b]0;x\x07 <script>[a](b) \u{9b}"
    );
    assert_has(&csv, &["1,'=SUM(A1),"]);
    assert_has(&markdown, &["&lt;script&gt;\\[a\\](b)", "\\- ", "&lt;b&gt;\\|\\*x\\*"]);
}
