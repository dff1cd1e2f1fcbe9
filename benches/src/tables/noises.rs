//! The costs in `docs/noises.md`.

use crate::report::Report;
use crate::setup::Setup;
use crate::timing::Effort;
use crate::work::{Case, Chunks, Field, Layout, Points, Work};

const NOISES: [&str; 15] = [
    "simplex",
    "simplex_value",
    "perlin",
    "value",
    "cellular",
    "flow",
    "surflets",
    "white",
    "psrdnoise",
    "classic_simplex",
    "classic_perlin",
    "super_simplex",
    "value_cubic",
    "voronoise",
    "gabor",
];
pub const COLUMNS: [&str; 4] = ["2D grid", "2D points", "3D grid", "3D points"];

/// For each column.
pub fn layouts() -> [Layout; 4] {
    [
        Layout::Grid(Chunks::diagonal(&[256, 256])),
        Layout::list(Points::scattered(2)),
        Layout::Grid(Chunks::diagonal(&[32; 3])),
        Layout::list(Points::scattered(3)),
    ]
}

/// For each column, unless the noise lacks those dimensions.
fn works(noise: &str) -> [Option<Work>; 4] {
    layouts().map(|layout| {
        let exists = noise != "classic_perlin" || layout.dimensions() == 3;
        exists.then(|| Work::new(Field::Recipe(format!("{noise}(frequency: 1 / 32)")), layout))
    })
}

pub fn cases() -> Vec<Case> {
    let mut cases = Vec::new();
    // The rest came after release 1.0, and so have nothing to be run against.
    for noise in &NOISES[..11] {
        for (column, work) in COLUMNS.into_iter().zip(works(noise)) {
            cases.extend(work.map(|work| work.named(format!("`{noise}` at 1/32, {column}"))));
        }
    }
    cases
}

pub fn print(setup: &Setup, report: &mut Report) {
    report.table("Nanoseconds a sample, one octave at 1/32", &[&["Noise"], &COLUMNS[..]].concat());
    let cell = |work: Option<Work>| {
        let Some(work) = work else { return String::new() };
        let seconds = Effort::USUAL.seconds(setup.surflet.task(&work));
        format!("{:.2}", seconds * 1e9 / work.layout.samples_in_a_call() as f64)
    };
    for noise in NOISES {
        report.row(&format!("`{noise}`"), || works(noise).map(cell).into());
    }
}
