//! fastnoise-lite, which has only single samples.

use crate::timing::Task;
use crate::work::{Chunks, Field, Fold, Fractal, Layout, Noise, WARP_AMOUNT, WARP_FREQUENCY, Work};
use fastnoise_lite::{
    CellularDistanceFunction, CellularReturnType, DomainWarpType, FastNoiseLite, FractalType, NoiseType,
};
use std::hint::black_box;

pub fn task(work: &Work) -> Option<Task> {
    if work.has_gradients {
        return None;
    }
    let is_flat = work.layout.dimensions() == 2;
    match work.field {
        Field::Fractal(fractal) => {
            let noise = generator(fractal);
            if is_flat {
                return Some(over(&work.layout, move |[x, y, _]| noise.get_noise_2d(x, y)));
            }
            Some(over(&work.layout, move |[x, y, z]| noise.get_noise_3d(x, y, z)))
        }
        Field::Warped(fractal) => {
            let noise = generator(fractal);
            let warp = warp();
            Some(over(&work.layout, move |[x, y, z]| {
                if is_flat {
                    let (x, y) = warp.domain_warp_2d(x, y);
                    return noise.get_noise_2d(x, y);
                }
                let (x, y, z) = warp.domain_warp_3d(x, y, z);
                noise.get_noise_3d(x, y, z)
            }))
        }
        Field::Rotated(_) | Field::World(_) | Field::Shared(_) | Field::Recipe(_) => None,
    }
}

fn generator(fractal: Fractal) -> FastNoiseLite {
    let noise_type = match fractal.noise {
        Noise::Simplex => NoiseType::OpenSimplex2,
        Noise::Perlin => NoiseType::Perlin,
        Noise::Value => NoiseType::Value,
        Noise::Cellular => NoiseType::Cellular,
    };
    let fractal_type = match fractal.fold {
        Fold::Fbm if fractal.octaves == 1 => FractalType::None,
        Fold::Fbm => FractalType::FBm,
        // Its ridges are turbulence upside down.
        Fold::Ridged | Fold::Turbulence => FractalType::Ridged,
    };
    let mut generator = FastNoiseLite::new();
    generator.set_noise_type(Some(noise_type));
    generator.set_cellular_distance_function(Some(CellularDistanceFunction::Euclidean));
    generator.set_cellular_return_type(Some(CellularReturnType::Distance));
    generator.set_fractal_type(Some(fractal_type));
    generator.set_fractal_octaves(Some(fractal.octaves as i32));
    generator.set_frequency(Some(fractal.frequency as f32));
    // A game reads its settings at run time, so the compiler must not know them.
    black_box(generator)
}

fn warp() -> FastNoiseLite {
    let mut warp = FastNoiseLite::new();
    warp.set_domain_warp_type(Some(DomainWarpType::OpenSimplex2));
    warp.set_domain_warp_amp(Some(WARP_AMOUNT as f32));
    warp.set_frequency(Some(WARP_FREQUENCY as f32));
    black_box(warp)
}

fn over(layout: &Layout, sample: impl Fn([f32; 3]) -> f32 + 'static) -> Task {
    match layout {
        Layout::Grid(chunks) => over_grid(chunks, sample),
        Layout::Lists { points, len } => points.task_in_lists(*len, move |axes, values| {
            for (index, value) in values.iter_mut().enumerate() {
                *value = sample([axes[0][index], axes[1][index], axes.get(2).map_or(0.0, |z| z[index])]);
            }
        }),
        Layout::Samples(points) => points.task_by_samples(sample),
    }
}

fn over_grid(chunks: &Chunks, sample: impl Fn([f32; 3]) -> f32 + 'static) -> Task {
    let width = chunks.counts[0];
    let height = chunks.counts[1];
    chunks.task(move |[left, bottom, front, _], values| {
        for (z, layer) in (front..).zip(values.chunks_mut(width * height)) {
            for (y, row) in (bottom..).zip(layer.chunks_mut(width)) {
                for (x, value) in (left..).zip(row) {
                    *value = sample([x as f32, y as f32, z as f32]);
                }
            }
        }
    })
}
