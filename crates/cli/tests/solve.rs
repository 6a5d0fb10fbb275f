//! `nemesis solve`, as a user runs it.

use serde_json::{Value, json};
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};
use tempfile::TempDir;

const LRU: &str = "
    fn init(game) { this.order = []; }
    fn evict(game, page) { this.order.shift() }
    fn on_request(game, page, hit) {
        if hit { this.order.remove(this.order.index_of(page)); }
        this.order.push(page);
    }";

const FILES: [(&str, &str); 13] = [
    (
        "early.rhai",
        "fn init(game) { this.place = game.random(0, game.k - 1); }
         fn evict(game, page) {
             let victim = game.cache[this.place];
             this.place = game.random(0, game.k - 1);
             victim
         }",
    ),
    (
        "early_server.rhai",
        "fn init(game) { this.place = game.random(0, game.k - 1); }
         fn serve(game, point) {
             let sent = game.servers[this.place];
             this.place = game.random(0, game.k - 1);
             sent
         }",
    ),
    ("fair.rhai", "fn evict(game, page) { game.cache[if game.chance(0.5) { 0 } else { 1 }] }"),
    (
        "stamps.rhai",
        "fn init(game) { this.clock = 0; this.at = table(); }
         fn on_request(game, page, hit) { this.clock += 1; this.at[page] = this.clock; }
         fn evict(game, page) {
             game.cache[if this.at[game.cache[0]] < this.at[game.cache[1]] { 0 } else { 1 }]
         }",
    ),
    ("endless.rhai", "fn evict(game, page) { if game.k > 2 { print(1); } game.pick(game.cache) }"),
    (
        "skier.ron",
        r#"Ski(price: 4, params: {"d": [2, 4], "t": [1, 9]}, players: BuyOn("d"),
               adversaries: Oblivious(Season("t")))"#,
    ),
    ("lru.rhai", LRU),
    ("lowest.rhai", "fn evict(game, page) { game.cache[0] }"),
    ("wrong.rhai", "fn evict(game, page) { 1 }"),
    (
        "counter.rhai",
        "fn init(game) { this.faults = 0; }
         fn evict(game, page) { this.faults += 1; game.cache[this.faults % game.k] }",
    ),
    ("rooms.txt", "hall kitchen\nkitchen garden\ngarden shed\n"),
    ("ring.txt", "0 10\n10 20\n20 30\n30 0\n"),
    ("site.txt", "a.html b.html\nb.html c.html\n"),
];

struct Desk(TempDir);

impl Desk {
    fn new() -> Self {
        let folder = TempDir::new().unwrap();
        std::fs::create_dir(folder.path().join("out")).unwrap();
        for (name, text) in FILES {
            std::fs::write(folder.path().join(name), text).unwrap();
        }
        Self(folder)
    }

    /// The exit status, standard output and standard error.
    fn run(&self, line: &str) -> (i32, String, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_nemesis"));
        let output = command.args(line.split(' ')).current_dir(&self.0).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
    }

    fn results(&self, line: &str) -> Vec<Value> {
        let (status, out, err) = self.run(&format!("{line} --format json"));
        assert_eq!(status, 0, "{line}: {err}");
        let document: Value = serde_json::from_str(&out).unwrap();
        assert_eq!(document["format"], 1);
        document["results"].as_array().unwrap().clone()
    }

    fn ratios(&self, line: &str) -> Vec<String> {
        let ratio = |result: &Value| result["ratio"].as_str().unwrap().to_owned();
        self.results(line).iter().map(ratio).collect()
    }
}

#[test]
fn the_json_says_what_was_solved() {
    let result = &Desk::new().results("solve marking --k 3 --pages 5")[0];
    let fields = ["player", "k", "h", "pages", "graph", "ratio"].map(|field| result[field].clone());
    assert_eq!(json!(fields), json!(["Marking", 3, 3, 5, "complete", "8/3"]));
    assert!(result.get("at_least").is_none());
    let asked = |line: &str| {
        let result = &Desk::new().results(line)[0];
        json!(["pages", "against", "versus", "epsilon"].map(|field| result[field].clone()))
    };
    assert_eq!(asked("solve Lru --k 2 --versus Fifo"), json!(["any", "oblivious", "Fifo", null]));
    assert_eq!(asked("solve Lru --k 2 --epsilon 0.4"), json!([3, "oblivious", null, "2/5"]));
    let online = "solve Random --k 2 --against adaptive-online";
    assert_eq!(asked(online), json!([3, "adaptive-online", null, null]));
    let random = &Desk::new().results("solve Random --k 2")[0];
    assert_eq!((&random["ratio"], &random["at_most"]), (&Value::Null, &json!("2")));
}

