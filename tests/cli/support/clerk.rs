//! Somebody who opens the workbook of questions, types answers and saves it.

use calamine::{Reader, Xlsx, open_workbook};
use rust_xlsxwriter::{Workbook, Worksheet};

use super::Folder;

pub const ASKED: &str = "output/Rückfragen.xlsx";
pub const ANSWERED: &str = "input/Rückfragen.xlsx";

type Sheet = (String, Vec<Vec<String>>);

#[derive(Debug)]
pub struct Question {
    pub text: String,
    pub found: String,
    pub examples: String,
    pub rows: String,
    pub proposal: String,
}

impl Folder {
    pub fn sheets(&self, file: &str) -> Vec<Sheet> {
        let mut workbook: Xlsx<_> = open_workbook(self.path(file)).unwrap();
        let texts = |(name, cells): (String, calamine::Range<calamine::Data>)| {
            (name, cells.rows().map(|row| row.iter().map(ToString::to_string).collect()).collect())
        };
        workbook.worksheets().into_iter().map(texts).collect()
    }

    /// Empty if the run has left no such workbook.
    pub fn questions(&self) -> Vec<Question> {
        if !self.path(ASKED).exists() {
            return Vec::new();
        }
        let (_, rows) = self.sheets(ASKED).remove(0);
        let question = |row: &Vec<String>| {
            let [text, found, examples, rows, proposal] = std::array::from_fn(|at| row[at].clone());
            Question { text, found, examples, rows, proposal }
        };
        rows[1..].iter().map(question).collect()
    }

    /// What stands under `Gefunden`, from the top.
    pub fn asked(&self) -> Vec<String> {
        self.questions().into_iter().map(|question| question.found).collect()
    }

    /// Answers by what was found. Each must have been asked.
    #[track_caller]
    pub fn answer(&self, answers: &[(&str, &str)]) {
        self.answer_into(ANSWERED, answers);
    }

    #[track_caller]
    pub fn answer_into(&self, file: &str, answers: &[(&str, &str)]) {
        let mut sheets = self.sheets(ASKED);
        for (found, answer) in answers {
            let row = sheets[0].1.iter_mut().find(|row| row[1] == *found && row[5].is_empty());
            let Some(row) = row else { panic!("{found:?} is not among {:#?}", self.questions()) };
            row[5] = (*answer).to_owned();
        }
        let mut workbook = Workbook::new();
        for (name, rows) in sheets {
            let mut sheet = Worksheet::new();
            sheet.set_name(name).unwrap().write_row_matrix(0, 0, rows).unwrap();
            workbook.push_worksheet(sheet);
        }
        self.write(file, workbook.save_to_buffer().unwrap());
    }
}
