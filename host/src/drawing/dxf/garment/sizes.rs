//! The choice among a garment's graded sizes.

use std::collections::{BTreeMap, BTreeSet};

use super::{Draft, Garment};
use crate::diagnostic::{Diagnostic, Kind, Result, Setting, words};
use crate::drawing::Options;
use crate::model::list;

pub const KEYS: &[&str] = &["size", "sizename"];
const MOST_SIZES: usize = 200;

/// Each with the number of garments that it is cut for.
pub fn choose<'g, 'a>(
    garment: &'g Garment<'a>,
    options: &Options,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<(&'g Draft<'a>, u64)>> {
    let (mut sizes, mut of_piece) = (Vec::new(), BTreeMap::<_, BTreeSet<_>>::new());
    for draft in &garment.drafts {
        if draft.facts.all(KEYS).any(|size| Some(size) != draft.size) {
            return Err(Diagnostic::new(
                Kind::Garment,
                format!("the piece {:.40} has several sizes in one block", draft.name),
            )
            .help("export one size, or a block for each"));
        }
        sizes.extend(draft.size.filter(|size| !sizes.contains(size)));
        of_piece.entry(draft.name).or_default().extend(draft.size);
        if sizes.len() > MOST_SIZES {
            return Err(Diagnostic::limit(
                MOST_SIZES as f64,
                format!("the garment has more than {MOST_SIZES} sizes"),
            )
            .help("export only those that are to be cut"));
        }
    }
    let wanted = wanted(&sizes, garment.style.get(&["samplesize"]), options, warnings)?;
    let times = |draft: &Draft| {
        // A piece that is not graded serves every size, if others are.
        let is_common = draft.size.is_none()
            || of_piece[draft.name].len() == 1 && of_piece.values().any(|own| own.len() > 1);
        let served = wanted.iter().filter(|(size, _)| is_common || draft.size == Some(size));
        if wanted.is_empty() { 1 } else { served.map(|(_, times)| times).sum() }
    };
    for (size, _) in &wanted {
        let lacking = of_piece.iter().filter(|(_, own)| own.len() > 1 && !own.contains(size));
        let names = list(lacking.map(|(name, _)| name), "and");
        warnings.extend(
            (!names.is_empty())
                .then(|| Diagnostic::new(Kind::Garment, format!("size {size} lacks {names}"))),
        );
    }
    let chosen = garment.drafts.iter().map(|draft| (draft, times(draft)));
    Ok(chosen.filter(|(_, times)| *times > 0).collect())
}

/// Nothing, if the file names no size.
fn wanted<'a>(
    sizes: &[&'a str],
    sample: Option<&str>,
    options: &Options,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<(&'a str, u64)>> {
    let find =
        |name: &str| sizes.iter().copied().find(|size| size.eq_ignore_ascii_case(name.trim()));
    let all = list(sizes, "and");
    if options.size.is_empty() && sizes.len() > 1 {
        let sample = sample.and_then(find).ok_or_else(|| {
            Diagnostic::new(Kind::Ambiguous, format!("the garment has the sizes {all}")).help(
                words![
                    "choose among them with ",
                    Setting::Size,
                    ", or pass ",
                    Setting::Size.to("all")
                ],
            )
        })?;
        warnings.push(
            Diagnostic::new(Kind::Garment, format!("only the sample size {sample} is read"))
                .help(words![Setting::Size, " chooses among ", all]),
        );
        return Ok(vec![(sample, 1)]);
    }
    let mut wanted = Vec::new();
    for text in options.size.iter().flat_map(|text| text.split(',')).filter(|_| !sizes.is_empty()) {
        let counted =
            text.rsplit_once(':').and_then(|(name, times)| Some((name, times.parse().ok()?)));
        let (name, times): (_, u16) = counted.filter(|pair| pair.1 > 0).unwrap_or((text, 1));
        match find(name) {
            Some(size) => wanted.push((size, times.into())),
            None if name == "all" => wanted.extend(sizes.iter().map(|&size| (size, times.into()))),
            None => {
                return Err(Diagnostic::new(
                    Kind::UnknownName,
                    format!("the garment has no size {name}"),
                )
                .help(format!("it has {all}; grade rules in a .rul file are not applied")));
            }
        }
    }
    Ok(wanted)
}