#[test]
fn each_flag_changes_the_game() {
    let desk = Desk::new();
    assert_eq!(desk.ratios("solve Marking --k 2..4"), ["3/2", "11/6", "25/12"]);
    assert_eq!(desk.ratios("solve Marking --k 2,3 --pages k+2"), ["2", "8/3"]);
    assert_eq!(desk.ratios("solve Lru --k 3,5 --h k-1"), ["3/2", "5/2"]);
    assert_eq!(desk.ratios("solve Fifo --k 4 --graph path"), ["5/2"]);
    assert_eq!(desk.ratios("solve Best --k 3,7 --graph cycle"), ["2", "3"]);
    assert_eq!(desk.ratios("solve Best --k 3 --graph ring.txt"), ["2"]);
    assert_eq!(desk.ratios("solve Marking --k 2,3 --pages any"), ["2", "8/3"]);
    assert_eq!(desk.ratios("solve Random --k 2,3 --against adaptive-offline"), ["3", "11/2"]);
    assert_eq!(desk.ratios("solve Lru --k 2,3 --epsilon 1/(k+1)"), ["3/2", "11/6"]);
    assert_eq!(desk.ratios("solve Lru --k 4,5 --versus Fifo --h 3"), ["2", "1"]);
    assert_eq!(desk.ratios("solve Fifo --k 2 --versus lru.rhai --pages 4"), ["2"]);
    assert_eq!(desk.ratios("solve three_adversaries --k 2 --player Marking"), ["3/2", "2", "2"]);
}

#[test]
fn belady_s_anomaly_is_found_and_its_witness_plays() {
    let desk = Desk::new();
    desk.results("solve Fifo --k 4 --versus Fifo --h 3 --witness anomaly.ron");
    let played = desk.results("play anomaly.ron");
    assert!(played.iter().all(|it| it["claims"][0]["verdict"] == "holds"));
    let faults =
        |k| played.iter().find(|it| it["k"] == k).unwrap()["online_cost"].as_f64().unwrap();
    assert!(faults(4) > 1.95 * faults(3));
}

#[test]
fn a_class_can_read_the_worst_cycle_and_the_potential() {
    let shows = |question: &str, lines: &[&str]| {
        let (_, out, _) = Desk::new().run(&format!("solve {question}"));
        let words = out.split_whitespace().collect::<Vec<_>>().join(" ");
        lines.iter().for_each(|line| assert!(words.contains(line), "{line}: {out}"));
    };
    shows("Lru --k 2 --potential", &["2 1 1 2 1 2 3", "1 1 2 2 and one of 1 3"]);
    shows("Fifo --k 3 --pages any --potential", &["1 1 2 3 2 3 4", "2 1 2 3 3 4 5"]);
    shows("Fifo --k 4 --versus Fifo --h 3", &["Fifo with 3 holds", "Belady's anomaly"]);
    shows("ski_coins --set B=4 --player BreakEven", &["snow^4 One game costs the player 7"]);
    shows("OneBitLru --k 2 --pages 4 --epsilon 0.3", &["is about 1.610 Exactly 19719457"]);
}

#[test]
fn a_refused_question_of_a_scenario_is_named() {
    let (desk, line) = (Desk::new(), "solve ski_coins --set B=4,2000 --player Karlin");
    assert!(desk.run(line).1.contains("No answer for Karlin (oblivious, B = 2000):"));
    let document: Value =
        serde_json::from_str(&desk.run(&format!("{line} --format json")).1).unwrap();
    let refused = &document["refused"][0];
    assert_eq!(json!([refused["player"], refused["point"]]), json!(["Karlin", {"B": 2000}]));
}

