//! Reads SVG. usvg settles styles, `use`, transforms and what is visible. It has only 32-bit
//! points and no arcs, so it gets a skeleton of the file, and the shapes are read here.

mod arcs;
mod cost;
mod layers;
mod page;
mod path_data;
mod scene;
mod shapes;
mod skeleton;
#[cfg(test)]
mod tests;
mod xml;

use super::Options;
use super::sketch::Sketch;
use crate::failure::{Failure, Result};
use page::Page;
use skeleton::Skeleton;

/// The attribute by which our own files state what the machine does with a path.
pub const ROLE_ATTRIBUTE: &str = "data-tightnest";
/// And the one by which they state X0 Y0, where it is not the page's lower left corner.
pub const ORIGIN_ATTRIBUTE: &str = "data-tightnest-origin";
pub const INKSCAPE: &str = "http://www.inkscape.org/namespaces/inkscape";

const GZIP_MARK: [u8; 2] = [0x1f, 0x8b];

/// Turns off what adds or removes shapes for show. A hairline of no width is still a line.
const PLAIN_STYLE: &str = "* { filter: none !important; marker: none !important; \
    background-color: none !important; stroke-width: 1 !important }";

pub fn parse(bytes: &[u8], options: &Options) -> Result<Sketch> {
    if bytes.starts_with(&GZIP_MARK) {
        return Err(Failure::input("this is compressed SVG").help(xml::SAVE_AGAIN));
    }
    let mut warnings = Vec::new();
    let text = xml::decode(bytes, &mut warnings);
    let document = xml::parse(&text)?;
    let name = document.root_element().tag_name().name();
    if name != "svg" {
        return Err(Failure::input(format!("this is XML that starts with <{name}>, not SVG"))
            .help("export the drawing as plain SVG or as DXF"));
    }
    let page = Page::of(&document, options, &mut warnings)?;
    let skeleton = Skeleton::of(&document, &page, &mut warnings)?;
    let paths = scene::paths(&resolve(&skeleton, &page)?, &skeleton, &page, &mut warnings)?;
    Ok(Sketch { paths, unit: page.guessed_unit, groups: Vec::new(), warnings })
}

fn resolve(skeleton: &Skeleton, page: &Page) -> Result<usvg::Tree> {
    let document = xml::parse(&skeleton.text)?;
    cost::check(&document, skeleton)?;
    let options = usvg::Options {
        dpi: page.dpi as f32,
        style_sheet: Some(PLAIN_STYLE.to_owned()),
        ..usvg::Options::default()
    };
    // The skeleton has no images. Even so, nothing is left that could open a file.
    let image_href = usvg::ImageHrefResolver {
        resolve_data: Box::new(|_, _, _, _| None),
        resolve_string: Box::new(|_, _, _| None),
    };
    usvg::Tree::from_xmltree(&document, &options, &usvg::Resolvers { image_href })
        .map_err(|error| Failure::input(format!("not valid SVG: {error}")).help(xml::SAVE_AGAIN))
}
