//! A whole lesson as notes, to be printed.

use super::Lesson;
use crate::screen::{ProofLine, Screen};
use nemesis_report::notes::{Notes, SlideNotes};
use nemesis_syntax::words::grouped;
use nemesis_syntax::{Result, all};

impl Lesson {
    /// Every slide, with its answer and its picture.
    pub fn notes(&self) -> Result<Notes> {
        let slides = all((0..self.slides.len()).map(|index| self.notes_on(index)))?;
        Ok(Notes { title: self.title.clone(), slides })
    }

    fn notes_on(&self, index: usize) -> Result<SlideNotes> {
        let (slide, (classroom, content)) = (&self.slides[index], self.stage(index)?);
        let mut screen = classroom.screen();
        slide.trim(&mut screen, &content.lit);
        let Screen { mut scene, pairing, convergence, challenge, .. } = screen;
        scene.ending = None;
        let checked = |ProofLine { sign, claim, evidence, .. }: &ProofLine| {
            format!("{} {claim} On this run: {evidence}", sign.text)
        };
        let goals = challenge.iter().flat_map(|pane| &pane.goals);
        let mut remarks: Vec<String> = content.proof_lines.iter().map(checked).collect();
        remarks.extend(goals.map(|goal| format!("Goal: {}.", goal.claim)));
        let rows = convergence.rows.into_iter().map(|row| row.cells.to_vec());
        let is_shown = slide.parts != Default::default() || !remarks.is_empty();
        Ok(SlideNotes {
            title: slide.title.clone(),
            say: content.say,
            game: is_shown.then(|| format!("{pairing}, at round {}", grouped(scene.round as u64))),
            scene,
            ratios: (convergence.headings.to_vec(), rows.collect()),
            remarks,
            ask: content.ask,
            answer: content.answer,
        })
    }
}