#[test]
fn best_is_solved_within_the_limits_and_not_to_set_a_scenario_up() {
    let desk = Desk::new();
    for question in ["Best --set B=1000000", "servers_line --k 3 --player Best"] {
        let result = &desk.results(&format!("solve {question} --budget 10"))[0];
        assert!(result["ratio"].is_null() && result["states"].as_u64() < Some(100), "{result}");
    }
}

#[test]
fn a_search_that_runs_out_of_time_says_so_and_gives_no_ratio() {
    let (status, out, _) = Desk::new().run("solve Clock --k 40 --time 0.2");
    assert_eq!(status, 0);
    assert!(out.contains("not solved") && out.contains("limit of 0.2 s"), "{out}");
}

#[test]
fn the_time_limit_covers_the_set_up_of_every_game() {
    for question in [
        "Karlin --set B=1000 --against adaptive-online",
        "Harmonic --k 3 --set metric=Line([0,7,19,33,50]) --against adaptive-offline",
        "Best --k 150 --graph cycle",
    ] {
        let (status, out, _) = Desk::new().run(&format!("solve {question} --time 0.05"));
        assert!(status == 0 && out.contains("limit of 0.05 s"), "{question}: {out}");
    }
}

#[test]
fn every_report_fits_eighty_columns() {
    for question in [
        "Lru --k 60",
        "Best --k 30",
        "Marking --k 9 --pages 11",
        "Arc --k 2 --pages any",
        "Sieve --k 2,3 --graph star",
        "Random --k 4",
        "Random --k 30 --against adaptive-offline",
        "Fifo --k 3 --epsilon 0.3",
        "Clock --k 3 --versus Fwf",
        "lru.rhai --k 3 --graph rooms.txt",
        "three_adversaries --k 2",
    ] {
        let (status, out, err) = Desk::new().run(&format!("solve {question} --potential"));
        assert_eq!(status, 0, "{question}: {err}");
        assert!(out.lines().all(|line| line.chars().count() <= 80), "{out}");
    }
}

#[test]
fn a_script_is_solved_like_any_player() {
    let desk = Desk::new();
    assert_eq!(desk.ratios("solve lru.rhai --k 2,3,4"), ["2", "3", "4"]);
    assert_eq!(desk.ratios("solve lru.rhai --k 3 --graph rooms.txt"), ["1"]);
    assert_eq!(desk.ratios("solve lowest.rhai --k 3"), ["unbounded"]);
}

#[test]
fn a_witness_plays_within_two_percent_of_its_ratio_and_its_claim_holds() {
    let desk = Desk::new();
    for (question, ratio) in [
        ("Marking --k 3 --pages 5", Some(8.0 / 3.0)),
        ("ColdClock --k 3 --pages 6", Some(5.0)),
        ("Fifo --k 5 --h 3", Some(5.0 / 3.0)),
        ("Far --k 4 --graph cycle", Some(3.0)),
        ("Fifo --k 3 --graph rooms.txt", Some(2.0)),
        ("lru.rhai --k 3 --graph ring.txt", Some(3.0)),
        ("Fifo --k 14 --budget 2000", Some(14.0)),
        ("ColdClock --k 3 --pages any", Some(5.0)),
        ("Arc --k 2 --pages any", Some(3.0)),
        ("Random --k 2", Some(2.0)),
        ("Random --k 3 --against adaptive-offline", Some(5.5)),
        ("Random --k 3 --against adaptive-online --pages any", Some(3.0)),
        ("Equitable --k 3 --against adaptive-online", Some(3.0)),
        ("Lru --k 3 --epsilon 1/3", Some(2.5)),
        ("Best --k 4 --graph cycle", Some(3.0)),
        ("Fifo --k 2 --graph site.txt", Some(1.5)),
        ("Karlin --set B=4", Some(256.0 / 175.0)),
        ("ski_lower_bound --set B=5 --player BreakEven", Some(1.8)),
        ("servers_line --k 2", Some(2.0)),
        ("Balance --k 2 --set metric=Line([0,1,3]) --against adaptive-offline", Some(2.0)),
        ("diffuse_worst --player Lru --set epsilon=0.4", Some(8.0 / 3.0)),
        ("three_adversaries --k 3 --player Marking --against oblivious", Some(11.0 / 6.0)),
        ("servers_greedy_killer --player Greedy", None),
        ("Rent --set B=3", None),
        ("Sieve --k 4", None),
        ("lowest.rhai --k 2", None),
    ] {
        desk.results(&format!("solve {question} --witness out/worst.ron"));
        let played = &desk.results("play out/worst.ron")[0];
        assert_eq!(played["claims"][0]["verdict"], "holds", "{question}");
        let plain = played["ratio"].as_f64().unwrap();
        assert!(ratio.map_or(plain > 100.0, |it| (plain / it - 1.0).abs() < 0.02), "{question}");
    }
}

