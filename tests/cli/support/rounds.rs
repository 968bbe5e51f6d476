//! An awkward list against the same facts in plain words.

use super::{Folder, Run};

pub type Round<'a> = &'a [(&'a str, &'a str)];

/// Answers in as many rounds, and asserts the figures and that no answered question is left.
#[track_caller]
pub fn check(list: &str, rounds: &[Round], plain: &str) -> Run {
    let folder = Folder::new().tab("Export", list);
    let mut run = folder.compute(&[]);
    for answers in rounds {
        folder.answer(answers);
        run = folder.compute(&[]);
    }
    assert_eq!(run.figures(), Folder::of(plain).compute(&[]).figures(), "{}", run.text);
    let asked = folder.asked();
    for (found, _) in rounds.iter().copied().flatten() {
        assert!(!asked.iter().any(|again| again == found), "{:#?}", folder.questions());
    }
    run
}
