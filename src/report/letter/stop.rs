//! Ends a user's layout that would run for ever.
//!
//! A thread cannot be killed, and Typst has no way to interrupt it. But a layout can ask for
//! today's date, and fails if there is none. So each of its loops and functions is made to ask, and
//! a layout that should stop gets no answer.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use typst::foundations::{Datetime, Type};
use typst::syntax::{SyntaxKind, SyntaxNode};
use typst::{Library, LibraryExt};

/// Another name for `datetime.today`, which no layout hides with a variable of its own.
const CHECKPOINT: &str = "vollkosten-checkpoint";

pub struct Stop(Arc<AtomicBool>);

/// Raises its [`Stop`] when it is dropped.
pub struct Guard(Arc<AtomicBool>);

impl Stop {
    pub fn new() -> (Self, Guard) {
        let flag = Arc::<AtomicBool>::default();
        (Self(flag.clone()), Guard(flag))
    }

    pub fn is_raised(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        self.0.store(true, Ordering::Relaxed);
    }
}

/// Typst's own library, and the checkpoint.
pub fn library() -> Library {
    let mut library = Library::default();
    let today = Type::of::<Datetime>().scope().get("today").expect("Typst has datetime.today");
    library.global.scope_mut().bind(CHECKPOINT.into(), today.clone());
    library
}

/// The layout with its checkpoints. Every line keeps its number, so errors name the right one.
pub fn with_checkpoints(layout: &str) -> String {
    let root = typst::syntax::parse(layout);
    let (errors, _) = root.errors_and_warnings();
    if !errors.is_empty() {
        return layout.to_owned();
    }
    let mut text = String::new();
    copy(&root, &mut text);
    text
}

fn copy(node: &SyntaxNode, text: &mut String) {
    text.push_str(node.leaf_text());
    let repeats =
        matches!(node.kind(), SyntaxKind::ForLoop | SyntaxKind::WhileLoop | SyntaxKind::Closure);
    let count = node.children().len();
    for (at, child) in node.children().enumerate() {
        // The body comes last. In its brackets, it may still run over several lines.
        let is_body = repeats && at + 1 == count;
        if is_body {
            text.push_str(&format!("{{ let _ = {CHECKPOINT}(); ("));
        }
        copy(child, text);
        if is_body {
            text.push_str(") }");
        }
    }
}
