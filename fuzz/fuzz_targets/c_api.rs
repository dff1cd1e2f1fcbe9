//! Any structs are either refused with the output untouched, or fill only their own samples, within the bounds and
//! with the bits of the same points as a list.

#![no_main]

mod common;

use arbitrary::{Arbitrary, Result, Unstructured};
use common::{Generator, Handle, UNTOUCHED, assert_explained, number, small};
use std::ptr::null_mut;

/// The structs are built as words, so that any field can hold anything.
type Words = [u64; 32];

unsafe extern "C" {
    fn surflet_settings_init(settings: &mut Words, size: usize, kind: i32) -> i32;
    fn surflet_generator_new(settings: &Words, out: &mut Handle) -> i32;
    fn surflet_generator_with_simd_cap(generator: Handle, cap: i32, out: &mut Handle) -> i32;
    fn surflet_generator_bounds(generator: Handle, dimensions: u32, low: &mut f32, high: &mut f32) -> i32;
    fn surflet_fill_grid(generator: Handle, grid: &Words, output: &Words) -> i32;
    fn surflet_fill_points(generator: Handle, points: &Words, output: &Words) -> i32;
}

const SETTINGS_SIZE: usize = 192;
const LAST_KIND: u32 = 14;
const LAST_CHOICE: u32 = 6;
const MOST_SAMPLES: usize = 4096;

fn pair(low: u32, high: u32) -> u64 {
    u64::from(low) | u64::from(high) << 32
}

fn generator(input: &mut Unstructured) -> Result<[Generator; 2]> {
    let (mut settings, mut made) = ([0; 32], [Generator(null_mut()), Generator(null_mut())]);
    // SAFETY: the words are longer than the struct.
    unsafe { surflet_settings_init(&mut settings, SETTINGS_SIZE, small(input, LAST_KIND)? as i32) };
    for _ in 0..input.int_in_range(0..=8)? {
        let word = input.int_in_range(1..=SETTINGS_SIZE / 8 - 1)?;
        let holds_integers = [3, 15, 18, 20, 21, 22].contains(&word);
        settings[word] = if holds_integers {
            pair(small(input, LAST_CHOICE)?, small(input, LAST_CHOICE)?)
        } else {
            number(input)?.to_bits()
        };
    }
    if u8::arbitrary(input)? == 255 {
        settings[0] = pair(u8::arbitrary(input)?.into(), (settings[0] >> 32) as u32);
    }
    // SAFETY: the words are longer than any size given, and a null generator is refused.
    unsafe {
        surflet_generator_new(&settings, &mut made[0].0);
        surflet_generator_with_simd_cap(made[0].0, small(input, 5)? as i32, &mut made[1].0);
    }
    Ok(made)
}

/// Values, gradients and Hessians, each with room to spare that must stay untouched.
struct Buffers([Vec<u32>; 3]);

impl Buffers {
    fn new(lens: [usize; 3]) -> Self {
        Self(lens.map(|len| vec![UNTOUCHED; len + 32]))
    }

    fn output(&mut self, pitches: [u64; 2], strides: [usize; 3]) -> Words {
        let mut words = [0; 32];
        words[0] = pair(104, 0);
        for (i, buffer) in self.0.iter_mut().enumerate().filter(|(_, buffer)| buffer.len() > 32) {
            [words[1 + 2 * i], words[2 + 2 * i]] =
                [buffer[16..].as_mut_ptr() as u64, buffer.len() as u64 - 32];
        }
        [words[7], words[8]] = pitches;
        words[10..13].copy_from_slice(&strides.map(|stride| stride as u64));
        words
    }
}

