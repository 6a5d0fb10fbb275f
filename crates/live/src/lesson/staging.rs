//! Playing a slide's game up to its round, and finding out whether the slide is true of it.

use super::words::Values;
use super::{Lesson, Slide, SlideGame, Stop};
use crate::bookmark::Bookmark;
use crate::classroom::Classroom;
use crate::screen::{ProofLine, Screen, SlidePane};
use nemesis_engine::Class;
use nemesis_matches::jobs::Progress;
use nemesis_matches::results::{Point, Verdict};
use nemesis_replay::scene::{Strip, Tone};
use nemesis_replay::{Action, Goal, MOST_PROVED, Seat};
use nemesis_scenarios::{Changes, Games, Scenario};
use nemesis_syntax::words::{counted, did_you_mean, grouped, listed, quoted};
use nemesis_syntax::{Error, Result, Span, all};

/// What a slide has to show, as its game stood when it was opened.
#[derive(Clone, Default)]
pub(super) struct SlideContent {
    pub say: Vec<String>,
    pub ask: Vec<String>,
    pub answer: Vec<String>,
    pub proof_lines: Vec<ProofLine>,
    /// The rounds that it, or its line of a proof, points at.
    pub lit: Vec<i64>,
}

impl Lesson {
    /// Plays every slide, and judges what it expects and the claims of any scenario written in it.
    pub fn check(&self) -> Result<()> {
        let mut problems = Error::default();
        let mut judged: Option<&Span> = None;
        for (index, Slide { game, .. }) in self.slides.iter().enumerate() {
            let is_new = judged.is_none_or(|earlier| earlier.range != game.scenario.range);
            if problems.keep(self.stage(index)).is_some() && game.scenario_name.is_none() && is_new
            {
                problems.keep(judge_claims(self.games, &game.scenario));
                judged = Some(&game.scenario);
            }
        }
        problems.or(())
    }

    /// The game of the slide at `index` as `bookmark` has it. It may have work left.
    pub(super) fn open_game(&self, index: usize, bookmark: Bookmark) -> Result<Classroom> {
        let (games, scenario) = (self.games, self.slides[index].game.scenario.clone());
        let load = move |changes: &Changes| Scenario::read(games, &scenario, changes, None);
        Classroom::open(Box::new(load), Changes::default(), bookmark)
    }

    /// The game of the slide at `index`, at its round, and what the slide has to show.
    pub(super) fn stage(&self, index: usize) -> Result<(Classroom, SlideContent)> {
        let slide = &self.slides[index];
        let bookmark = Bookmark {
            is_plain: !slide.parts.marks,
            shows_future: slide.parts.future,
            ..slide.game.pick.clone()
        };
        let staged = self.open_game(index, bookmark).and_then(|mut classroom| {
            slide.game.play(&mut classroom)?;
            let content = slide.content(&mut classroom)?;
            Ok((classroom, content))
        });
        // The scenario has read some of the slide's fields as flags.
        staged.map_err(|error| {
            error.moved(|place| {
                let Some(place) = place else { return Some(slide.span.clone()) };
                let field = slide.game.places.iter().find(|(flag, _)| *flag == place.source.name);
                field.map(|(_, span)| span.clone())
            })
        })
    }
}

fn judge_claims(games: Games, text: &Span) -> Result<()> {
    let scenario = Scenario::read(games, text, &Changes::default(), None)?;
    if !scenario.has_claims() {
        return Ok(());
    }
    let outcomes = scenario.play(&Progress::default())?.outcomes;
    let mut claims = outcomes.iter().flat_map(|it| it.claims.iter().map(move |claim| (it, claim)));
    claims.find(|(_, claim)| claim.verdict != Verdict::Holds).map_or(Ok(()), |(outcome, claim)| {
        let message =
            format!("this does not show its claim: {} {}", outcome.label.player, claim.claim);
        Err(text.token_at(0).error(message, claim.why.clone().unwrap_or_default()))
    })
}

impl Classroom {
    pub(super) fn finish_work(&mut self) {
        while self.work() {}
    }

