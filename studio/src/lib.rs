//! The files of the studio's page, for `tightnest studio`. Nothing here is promised to others.

use include_dir::{Dir, include_dir};

static PAGE: Dir = include_dir!("$CARGO_MANIFEST_DIR/page");

/// By its path in the page's folder.
#[doc(hidden)]
pub fn file(path: &str) -> Option<&'static [u8]> {
    PAGE.get_file(path).map(|file| file.contents())
}
