//! The inputs of `nest`, and the options that make one job of them.

use std::path::PathBuf;
use std::sync::Arc;

use clap::Args;
use tightnest_host::internal::Shape;
use tightnest_host::{Angles, Goal, Job, KeepOut, Length, Order, Request, Stock, parse_aspect};

use super::drawing_options::DrawingOptions;
use super::values;
use crate::choices;
use crate::diagnostic::Result;
use crate::disk::{self, Disk};

#[derive(Args)]
#[command(next_help_heading = "Job (these override a job file; a length may end in mm or in)")]
pub struct JobOptions {
    /// Drawings (.dxf, .svg), folders of them, parts' programs (.nc), cut lists (.csv) or jobs
    /// (.json, ESICUP .xml). Each may end in :QUANTITY
    #[arg(value_name = "INPUT", required_unless_present_any = ["parts", "pin", "resume"])]
    #[arg(help_heading = None)]
    inputs: Vec<PathBuf>,

    /// A part from its dimensions, such as "rect 564 540 x4". May be repeated
    #[arg(long = "part", value_name = "WORDS", long_help = help_of_part())]
    parts: Vec<String>,

    /// Take a drawing's quantity from its name, as in plate_QTY-4.dxf or "5x knife.dxf"
    #[arg(long)]
    quantity_from_names: bool,

    /// Nest on sheets of this size, or of the outline in this file. May be repeated
    #[arg(long = "sheet", value_name = "WxH|FILE[:STOCK][@COST]")]
    #[arg(value_parser = |text: &str| Stock::parse(text, Arc::new(Disk)))]
    #[arg(conflicts_with = "strip")]
    sheets: Vec<Stock>,

    /// Nest on the sheets and remnants in this list, with the columns material, thickness, width
    /// and height or file, quantity and cost
    #[arg(long, value_name = "FILE.csv", conflicts_with = "strip")]
    stock: Option<PathBuf>,

    /// Nest on a strip of this height
    #[arg(long, value_name = "HEIGHT", value_parser = values::positive_length)]
    #[arg(allow_hyphen_values = true)]
    strip: Option<Length>,

    /// The least distance between parts
    #[arg(long, value_name = "D", allow_hyphen_values = true)]
    spacing: Option<Length>,

    /// The least distance from a part to the material's edge
    #[arg(long, value_name = "D", allow_hyphen_values = true)]
    margin: Option<Length>,

    /// Put parts one kerf apart, and cut the straight edges that they share once
    #[arg(long)]
    common_line: bool,

    /// Keep this rectangle of every sheet clear, as for a clamp. May be repeated
    #[arg(long, value_name = "WxH@X,Y")]
    keep_out: Vec<KeepOut>,

    /// Put no part in a hole of another
    #[arg(long)]
    no_parts_in_holes: bool,

    /// The angles that parts may take: a list such as 0,180, or step:15, or any
    /// [default for drawings: 0,90,180,270]
    #[arg(long, value_name = "DEGREES", allow_hyphen_values = true)]
    rotations: Option<Angles>,

    /// Let parts be flipped over
    #[arg(long)]
    mirror: bool,

    /// Engrave each part's name on it
    #[arg(long)]
    label: bool,

    /// What to strive for [default: by the material]
    #[arg(long, ignore_case = true, value_parser = choices::goal())]
    goal: Option<Goal>,

    /// The width of the box over its height, such as 1.5 or 3:2
    #[arg(long, value_name = "RATIO", value_parser = parse_aspect)]
    #[arg(allow_negative_numbers = true)]
    aspect: Option<f64>,

    /// Keep the parts of this result where they are, and nest the inputs around them
    #[arg(long, value_name = "RESULT.json")]
    pin: Option<PathBuf>,

    /// These sheets of the pinned result are already cut, such as 1,3-5. May be repeated
    #[arg(long, value_name = "SHEETS", requires = "pin")]
    done: Vec<String>,

    /// Nest these parts of the pinned result anew: all, 2-3, bracket or 2-3:bracket. May be repeated
    #[arg(long, value_name = "SHEETS|NAME", requires = "pin")]
    unpin: Vec<String>,

    /// Leave these parts of the pinned result out, chosen as for --unpin. May be repeated
    #[arg(long, value_name = "SHEETS|NAME", requires = "pin")]
    drop: Vec<String>,

    /// Go on improving this result
    #[arg(long, value_name = "RESULT.json", conflicts_with_all = [
        "inputs", "parts", "sheets", "strip", "spacing", "margin", "keep_out",
        "no_parts_in_holes", "rotations", "mirror", "goal", "aspect", "pin", "drawing",
        "common_line",
        "done", "unpin", "drop",
        "label", "quantity_from_names",
    ])]
    resume: Option<PathBuf>,

    #[command(flatten)]
    drawing: DrawingOptions,
}

fn help_of_part() -> String {
    let about =
        "A part from its dimensions, such as \"rect 564 540 x4\". May be repeated. The shapes:";
    [&[about], Shape::USAGE].concat().join("\n  ")
}

impl JobOptions {
    pub fn job(&self) -> Result<Job> {
        if let Some(result) = &self.resume {
            let result = disk::input(result);
            return match &self.stock {
                Some(list) => Job::resume_with_stock_list(&result, &disk::input(list)),
                None => Job::resume(&result),
            };
        }
        let mut order = Order::new().drawing_options(self.drawing.to_library());
        for typed in &self.inputs {
            order = order.request(Request::parse(&disk::input(typed))?);
        }
        order = self.parts.iter().fold(order, |order, words| order.part(words));
        order = self.pin.iter().fold(order, |order, result| order.pin(&disk::input(result)));
        order = self.done.iter().fold(order, |order, sheets| order.done(sheets));
        order = self.unpin.iter().fold(order, |order, which| order.unpin(which));
        order = self.drop.iter().fold(order, |order, which| order.drop(which));
        order = self.sheets.iter().cloned().fold(order, Order::stock);
        order = self.stock.iter().fold(order, |order, list| order.stock_list(&disk::input(list)));
        order = order.quantity_from_names(self.quantity_from_names);
        order = self.keep_out.iter().cloned().fold(order, Order::keep_out);
        order = self.strip.into_iter().fold(order, Order::strip);
        order = self.spacing.into_iter().fold(order, Order::spacing);
        order = self.margin.into_iter().fold(order, Order::margin);
        order = self.rotations.iter().cloned().fold(order, Order::rotations);
        order = self.goal.into_iter().fold(order, Order::goal);
        order = self.aspect.into_iter().fold(order, Order::aspect);
        order = order.label(self.label);
        if self.common_line {
            order = order.common_line(true);
        }
        if self.mirror {
            order = order.mirror(true);
        }
        if self.no_parts_in_holes {
            order = order.parts_in_holes(false);
        }
        order.build()
    }
}