    fn reach(&mut self, round: usize) {
        self.go(Goal::Round(round));
        self.finish_work();
    }

    fn request_on_show(&self) -> Option<String> {
        let (requests, round) = (&self.game().shown().scene.strip.requests, self.round() as i64);
        requests.iter().find(|it| it.round == round && round > 0).map(|it| it.text.clone())
    }

    /// The request that waits for a move, or else that of the next round.
    fn next_request(&mut self) -> Option<String> {
        if let Some(question) = &self.game().shown().scene.question {
            return question.request.clone();
        }
        let round = self.round();
        self.reach(round + 1);
        let next = self.request_on_show().filter(|_| self.round() > round);
        self.reach(round);
        next
    }
}

impl SlideGame {
    fn play(&self, classroom: &mut Classroom) -> Result<()> {
        classroom.finish_work();
        for answer in &self.moves {
            if classroom.game().participation().seat == Seat::Audience {
                let remedy = "add `seat: Player` or `seat: Adversary`";
                return Err(answer.span.error("nobody has a seat to make this move from", remedy));
            }
            classroom.reach(MOST_PROVED);
            classroom.opened.game.act(Action::Answer(answer.value.clone())).map_err(|hint| {
                answer.span.error(format!("{} is no legal move here", quoted(&answer.value)), hint)
            })?;
            classroom.is_busy = true;
            classroom.finish_work();
        }
        let (wanted, place) = match &self.round {
            Stop::Start => return Ok(()),
            Stop::At(round, place) => (*round, place),
            Stop::End(place) => (MOST_PROVED, place),
        };
        classroom.reach(wanted);
        let (shown, round) = (classroom.game().shown(), grouped(classroom.round() as u64));
        let has_stopped = shown.is_last || shown.scene.question.is_some();
        match (&self.round, &shown.scene.ending) {
            (_, Some(why)) if !has_stopped => {
                Err(place.error(format!("the game breaks off after round {round}"), why))
            }
            (Stop::End(_), _) if !has_stopped => Err(place.error(
                format!("the game has not ended by round {round}"),
                "give the round's number, as `round: 100`",
            )),
            (Stop::At(..), _) if classroom.round() < wanted => Err(place.error(
                format!(
                    "the game stops at round {round}, and the slide is at {}",
                    grouped(wanted as u64)
                ),
                "give an earlier `round`, or `End`, or more `moves`",
            )),
            _ => Ok(()),
        }
    }
}

impl Slide {
    fn content(&self, classroom: &mut Classroom) -> Result<SlideContent> {
        let mut problems = Error::default();
        if self.parts.future && !classroom.game().is_fixed() {
            let message = "these requests depend on the moves, so they have no future to show";
            problems.add(self.span.error(message, "leave `Future` out of `show`"));
        }
        let (values, mut content) = (self.values(classroom), SlideContent::default());
        [content.say, content.ask, content.answer] = [&self.say, &self.ask, &self.answer]
            .map(|words| problems.keep(words.filled(&values)).unwrap_or_default());
        problems.keep(all(self.expected.iter().map(|comparison| comparison.judge(&values))));

        let requests = &classroom.game().shown().scene.strip.requests;
        for (round, place) in &self.pointed {
            content.lit.push(*round as i64);
            if !self.parts.requests || !requests.iter().any(|it| it.round == *round as i64) {
                let remedy = "point at a recent round, and have `Requests` in `show`";
                problems.add(place.error(format!("round {round} is not on this slide"), remedy));
            }
        }
        problems.keep(self.add_proof(classroom, &mut content));
        problems.or(content)
    }

