//! The tables, blocks and dictionaries without which AutoCAD refuses a file of this version.

use super::layers::Layers;
use super::tags::{Handle, Tags};
use crate::drawing::APPLICATION;
use crate::output::plot::Plot;

const SPACES: [&str; 2] = ["*Model_Space", "*Paper_Space"];
/// The width of a usual window over its height.
const WINDOW_ASPECT: f64 = 1.5;

/// Records that others refer to.
pub struct Owners {
    pub model_space: Handle,
    plot_style: Handle,
}

pub fn write(tags: &mut Tags, plot: &Plot, layers: &Layers) -> Owners {
    let (plot_style, mut spaces) = (tags.handle(), Vec::new());
    tags.section("TABLES", |tags| {
        table(tags, "VPORT", "Viewport", &["*Active"], |tags, _| view_of_all(tags, plot));
        table(tags, "LTYPE", "Linetype", &["ByBlock", "ByLayer", "Continuous"], |tags, _| {
            tags.put(3, "").put(72, 65).put(73, 0).put(40, 0);
        });
        let (names, colours): (Vec<_>, Vec<_>) =
            layers.all().map(|(name, colour)| (name.as_str(), *colour)).unzip();
        table(tags, "LAYER", "Layer", &names, |tags, index| {
            layers.put_colour(tags, colours[index]);
            tags.put(6, "Continuous").put(370, -3).put(390, plot_style);
        });
        table(tags, "STYLE", "TextStyle", &["Standard"], |tags, _| {
            tags.put(40, 0).put(41, 1).put(50, 0).put(71, 0).put(42, 2.5).put(3, "txt").put(4, "");
        });
        table(tags, "VIEW", "View", &[], |_, _| {});
        table(tags, "UCS", "UCS", &[], |_, _| {});
        table(tags, "APPID", "RegApp", &["ACAD", APPLICATION], |_, _| {});
        table(tags, "DIMSTYLE", "DimStyle", &["Standard"], |_, _| {});
        spaces = table(tags, "BLOCK_RECORD", "Block", &SPACES, |_, _| {});
    });
    tags.section("BLOCKS", |tags| {
        for (name, &owner) in SPACES.into_iter().zip(&spaces) {
            tags.record("BLOCK", owner);
            tags.put(100, "AcDbEntity").put(8, 0).put(100, "AcDbBlockBegin").put(2, name);
            tags.put(70, 0).put(10, 0).put(20, 0).put(30, 0).put(3, name).put(1, "");
            tags.record("ENDBLK", owner);
            tags.put(100, "AcDbEntity").put(8, 0).put(100, "AcDbBlockEnd");
        }
    });
    Owners { model_space: spaces[0], plot_style }
}

pub fn write_objects(tags: &mut Tags, &Owners { plot_style, .. }: &Owners) {
    tags.section("OBJECTS", |tags| {
        let [groups, styles] = [(); 2].map(|()| tags.handle());
        let root = tags.record("DICTIONARY", Handle::NONE);
        tags.put(100, "AcDbDictionary").put(281, 1).put(3, "ACAD_GROUP").put(350, groups);
        tags.put(3, "ACAD_PLOTSTYLENAME").put(350, styles);
        tags.put(0, "DICTIONARY").put(5, groups).put(330, root);
        tags.put(100, "AcDbDictionary").put(281, 1);
        tags.put(0, "ACDBDICTIONARYWDFLT").put(5, styles).put(330, root);
        tags.put(100, "AcDbDictionary").put(281, 1).put(3, "Normal").put(350, plot_style);
        tags.put(100, "AcDbDictionaryWithDefault").put(340, plot_style);
        tags.put(0, "ACDBPLACEHOLDER").put(5, plot_style).put(330, styles);
    });
}

/// Writes a record for each name, which `rest` completes, and gives their handles.
fn table(
    tags: &mut Tags,
    kind: &str,
    class: &str,
    names: &[&str],
    rest: impl Fn(&mut Tags, usize),
) -> Vec<Handle> {
    let (owner, is_dimension_style) = (tags.handle(), kind == "DIMSTYLE");
    tags.put(0, "TABLE").put(2, kind).put(5, owner).put(330, Handle::NONE);
    tags.put(100, "AcDbSymbolTable").put(70, names.len());
    if is_dimension_style {
        tags.put(100, "AcDbDimStyleTable");
    }
    let record = |(index, name)| {
        let handle = tags.handle();
        tags.put(0, kind).put(if is_dimension_style { 105 } else { 5 }, handle).put(330, owner);
        tags.put(100, "AcDbSymbolTableRecord").put(100, format_args!("AcDb{class}TableRecord"));
        rest(tags.put(2, name).put(70, 0), index);
        handle
    };
    let handles = names.iter().enumerate().map(record).collect();
    tags.put(0, "ENDTAB");
    handles
}

fn view_of_all(tags: &mut Tags, plot: &Plot) {
    let size = plot.bounds.size();
    let height = 1.1 * size.1.max(size.0 / WINDOW_ASPECT);
    tags.put(10, 0).put(20, 0).put(11, 1).put(21, 1).point(12, plot.bounds.centre());
    tags.put(16, 0).put(26, 0).put(36, 1).put(17, 0).put(27, 0).put(37, 0);
    tags.length(40, if height > 0.0 { height } else { 1.0 }).put(41, WINDOW_ASPECT);
}
