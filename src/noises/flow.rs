//! Gustavson and McEwan's tiling noise with rotating gradients (2022), under the seeded hash.

use super::curvatures;
use crate::kernels::radial::gradient_peak;
use crate::kernels::rotating::{self, RING, Rotating, Sphere, Turn};
use crate::kernels::tetrahedral::{self, Orientation, Oriented, Tetrahedral};
use crate::kernels::triangular::{Shape, Triangular};
use crate::kernels::{HEADROOM, Octave, RandomGradients, Vertices, point_path, simplex_paths};
use crate::lattice::hash;
use crate::lattice::math::whole_power;
use crate::octaves::{Cost, Definition, Smoothness};
use crate::simd::{Backend, F32s, U32s, shared};

/// The greatest sum of (0.8 − d²)⁴ kernels with unit gradients, in the middle of a row's edge.
const FLAT_PEAK: f64 = whole_power(0.55, 4);

impl Vertices<2> for Turn {
    const SLOPED: bool = true;

    #[inline(always)]
    fn held<B: Backend>(&self, hash: U32s<B>) -> [F32s<B>; 2] {
        self.apply(RandomGradients.held(hash))
    }
}

impl Vertices<3> for Sphere {
    const SLOPED: bool = true;

    #[inline(always)]
    fn held<B: Backend>(&self, hash: U32s<B>) -> [F32s<B>; 3] {
        let index = hash::pick(hash, RING);
        shared!(B, self.gradient(index))
    }
}

impl Oriented for Sphere {
    #[inline(always)]
    fn orientation(&self) -> Orientation {
        self.orientation
    }
}

fn flat(octave: &Octave) -> Triangular<Turn, 4> {
    let scale = const { RandomGradients::scale(2, FLAT_PEAK * whole_power(Shape::STRETCHED.cells, 9)) };
    Triangular::new(scale, Turn::of(octave), Shape::STRETCHED)
}

fn solid(octave: &Octave) -> Tetrahedral<Sphere> {
    Tetrahedral {
        scale: (HEADROOM / gradient_peak(3, tetrahedral::CELLS)) as f32,
        vertices: Sphere::of(octave),
    }
}

pub static DEFINITION: Definition = Definition {
    summary: "Gradient noise whose gradients turn with the time, for animation that swirls and loops.",
    settings: Rotating::SETTINGS,
    dimensions: |_| 2..=3,
    geometry: rotating::geometry,
    simplex: simplex_paths!(flat, solid),
    smoothness: |_, dimensions| Smoothness::Curvature(curvatures::FLOW[dimensions - 2]),
    cost: Cost { list: 10.0, grid: 0.7 },
    ..Definition::seeded("flow", point_path!(up to 2; 2 => flat, 3 => solid))
};