    fn values(&self, classroom: &mut Classroom) -> Values {
        let (game, round) = (classroom.game(), classroom.round());
        let start = (round == 0).then(|| Point::exact(0, 0.0, 0.0));
        let costs = game.shown().milestones.last().copied().or(start);
        let exact = costs.filter(|point| point.bounds.is_none());
        let theirs = exact.map(|point| point.adversary_cost);
        // A game's size reads like "5 pages" or "12 edges", which gives that number its name.
        let mut size = game.about().size.split([' ', ';']);
        let count = size.next().and_then(|count| count.replace(',', "").parse().ok());
        let own = [
            ("round", Some(round as f64)),
            ("cost", costs.map(|point| point.online_cost)),
            ("optimum", theirs.filter(|_| game.class() != Class::AdaptiveOnline)),
            ("adversary", theirs),
            ("ratio", exact.and_then(|point| point.ratio)),
            (size.next().unwrap_or_default().trim_end_matches(','), count),
        ];
        // The scenario's own names come first, and so keep their meaning.
        let mut numbers = game.about().label.env.clone();
        numbers.0.extend(own.into_iter().filter_map(|(name, value)| Some((name.into(), value?))));
        let is_named =
            [&self.say, &self.ask, &self.answer].iter().any(|it| it.names_next_request());
        let request = classroom.request_on_show();
        Values { numbers, request, next: is_named.then(|| classroom.next_request()).flatten() }
    }

    /// Checks the slide's proof on its game, and closes it again.
    fn add_proof(&self, classroom: &mut Classroom, content: &mut SlideContent) -> Result<()> {
        let Some(name) = &self.proof else { return Ok(()) };
        let Some(proof) = classroom.find_proof(&name.value) else {
            let names = || classroom.lineup.scenario.game.proofs().iter().map(|proof| proof.name);
            let near = did_you_mean(&name.value, names());
            let message = format!("this game has no proof {}", quoted(&name.value));
            return Err(name.span.error(message, format!("{near}it has {}", listed(names()))));
        };
        classroom.show_proof(Some(proof));
        classroom.choose_line(self.line.as_ref().map(|(number, _)| *number));
        let Screen { proof: pane, scene, .. } = classroom.screen();
        classroom.show_proof(None);
        let pane = pane.unwrap_or_default();
        if pane.lines.is_empty() {
            return Err(name.span.error("this proof cannot be shown here", pane.notes.join(" ")));
        }
        content.lit.extend(scene.strip.requests.iter().filter(|it| it.is_lit).map(|it| it.round));
        content.proof_lines = match &self.line {
            None => pane.lines,
            Some((number, place)) => {
                vec![pane.lines.get(number - 1).cloned().ok_or_else(|| {
                    let lines = counted(pane.lines.len() as u64, "line");
                    place.error(format!("this proof has {lines}"), "choose one of them, from 1")
                })?]
            }
        };
        if let Some(line) = content.proof_lines.iter().find(|line| line.sign.tone == Tone::Plain) {
            let message = format!("this slide's game does not test {}", quoted(&line.claim));
            return Err(name
                .span
                .error(message, "give the slide a later `round`, or another `line`"));
        }
        Ok(())
    }

    /// Takes out of `screen` what the slide does not show, and lights what it points at.
    pub(super) fn trim(&self, screen: &mut Screen, lit: &[i64]) {
        let scene = &mut screen.scene;
        if !self.parts.requests {
            scene.strip = Strip::default();
        }
        // The free opening would pass for rounds. Only phases and arcs need it.
        if !self.parts.marks && !self.parts.future {
            scene.strip.requests.retain(|request| request.round > 0);
        }
        for request in &mut scene.strip.requests {
            request.is_lit = lit.contains(&request.round);
        }
        scene.panels.truncate(self.parts.panels);
        if !self.parts.story || scene.round == 0 {
            scene.story.clear();
        }
        if !self.parts.ratios {
            screen.convergence = Default::default();
        }
        // A scale such as H_k would come before the lesson has defined it. A goal has been stated.
        screen.convergence.limit.take_if(|_| screen.challenge.is_none());
    }

    /// Its pane, as far as that does not depend on where a lecture stands.
    pub(super) fn pane(&self, content: &SlideContent) -> SlidePane {
        SlidePane {
            title: self.title.clone(),
            say: content.say.clone(),
            ask: content.ask.clone(),
            answer: content.answer.clone(),
            proof_lines: content.proof_lines.clone(),
            scenario: self.game.scenario_name.clone(),
            shows_requests: self.parts.requests,
            ..SlidePane::default()
        }
    }
}
