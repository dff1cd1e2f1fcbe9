//! `super_simplex`, the outputs of `cellular`, and the operators that build on cells.

use super::noises::{COLUMNS, layouts};
use crate::peers::Race;
use crate::report::{Report, figure};
use crate::setup::Setup;
use crate::timing::Effort;
use crate::work::{Field, Layout, Shared, Work};

const HEIGHT: &str = "fbm(simplex(frequency: 1 / 1000), octaves: 3)";

pub fn print(setup: &Setup, report: &mut Report) {
    let columns = |first| [&[first], &COLUMNS[..]].concat();
    if let Some(library) = setup.fastnoise2 {
        report.table("Speed over FastNoise2's, one octave at 1/32", &columns("Noise"));
        for shared in Shared::ALL {
            let cell = |layout| {
                let work = Work::new(Field::Shared(shared), layout);
                Race::run(setup.surflet.task(&work), vec![library.task(&work)]).leads.concat()
            };
            report.row(shared.label(), || layouts().map(cell).into());
        }
    }

    let task = |recipe: &str, layout: &Layout| {
        setup.surflet.task(&Work::new(Field::Recipe(recipe.into()), layout.clone()))
    };
    report.table("Time over that of `cellular` with `f1`, at 1/32", &columns("Field"));
    for (name, recipe) in [
        ("`edge`", "cellular(frequency: 1 / 32, output: edge)".to_owned()),
        ("`per_cell` of 3 octaves", format!("per_cell({HEIGHT}, frequency: 1 / 32)")),
    ] {
        let cell = |layout| {
            figure(Effort::USUAL.ratio(task(&recipe, &layout), task("cellular(frequency: 1 / 32)", &layout)))
        };
        report.row(name, || layouts().map(cell).into());
    }

    report.table("Nanoseconds a sample, beside the height under them", &columns("Field")[..3]);
    let cell = |layout: &Layout| {
        let [whole, height] = [&format!("gullies({HEIGHT}, octaves: 5)"), HEIGHT]
            .map(|recipe| Effort::USUAL.seconds(task(recipe, layout)));
        format!("{:.0}", (whole - height) * 1e9 / layout.samples_in_a_call() as f64)
    };
    report.row("5 octaves of `gullies`", || layouts()[..2].iter().map(cell).collect());
}
