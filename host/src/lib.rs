//! Nests irregular parts on sheet material. Data flows one way: file, job, grid job, search,
//! layout, file.

#![allow(missing_docs)]

pub mod diagnostic;
pub mod failure;

pub mod model;

pub mod text;

pub mod drawing;

pub mod input;

pub mod grid;

pub mod cutting;

pub mod search;

pub mod output;