#[test]
fn the_bundled_worst_case_of_marking_is_the_solvers_witness() {
    let desk = Desk::new();
    let solved = &desk.results("solve Marking --k 3 --pages 5")[0];
    assert_eq!(desk.run("new copy.ron --from marking_worst_case").0, 0);
    let bundled = std::fs::read_to_string(desk.0.path().join("copy.ron")).unwrap();
    assert!(bundled.contains(solved["witness"].as_str().unwrap()));
}

#[test]
fn the_report_uses_the_graphs_own_names_and_shows_the_potential() {
    let (status, out, err) = Desk::new().run("solve Lru --k 3 --graph rooms.txt --potential");
    assert_eq!((status, err.as_str()), (0, ""));
    for part in ["exactly 1", "(hall kitchen garden shed garden kitchen)^N", "Φ", "last request"] {
        assert!(out.contains(part), "{part}: {out}");
    }
}

#[test]
fn a_script_with_a_growing_counter_is_told_so_and_gets_no_ratio() {
    let desk = Desk::new();
    let result = &desk.results("solve counter.rhai --k 2 --budget 50000")[0];
    assert_eq!((&result["ratio"], result.get("at_least")), (&Value::Null, Some(&Value::Null)));
    let (_, out, _) = desk.run("solve counter.rhai --k 2 --budget 50000");
    assert!(out.split_whitespace().collect::<Vec<_>>().join(" ").contains("no finite state space"));
    let (_, out, _) = desk.run("solve stamps.rhai --k 2 --budget 20000");
    assert!(out.contains("`this.clock` keeps growing") && !out.contains("--time"), "{out}");
}

#[test]
fn a_scenarios_epsilon_is_solved_and_not_only_shown() {
    let desk = Desk::new();
    assert_eq!(desk.ratios("solve diffuse_worst"), ["11/6", "5/2", "3", "11/6", "3", "3"]);
    let first = &desk.results("solve diffuse")[0];
    assert_eq!(json!([first["epsilon"], first["ratio"]]), json!(["1/9", "761/280"]));
}

#[test]
fn a_label_shows_the_swept_values_that_the_question_has_and_no_others() {
    let desk = Desk::new();
    let (_, out, _) = desk.run("solve skier.ron");
    assert!(out.contains("B = 4, d = 2") && out.contains("B = 4, d = 4"), "{out}");
    assert!(!out.contains("t = "), "{out}");
    assert_eq!(desk.ratios("solve skier.ron"), ["5/2", "5/2", "7/4", "7/4"]);
    assert!(!desk.run("solve servers_greedy_killer").1.contains("N = "));
    assert_eq!(desk.results("solve servers_greedy_killer")[1]["N"], 500);
}

