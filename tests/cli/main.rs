//! Tests that run the program on small folders.

mod cash_flow;
mod cells_as_shown;
mod commands;
mod defaults;
mod docs;
mod doubts;
mod exports;
mod firmness;
mod formats;
mod letters;
mod lists;
mod methods;
mod networks;
mod offers;
mod options;
mod output_folder;
mod published;
mod refusals;
mod release_1;
mod subsidy;
mod support;
mod tariffs;
mod tenancy;
mod traps;
mod verdicts;
mod workbook;
