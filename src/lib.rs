#![doc = include_str!("../docs/rust.md")]
#![deny(unsafe_code)]

mod error;
#[allow(unsafe_code)]
mod ffi;
mod fill;
mod generator;
mod graph;
mod kernels;
mod lattice;
mod noises;
mod octaves;
mod operators;
mod program;
mod recipe;
mod scatter;
mod shader;
#[allow(unsafe_code)]
mod simd;

pub use error::{Error, ErrorKind, Location, Warning};
pub use fill::{Coordinate, Grid, Output, Points, UpAxis};
pub use generator::{Generator, NamedNumber};
pub use operators::toolkit::Image;
pub use scatter::{Scatter, ScatteredPoint};
pub use shader::ShaderLanguage;
pub use simd::SimdLevel;

#[doc(hidden)]
pub use recipe::vocabulary;