#[test]
fn every_bundled_scenario_agrees_with_the_flags_and_with_playing_worst() {
    let (desk, mut compared) = (Desk::new(), std::collections::BTreeMap::new());
    for bundled in nemesis_scenarios::bundled() {
        let name = &bundled.name;
        // A copy has its scripts beside it, where `--player` finds them.
        desk.run(&format!("new {name}.ron --from {name}"));
        // The smallest sizes keep this quick. A few scenarios make sense only at their own.
        let sizes = if bundled.text.contains("Ski(") { "--set B=3" } else { "--k 3" };
        let lines = [format!("{name} {sizes}"), name.to_string()];
        let Some(line) = lines.iter().find(|it| desk.run(&format!("solve {it} --budget 1")).0 == 0)
        else {
            continue;
        };
        for result in desk.results(&format!("solve {line} --budget 5000")) {
            let text = |key: &str| result[key].to_string().trim_matches('"').to_owned();
            let (player, ratio) = (result["player"].as_str().unwrap(), &result["ratio"]);
            let keys = ["k", "h", "pages", "graph", "against", "epsilon"];
            let given = keys.into_iter().filter(|&key| !result[key].is_null());
            let flags: String = given.map(|key| format!(" --{key} {}", text(key))).collect();
            let is_paging = !result["pages"].is_null();
            let question = format!("{player}{flags} {}", if is_paging { "" } else { name });
            if ratio.is_null() || compared.insert(question.clone(), ratio.clone()).is_some() {
                assert!(ratio.is_null() || compared[&question] == *ratio);
                continue;
            }
            if is_paging && !player.starts_with("Script") && text("graph") != "other" {
                let by_flags = &desk.results(&format!("solve {player}{flags}"))[0];
                assert_eq!(by_flags["ratio"], *ratio, "{name}: {question}");
            }
            let played = play_worst(&desk, line, &result);
            match text("ratio").split('/').map(str::parse::<f64>).collect::<Vec<_>>()[..] {
                [Ok(above), Ok(below)] => assert!((played * below / above - 1.0).abs() < 0.05),
                [Ok(exact)] => assert!((played / exact - 1.0).abs() < 0.05, "{question}: {played}"),
                _ => assert!(played > 100.0, "{name}: {question}: {played}"),
            }
        }
    }
    assert!(compared.len() > 40, "{}", compared.len());
}

/// The ratio that `Worst` gets in the `scenario`, in the game that a solver's `result` names.
fn play_worst(desk: &Desk, scenario: &str, result: &Value) -> f64 {
    let class = match result["against"].as_str().unwrap() {
        "oblivious" => "Oblivious",
        "adaptive-online" => "AdaptiveOnline",
        _ => "AdaptiveOffline",
    };
    let epsilon = result["epsilon"].as_str().map_or(String::new(), |it| format!("({it:?})"));
    let player = result["player"].as_str().unwrap().replace(' ', "");
    let mut line = format!("play {scenario} --player {player} --adversary {class}(Worst{epsilon})");
    line += if result["B"].is_null() { " --rounds 30000 --trials 1" } else { " --trials 5000" };
    if let Some(pages) = result.get("pages") {
        line += &format!(" --set h={},pages={}", result["h"], pages.as_u64().unwrap_or(1000));
    }
    let (_, out, err) = desk.run(&format!("{line} --format json"));
    let played: Value = serde_json::from_str(&out).unwrap_or_else(|_| panic!("{line}: {err}"));
    let own = played["results"].as_array().unwrap().iter().find(|it| it["k"] == result["k"]);
    own.unwrap()["ratio"].as_f64().unwrap()
}

#[test]
fn an_adaptive_adversary_sees_moves_and_not_coins() {
    let desk = Desk::new();
    for (against, ratio) in [("adaptive-online", "3"), ("adaptive-offline", "11/2")] {
        assert_eq!(desk.ratios(&format!("solve early.rhai --k 3 --against {against}")), [ratio]);
    }
    assert_eq!(desk.ratios("solve Equitable --k 3 --against adaptive-online"), ["3"]);
    let servers = "early_server.rhai --k 3 --set metric=Uniform(4) --against adaptive-online";
    let result = &desk.results(&format!("solve {servers}"))[0];
    let bounds = ["ratio", "at_least", "at_most"].map(|key| &result[key]);
    assert_eq!(json!(bounds), json!([null, "3", "4"]));
    for question in [servers, "Equitable --k 3 --graph path --against adaptive-online"] {
        let out = desk.run(&format!("solve {question}")).1;
        assert!(out.contains("at most") && out.contains("tosses coins"), "{out}");
    }
}

#[test]
fn a_script_with_a_plain_chance_is_solved() {
    assert_eq!(Desk::new().ratios("solve fair.rhai --k 2 --against adaptive-offline"), ["3"]);
}

#[test]
fn lists_of_players_and_sizes_give_a_table() {
    let desk = Desk::new();
    assert_eq!(desk.ratios("solve Lru,Marking --k 2..3"), ["2", "3", "3/2", "11/6"]);
    assert_eq!(desk.ratios("solve Lru --k 2,3 --h 1..3"), ["1", "2", "1", "3/2", "3"]);
    assert_eq!(desk.ratios("solve Lru --k 3 --epsilon 1/4,1/3"), ["11/6", "5/2"]);
    assert_eq!(desk.ratios("solve Marking --k 2 --pages 3..4"), ["3/2", "2"]);
    assert_eq!(desk.ratios("solve Lru --k 4 --versus Lru,Fifo"), ["1", "4"]);
    assert!(desk.run("solve Lru,Plru --k 2..3").1.contains("No answer for Plru (oblivious, k = 3"));
}

