//! Images, several results, box bounds and scattering, through the C interface. A call is either refused with its buffer
//! untouched, or gives what the header promises.

#![no_main]

#[path = "../common/mod.rs"]
mod common;
mod declarations;

use arbitrary::{Arbitrary, Result, Unstructured};
use common::{Generator, UNTOUCHED, assert_explained, number, small};
use declarations::*;
use std::ffi::CString;
use std::ptr::null_mut;

const MOST_PIXELS: usize = 256;
/// The floats that the results share.
const ROOM: usize = 8192;

/// Three results that read one image. The handle is null if it was refused.
fn generator(input: &mut Unstructured, dimensions: u32) -> Result<Generator> {
    let filter = input.choose(&["nearest", "linear", "cubic"])?;
    let edge = input.choose(&["clamp", "repeat"])?;
    let recipe = CString::new(format!(
        "size = 9
         height = image(map, size, filter: {filter}, edge: {edge})
         wet = clamp(height + simplex(1 / 8), 0, 1)
         [height, wet, min(height, wet - 1)]"
    ))
    .expect("it holds no zero");

    let mut pixels = [0.0f32; MOST_PIXELS];
    for pixel in &mut pixels[..input.int_in_range(0..=12)?] {
        *pixel = number(input)? as f32;
    }
    let count = [small(input, 6)?, small(input, 6)?, small(input, 6)?];
    let used =
        count.iter().take(dimensions as usize).fold(1usize, |len, &side| len.saturating_mul(side as usize));
    let image = Image {
        struct_size: size_of::<Image>() as u32,
        format: small(input, 3)?,
        name: c"Map".as_ptr(),
        values: pixels.as_ptr().cast(),
        values_len: if input.ratio(1, 20)? {
            input.int_in_range(0..=MOST_PIXELS)?
        } else {
            used.min(MOST_PIXELS)
        },
        dimensions,
        count,
    };
    let size = number(input)?;
    let seed = u64::arbitrary(input)?;
    let mut made = Generator(null_mut());
    // SAFETY: the texts end in zeros, and `pixels` holds `values_len` elements of any format.
    let status = unsafe {
        surflet_generator_parse_with_images(
            recipe.as_ptr(),
            seed,
            &c"size".as_ptr(),
            &size,
            1,
            &image,
            1,
            &mut made.0,
        )
    };
    assert_explained(status);
    assert_eq!(status == 0, !made.0.is_null());
    Ok(made)
}

fn any_grid(input: &mut Unstructured, dimensions: u32) -> Result<Grid> {
    let mut grid = Grid {
        struct_size: size_of::<Grid>() as u32,
        dimensions,
        count: [1; 4],
        start: [0; 4],
        step: [1.0; 4],
    };
    for axis in 0..3 {
        grid.count[axis] = input.int_in_range(1..=if axis == 0 { 20 } else { 9 })?;
        grid.start[axis] = i8::arbitrary(input)?.into();
        grid.step[axis] = number(input)?;
    }
    Ok(grid)
}

fn samples_in(grid: &Grid) -> usize {
    grid.count.iter().take(grid.dimensions as usize).product::<u32>() as usize
}

fn output(values: *mut u32, values_len: usize, values_stride: usize) -> Output {
    Output {
        struct_size: size_of::<Output>() as u32,
        format: 0,
        values,
        values_len,
        unused: [0; 7],
        values_stride,
    }
}

/// One result, filled by a generator of its own. Every value must be within the bounds of the grid's box.
fn alone(generator: &Generator, index: usize, grid: &Grid) -> Vec<u32> {
    let samples = samples_in(grid);
    let mut values = vec![UNTOUCHED; samples];
    let ends = [0, 1, 2].map(|axis| {
        let last = grid.start[axis] + i64::from(grid.count[axis]) - 1;
        [grid.start[axis], last].map(|index| index as f64 * grid.step[axis])
    });
    let low_corner = ends.map(|[first, last]| first.min(last));
    let high_corner = ends.map(|[first, last]| first.max(last));
    let mut result = Generator(null_mut());
    let mut low = 0.0;
    let mut high = 0.0;
    // SAFETY: the generator is live, the buffer is as long as it says, and the corners have every axis of the grid.
    unsafe {
        assert_eq!(surflet_generator_result(generator.0, index, &mut result.0), 0);
        assert_eq!(surflet_fill_grid(result.0, grid, &output(values.as_mut_ptr(), samples, 0)), 0);
        let [from, to] = [low_corner.as_ptr(), high_corner.as_ptr()];
        assert_eq!(surflet_bounds_in(result.0, from, to, grid.dimensions, 0.0, &mut low, &mut high), 0);
    }
    assert!(values.iter().all(|&bits| (low..=high).contains(&f32::from_bits(bits))));
    values
}

