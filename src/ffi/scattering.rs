//! Scattering points.

use super::boundary::{self, Failure, Out, Versioned, fail, guard, init_struct, invalid, null, read_struct};
use super::constants::*;
use super::handle::SurfletGenerator;
use crate::{Generator, Scatter};
use std::mem::offset_of;

/// A box to scatter points over. It includes its low corner and leaves out its high one, so boxes that share a side share
/// no point. Entries past `dimensions` are ignored.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct SurfletScatter {
    /// Set by `surflet_scatter_init`.
    pub struct_size: u32,
    /// 2 or 3. Default 2.
    pub dimensions: u32,
    /// Within 1e13 spacings of the origin. Default 0.
    pub low_corner: [f64; 3],
    /// The box may hold up to 2^24 squares or cubes of the spacing. Default 0.
    pub high_corner: [f64; 3],
    /// No two points are nearer than this: 1e-15 to 1e15. Default 1.
    pub spacing: f64,
    /// Chooses the points. The generator's own seed changes only which of them are kept. Default 0.
    pub seed: u64,
    /// The recipe's `time`. Default 0.
    pub time: f64,
}

// SAFETY: it holds only numbers, and starts with a `u32`.
unsafe impl Versioned for SurfletScatter {
    const NAME: &str = "scatter";
    const SHORTER_SIZES: &[usize] = &[offset_of!(Self, time)];
}

/// One of the points of a scattering. This struct will never grow.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct SurfletScatteredPoint {
    /// In world units. In 2D the third is 0.
    pub position: [f64; 3],
    /// The same whichever box holds the point. Its bits are random, so they can choose a tree's kind, size and turn.
    pub id: u64,
}

impl SurfletScatter {
    const DEFAULTS: Self = Self {
        struct_size: 0,
        dimensions: 2,
        low_corner: [0.0; 3],
        high_corner: [0.0; 3],
        spacing: 1.0,
        seed: 0,
        time: 0.0,
    };

    fn in_dimensions<const D: usize>(&self) -> Scatter<D> {
        let corner = |corner: [f64; 3]| std::array::from_fn(|axis| corner[axis]);
        Scatter::new(corner(self.low_corner), corner(self.high_corner), self.spacing)
            .seed(self.seed)
            .time(self.time)
    }
}

/// Fills `scatter` with the defaults. Pass `sizeof *scatter`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn surflet_scatter_init(
    scatter: *mut SurfletScatter,
    struct_size: usize,
) -> SurfletStatus {
    // SAFETY: the header asks for `struct_size` writable bytes.
    guard(|| unsafe { init_struct(scatter, struct_size, SurfletScatter::DEFAULTS) })
}

/// Lists the points that lie in a box, each kept with the probability that the generator gives there: never at 0 or less,
/// and always at 1 or more. Any way of cutting up the world gives the same points. Where all are kept, there are about 0.53
/// for each square of the spacing, or 0.47 for each cube.
///
/// `count` becomes their number. If that is more than `points_len`, the status is `SURFLET_ERROR_BUFFER_TOO_SMALL`, `count`
/// is still set, and `points` is untouched. `points` may be null if `points_len` is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn surflet_scatter(
    generator: *const SurfletGenerator,
    scatter: *const SurfletScatter,
    points: *mut SurfletScatteredPoint,
    points_len: usize,
    count: *mut usize,
) -> SurfletStatus {
    // SAFETY: the header asks for a live generator, a readable struct, `points_len` writable points and a writable count.
    guard(|| unsafe {
        let generator = boundary::generator(generator)?;
        let scatter = read_struct(scatter, SurfletScatter::DEFAULTS)?;
        let count = Out::new(count, "count")?;
        if points.is_null() && points_len > 0 {
            return Err(null("points"));
        }
        match scatter.dimensions {
            2 => write_points(generator, &scatter.in_dimensions::<2>(), points, points_len, count),
            3 => write_points(generator, &scatter.in_dimensions::<3>(), points, points_len, count),
            other => Err(invalid(format_args!("the dimensions of scatter are {other}, but must be 2 or 3"))),
        }
    })
}

/// # Safety
/// `out` must have room for `out_len` points.
unsafe fn write_points<const D: usize>(
    generator: &Generator,
    scatter: &Scatter<D>,
    out: *mut SurfletScatteredPoint,
    out_len: usize,
    count: Out<usize>,
) -> Result<(), Failure> {
    let points = generator.scatter(scatter)?;
    count.write(points.len());
    if points.len() > out_len {
        let sentence = format_args!("points_len is {out_len}, but the box holds {} points", points.len());
        return Err(fail(SURFLET_ERROR_BUFFER_TOO_SMALL, sentence));
    }
    for (index, point) in points.iter().enumerate() {
        let position = std::array::from_fn(|axis| point.position.get(axis).copied().unwrap_or(0.0));
        // SAFETY: the caller's promise, and there are no more points than that.
        unsafe { out.add(index).write_unaligned(SurfletScatteredPoint { position, id: point.id }) };
    }
    Ok(())
}