fn check(input: &mut Unstructured) -> Result<()> {
    let [best, capped] = generator(input)?;
    let dimensions = small(input, 4)?;
    let (mut counts, mut grid) = ([1; 4], [0; 32]);
    for axis in 0..4 {
        counts[axis] = small(input, 70)?;
        grid[3 + axis] = if bool::arbitrary(input)? {
            u64::arbitrary(input)?
        } else {
            i64::from(i8::arbitrary(input)?) as u64
        };
        [grid[7 + axis], grid[11 + axis]] = [number(input)?.to_bits(), number(input)?.to_bits()];
    }
    grid[..3].copy_from_slice(&[
        pair(136, dimensions),
        pair(counts[0], counts[1]),
        pair(counts[2], counts[3]),
    ]);
    [grid[15], grid[16]] = [number(input)?.to_bits(), small(input, 3)?.into()];
    let (order, pitches) =
        (input.int_in_range(0..=2)?, [u64::from(small(input, 1)?) * 80, u64::from(small(input, 1)?) * 900]);

    let n = dimensions.clamp(1, 4) as usize;
    let components = [1, if order > 0 { n } else { 0 }, if order > 1 { n * (n + 1) / 2 } else { 0 }];
    let room = if bool::arbitrary(input)? { MOST_SAMPLES } else { input.int_in_range(0..=MOST_SAMPLES)? };
    let mut strides = [0; 3];
    for stride in &mut strides {
        *stride = if u8::arbitrary(input)? < 200 { 0 } else { small(input, 7)? as usize };
    }
    let mut filled = Buffers::new(components.map(|each| each * room));
    // SAFETY: the generator is null or live, the structs are long enough, and the buffers are as long as they say.
    let status = unsafe { surflet_fill_grid(capped.0, &grid, &filled.output(pitches, strides)) };
    let counts: [usize; 4] = std::array::from_fn(|axis| if axis < n { counts[axis] as usize } else { 1 });
    let mut expected = Buffers::new(components.map(|each| each * room));
    if status != 0 || counts.contains(&0) {
        assert_explained(status);
        assert!(filled.0 == expected.0);
        return Ok(());
    }

    let samples: usize = counts.iter().product();
    let index = |i: usize, axis: usize| i / counts[..axis].iter().product::<usize>() % counts[axis];
    let coordinate = |i, axis| {
        f64::from_bits(grid[11 + axis])
            + (grid[3 + axis] as i64 + index(i, axis) as i64) as f64 * f64::from_bits(grid[7 + axis])
    };
    let positions: Vec<f64> = (0..samples * n).map(|i| coordinate(i / n, i % n)).collect();
    let (mut points, mut listed) = ([0; 32], Buffers::new(components.map(|each| each * samples)));
    (0..n).for_each(|axis| points[1 + axis] = positions[axis..].as_ptr() as u64);
    [points[0], points[9], points[10], points[11], points[12]] =
        [pair(104, dimensions), samples as u64, 8 * n as u64, pair(1, 1), grid[15]];
    let (mut low, mut high) = (0.0, 0.0);
    // SAFETY: as above, and the axes point into `positions`.
    unsafe {
        assert_eq!(surflet_fill_points(best.0, &points, &listed.output([0; 2], [0; 3])), 0);
        assert_eq!(surflet_generator_bounds(best.0, dimensions, &mut low, &mut high), 0);
    }

    let row = if pitches[0] == 0 { counts[0] } else { pitches[0] as usize };
    let slice = if pitches[1] == 0 { (row * counts[1]).max(counts[0]) } else { pitches[1] as usize };
    let volume = (slice * counts[2]).max(row * (counts[1] - 1) + counts[0]);
    for i in 0..samples {
        assert!((low..=high).contains(&f32::from_bits(listed.0[0][16 + i])));
        let at = index(i, 0) + row * index(i, 1) + slice * index(i, 2) + volume * index(i, 3);
        for (buffer, each) in components.into_iter().enumerate() {
            if each == 0 {
                continue;
            }
            let stride = if strides[buffer] == 0 { each } else { strides[buffer] };
            expected.0[buffer][16 + at * stride..][..each]
                .copy_from_slice(&listed.0[buffer][16 + i * each..][..each]);
        }
    }
    assert!(filled.0 == expected.0);
    assert!(listed.0.iter().flatten().all(|&bits| f32::from_bits(bits).is_finite()));
    Ok(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let _ = check(&mut Unstructured::new(bytes));
});