/// The outputs lie anywhere in one buffer, so they may interleave or be too short.
fn check_results(input: &mut Unstructured, generator: &Generator, dimensions: u32) -> Result<()> {
    let grid = any_grid(input, dimensions)?;
    let mut filled = vec![UNTOUCHED; ROOM];
    let buffer = filled.as_mut_ptr();
    let mut is_taken = [false; ROOM];
    let mut starts = Vec::new();
    let mut outputs = Vec::new();
    for _ in 0..input.int_in_range(0..=4)? {
        let start = input.int_in_range(0..=3)? + input.choose(&[0, 0, 16, 2000, 4000])?;
        let len = if input.ratio(1, 8)? { input.int_in_range(1..=ROOM - start)? } else { ROOM - start };
        let stride = small(input, 4)? as usize;
        let elements = (start..start + len).step_by(stride.max(1)).take(samples_in(&grid));
        // The header forbids two outputs to share an element.
        if elements.clone().all(|element| !is_taken[element]) {
            elements.for_each(|element| is_taken[element] = true);
            starts.push(start);
            outputs.push(output(buffer.wrapping_add(start), len, stride));
        }
    }
    // SAFETY: the generator is null or live, and every output lies within the buffer.
    let status = unsafe { surflet_fill_grid_results(generator.0, &grid, outputs.as_ptr(), outputs.len()) };
    assert_explained(status);

    let mut expected = vec![UNTOUCHED; ROOM];
    for (index, output) in outputs.iter().enumerate().filter(|_| status == 0) {
        let own = &mut expected[starts[index]..][..output.values_len];
        for (sample, bits) in alone(generator, index, &grid).into_iter().enumerate() {
            own[sample * output.values_stride.max(1)] = bits;
        }
    }
    assert!(filled == expected);
    Ok(())
}

fn check_scattering(input: &mut Unstructured, generator: &Generator, dimensions: u32) -> Result<()> {
    let spacing = number(input)?;
    let low_corner = [number(input)?, number(input)?, number(input)?];
    let mut high_corner = low_corner;
    for high in &mut high_corner {
        *high += spacing * f64::from(input.int_in_range(-1..=12)?) / 2.0;
    }
    let seed = u64::arbitrary(input)?;
    let scatter = Scatter {
        struct_size: size_of::<Scatter>() as u32,
        dimensions,
        low_corner,
        high_corner,
        spacing,
        seed,
    };
    let room = input.int_in_range(0..=60)?;
    let mut points = [ScatteredPoint::default(); 64];
    let mut count = 0;
    // SAFETY: the generator is null or live, and the buffer has that much room.
    let status = unsafe { surflet_scatter(generator.0, &scatter, points.as_mut_ptr(), room, &mut count) };
    assert_explained(status);
    assert_eq!(status == BUFFER_TOO_SMALL, count > room);

    let (written, rest) = points.split_at(if status == 0 { count } else { 0 });
    assert!(rest.iter().all(|point| *point == ScatteredPoint::default()));
    for point in written {
        for axis in 0..dimensions as usize {
            assert!((low_corner[axis]..high_corner[axis]).contains(&point.position[axis]));
        }
    }
    Ok(())
}

fn check(input: &mut Unstructured) -> Result<()> {
    let dimensions = small(input, 1)?.wrapping_add(2);
    let generator = generator(input, dimensions)?;
    check_results(input, &generator, dimensions)?;
    check_scattering(input, &generator, dimensions)
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = check(&mut Unstructured::new(bytes));
});
