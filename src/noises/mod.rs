//! The catalogue. Each noise has a file or folder that ends in a [`Definition`], and a line in [`NOISES`].

mod boxes;
mod cellular;
mod classic;
mod curvatures;
mod flow;
mod gabor;
pub mod gullies;
mod perlin;
mod psrdnoise;
mod simplex;
mod simplex_value;
mod super_simplex;
mod surflets;
mod value;
mod value_cubic;
mod voronoise;
mod white;

pub use boxes::BOXES;
pub use cellular::{DEFINITION as CELLULAR, NearestSites, record_nearest_site};

use crate::octaves::Definition;

/// Every noise. A noise's index is its number in the C interface, so new ones go at the end.
pub static NOISES: &[&Definition] = &[
    &simplex::DEFINITION,
    &simplex_value::DEFINITION,
    &perlin::DEFINITION,
    &value::DEFINITION,
    &cellular::DEFINITION,
    &flow::DEFINITION,
    &surflets::DEFINITION,
    &white::DEFINITION,
    &psrdnoise::DEFINITION,
    &classic::SIMPLEX,
    &classic::PERLIN,
    &super_simplex::DEFINITION,
    &value_cubic::DEFINITION,
    &voronoise::DEFINITION,
    &gabor::DEFINITION,
];
