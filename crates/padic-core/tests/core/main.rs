//! The core's tests, in one binary so that they link once.

mod accounts;
mod ambiguous_models;
mod ambiguous_puzzles;
mod answers;
mod arithmetic;
mod blocks;
mod clauses;
mod dataframes;
mod misreadings;
mod models;
mod odd_problems;
mod plain_models;
mod precedence;

mod readers;
mod released;
mod rules;
mod searches;
mod short_calls;
mod sites;
mod skipped;
mod states;
mod sudoku;
mod sudoku_files;
mod support;
mod theorem;
mod third_release;
mod true_loss;
mod understood;
mod variants;
mod verdicts;