#[test]
fn a_player_of_any_game_can_be_named() {
    let desk = Desk::new();
    assert_eq!(desk.ratios("solve Karlin,Best --set B=3"), ["27/19", "5/3"]);
    assert_eq!(desk.ratios("solve Best --set price=2000"), ["3999/2000"]);
    assert_eq!(desk.ratios("solve DoubleCoverage --k 2 --set metric=Line([0,1,3])"), ["2"]);
}

#[test]
fn ctrl_c_prints_the_finished_answers() {
    let desk = Desk::new();
    // The script speaks only at the second size, which is far too large to be finished.
    let line = "solve endless.rhai --k 2,30 --against adaptive-offline --format json";
    let mut command = Command::new(env!("CARGO_BIN_EXE_nemesis"));
    command.args(line.split(' ')).current_dir(&desk.0);
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut String::new()).unwrap();
    Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();

    let output = child.wait_with_output().unwrap();
    let found: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!((output.status.code(), &found["partial"]), (Some(130), &json!(true)));
    assert_eq!(found["results"].as_array().unwrap().len(), 1);
    assert_eq!(found["results"][0]["ratio"], "3");
}

#[test]
fn a_witness_that_cannot_be_played_is_not_written_and_the_answer_is_kept() {
    let desk = Desk::new();
    for (question, reason) in [
        ("Plru --k 4 --versus Lru --h 3", "power of two"),
        ("counter.rhai --k 2 --budget 5000", "no lower bound"),
    ] {
        let (status, out, err) = desk.run(&format!("solve {question} --witness w.ron"));
        assert!(status == 2 && !out.is_empty() && err.contains(reason), "{question}: {err}");
        assert!(!desk.0.path().join("w.ron").exists());
    }
}

#[test]
fn bad_input_gets_status_two_a_reason_and_no_results() {
    let desk = Desk::new();
    for (question, reason) in [
        ("Lfu --k 3", "no finite state space"),
        ("Lru", "like `--k 3`"),
        ("Lru --k 3 --time 0", "seconds above 0"),
        ("Lru --k 3 --epsilon 0", "it is a probability"),
        ("Lru --k 3 --versus Fifoo", "did you mean `Fifo`"),
        ("lru.rhai --k 3 --pages any", "may read the pages' numbers"),
        ("Karlin", "--set \"price=10\""),
        ("ski_coins --against adaptive-online", "has no adaptive-online adversary"),
        ("three_adversaries --pages 9", "is a scenario"),
        ("three_adversarie", "did you mean `three_adversaries`"),
        ("routing_greedy_killer", "no finite state space"),
        ("routing_greedy_killer --witness w.ron", "routing has no"),
        ("Lpr --k 3", "Markov chain"),
        ("Lruu --k 3", "did you mean `Lru`"),
        ("Lru --k 2,5 --pages 4", "nothing is ever evicted"),
        ("Lru --k 4000000", "at most 255 pages"),
        ("Lru --k 3 --h 4", "h is 4"),
        ("Lru --k 3 --pages k2", "k2"),
        ("Lru --k 3 --budget 0", "from 1 to"),
        ("Lru --k 3 --graph cylce", "choose path, cycle or star"),
        ("Lru --k 3 --graph ring.txt --pages 5", "the access graph has 4 pages"),
        ("wrong.rhai --k 2", "on the requests 1 2 3 1"),
        ("Lru --k 2,3 --witness w.ron", "one question"),
        ("Lru --k 2 --witness nowhere/w.ron", "folder is missing"),
        ("lru.rhai --k 2 --witness out/../lru.rhai", "would replace"),
        ("Lru --k 2 --witness ring.txt", "not a witness"),
    ] {
        let (status, out, err) = desk.run(&format!("solve {question}"));
        assert_eq!((status, out.as_str()), (2, ""), "{question}");
        assert!(err.contains(reason), "{question}: {err}");
    }
}
