//! FastNoise2, through the C interface of a shared library that the user has built.

mod interface;
mod node;
mod operators;
mod split;
mod worlds;

use crate::shared_library::SharedLibrary;
use crate::timing::Task;
use crate::work::{
    Field, Fold, Fractal, Layout, Noise, ROTATION, Shared, WARP_AMOUNT, WARP_FREQUENCY, Work, World,
};
use interface::Functions;
use node::Node;
use std::path::Path;

#[derive(Clone, Copy)]
pub struct FastNoise2 {
    functions: &'static Functions,
    /// The widest feature set that it may use.
    cap: u32,
}

impl FastNoise2 {
    /// If it is capped, it uses nothing wider than AVX2.
    pub fn load(path: &Path, is_capped: bool) -> Result<Self, String> {
        let functions = Functions::of(&SharedLibrary::open(path)?)?;
        let cap = if is_capped { interface::AVX2 } else { interface::WIDEST };
        Ok(Self { functions: Box::leak(Box::new(functions)), cap })
    }

    pub fn simd_level(self) -> String {
        match self.constant(0.0).feature_set() {
            interface::AVX2 => "avx2".into(),
            interface::AVX512 => "avx512".into(),
            other => format!("the feature set {other:#x}"),
        }
    }

    /// As one graph.
    pub fn task(self, work: &Work) -> Option<Task> {
        if work.has_gradients {
            return None;
        }
        let graph = self.graph(&work.field)?;
        Some(match &work.layout {
            Layout::Grid(chunks) => {
                let counts = chunks.counts.clone();
                chunks.task(move |start, values| graph.fill_grid(&counts, &start, values))
            }
            Layout::Lists { points, len } => {
                points.task_in_lists(*len, move |axes, values| graph.fill_list(axes, values))
            }
            Layout::Samples(points) if points.dimensions() == 2 => {
                points.task_by_samples(move |[x, y, _]| graph.sample_2d(x, y))
            }
            Layout::Samples(points) => points.task_by_samples(move |[x, y, z]| graph.sample_3d(x, y, z)),
        })
    }

    /// As several graphs, each over only the part of a chunk in which it matters.
    pub fn split_task(self, work: &Work) -> Option<Task> {
        match (&work.field, &work.layout) {
            (Field::World(World::Overworld), Layout::Grid(chunks)) => Some(split::task(self, chunks)),
            _ => None,
        }
    }

    fn graph(self, field: &Field) -> Option<Node> {
        Some(match *field {
            Field::Fractal(fractal) => self.fractal(fractal),
            Field::Warped(fractal) => self.fractal(fractal).warped(1.0 / WARP_FREQUENCY, WARP_AMOUNT),
            // With yaw alone, it stays in 2D.
            Field::Rotated(fractal) => self.fractal(fractal).under("DomainRotate").float("Yaw", ROTATION),
            Field::World(World::Overworld) => worlds::overworld(self),
            Field::World(World::Biomes) => worlds::biomes(self),
            Field::World(World::Continents) => worlds::continents(self),
            Field::Shared(shared) => self.shared(shared),
            Field::Recipe(_) => return None,
        })
    }

    fn shared(self, shared: Shared) -> Node {
        let ranked = |index| self.noise(Noise::Cellular, Shared::WAVELENGTH).whole("Distance Index 0", index);
        match shared {
            Shared::SuperSimplex => {
                Node::new(self, "SuperSimplex").float("Feature Scale", Shared::WAVELENGTH)
            }
            Shared::F3 => ranked(2),
            Shared::F4 => ranked(3),
            Shared::Weighted => self
                .noise(Noise::Simplex, 8.0 * Shared::WAVELENGTH)
                .fbm(4, 1.0)
                .float("Weighted Strength", 0.5),
        }
    }

    fn fractal(self, fractal: Fractal) -> Node {
        let noise = self.noise(fractal.noise, 1.0 / fractal.frequency);
        let octaves = fractal.octaves as i32;
        match fractal.fold {
            Fold::Fbm if octaves == 1 => noise,
            Fold::Fbm => noise.fbm(octaves, 1.0),
            Fold::Ridged | Fold::Turbulence => noise.ridged(octaves),
        }
    }
}
