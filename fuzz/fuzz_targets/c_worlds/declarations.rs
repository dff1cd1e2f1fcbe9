//! The parts of `surflet.h` that this target uses. Each struct stops after its last field that matters here.

use crate::common::Handle;
use std::ffi::{c_char, c_void};

pub const BUFFER_TOO_SMALL: i32 = 3;

#[repr(C)]
pub struct Image {
    pub struct_size: u32,
    pub format: u32,
    pub name: *const c_char,
    pub values: *const c_void,
    pub values_len: usize,
    pub dimensions: u32,
    pub count: [u32; 3],
}

#[repr(C)]
pub struct Grid {
    pub struct_size: u32,
    pub dimensions: u32,
    pub count: [u32; 4],
    pub start: [i64; 4],
    pub step: [f64; 4],
}

#[repr(C)]
pub struct Output {
    pub struct_size: u32,
    pub format: u32,
    pub values: *mut u32,
    pub values_len: usize,
    /// The derivatives' buffers, the pitches and the range. Zeros leave them out.
    pub unused: [u64; 7],
    pub values_stride: usize,
}

#[repr(C)]
pub struct Scatter {
    pub struct_size: u32,
    pub dimensions: u32,
    pub low_corner: [f64; 3],
    pub high_corner: [f64; 3],
    pub spacing: f64,
    pub seed: u64,
}

#[repr(C)]
#[derive(Clone, Copy, Default, PartialEq)]
pub struct ScatteredPoint {
    pub position: [f64; 3],
    pub id: u64,
}

unsafe extern "C" {
    pub fn surflet_generator_parse_with_images(
        recipe: *const c_char,
        seed: u64,
        names: *const *const c_char,
        values: *const f64,
        count: usize,
        images: *const Image,
        image_count: usize,
        out: &mut Handle,
    ) -> i32;
    pub fn surflet_generator_result(generator: Handle, index: usize, out: &mut Handle) -> i32;
    pub fn surflet_fill_grid(generator: Handle, grid: &Grid, output: &Output) -> i32;
    pub fn surflet_fill_grid_results(
        generator: Handle,
        grid: &Grid,
        outputs: *const Output,
        count: usize,
    ) -> i32;
    pub fn surflet_bounds_in(
        generator: Handle,
        low_corner: *const f64,
        high_corner: *const f64,
        dimensions: u32,
        time: f64,
        low: &mut f32,
        high: &mut f32,
    ) -> i32;
    pub fn surflet_scatter(
        generator: Handle,
        scatter: &Scatter,
        points: *mut ScatteredPoint,
        points_len: usize,
        count: &mut usize,
    ) -> i32;
}
