//! The hash shows no mirror image, no repeat, no likeness between seeds or octaves, and no favoured direction.

use crate::support::*;
use std::collections::HashSet;
use std::f64::consts::PI;

const NOISES: [&str; 6] = ["simplex", "perlin", "value", "cellular", "white", "value_cubic"];

/// Five standard deviations of the correlation between unrelated samples.
fn chance(samples: usize) -> f64 {
    5.0 / (samples as f64).sqrt()
}

#[test]
fn there_is_no_mirror_image_or_swap_of_axes() {
    for (noise, dimensions, seed) in NOISES
        .into_iter()
        .flat_map(|noise| [(noise, 1, 0), (noise, 2, 0), (noise, 3, 0), (noise, 2, 1), (noise, 3, 2)])
    {
        let generator = parse(&format!("{noise}(frequency: 1)"), seed);
        let points = Random(1).points(20_000, dimensions, if dimensions == 1 { 1e5 } else { 300.0 });
        let original = values(&generator, &points);
        for flips in 0..1 << dimensions {
            // With no flip, the axes are reversed instead.
            let mirror = |point: &Vec<f64>| match flips {
                0 => point.iter().rev().map(|x| x + if dimensions == 1 { 5.0 } else { 0.0 }).collect(),
                _ => point
                    .iter()
                    .enumerate()
                    .map(|(axis, x)| if flips >> axis & 1 == 1 { -x } else { *x })
                    .collect(),
            };
            let likeness =
                correlation(&original, &values(&generator, &points.iter().map(mirror).collect::<Vec<_>>()));
            assert!(
                likeness.abs() < chance(points.len()),
                "{noise} in {dimensions}D, flips {flips:b}: {likeness}"
            );
        }
    }
}

/// A repeat at any shift within the region would put the same run of cells in two places.
#[test]
fn no_shift_repeats_the_field() {
    let far_apart = |counts: &[usize], step: f64| Lattice {
        step: (0..counts.len()).map(|axis| if axis == 0 { 1.0 } else { step }).collect(),
        ..Lattice::new(counts, -1000, 1.0)
    };
    for lattice in [
        far_apart(&[3000, 1500], 1.0),
        far_apart(&[170, 170, 170], 1.0),
        far_apart(&[2000, 50, 50], 64.0),
        far_apart(&[4000, 1000], 65536.0),
    ] {
        let cells = Samples::on(&parse("white(frequency: 1)", 0), &lattice, 0).unwrap().values;
        let mut runs: Vec<[u32; 3]> =
            cells.windows(3).map(|run| [0, 1, 2].map(|i| run[i].to_bits())).collect();
        runs.sort_unstable();
        assert!(runs.windows(2).all(|pair| pair[0] != pair[1]), "{:?}", lattice.counts);
    }
}

#[test]
fn no_shift_correlates_the_field_with_itself() {
    for (noise, dimensions) in ["value", "perlin"].into_iter().flat_map(|noise| [(noise, 2), (noise, 3)]) {
        let generator = parse(&format!("{noise}(frequency: 1)"), 12);
        let lattice = Lattice::new([&[160, 160][..], &[30, 30, 30]][dimensions - 2], 0, 1.0);
        let original = Samples::on(&generator, &lattice, 0).unwrap().values;
        let mut random = Random(3);
        for shift in (2..300).chain((9..31).map(|power| 1 << power)) {
            for direction in 0..=dimensions {
                let mut moved = lattice.clone();
                moved.start = (0..dimensions)
                    .map(|axis| {
                        if axis == direction {
                            shift
                        } else if direction == dimensions {
                            2 + random.below(2000) as i64
                        } else {
                            0
                        }
                    })
                    .collect();
                let likeness = correlation(&original, &Samples::on(&generator, &moved, 0).unwrap().values);
                // Neighbouring samples share vertices, so there are about half as many independent ones.
                assert!(
                    likeness.abs() < chance(original.len() / 3),
                    "{noise} shifted by {:?}: {likeness}",
                    moved.start
                );
            }
        }
    }
}

/// Each row has a multiplier of its own, so a weak one would show as a streak along that row alone.
#[test]
fn no_row_or_column_is_streaked() {
    const LEN: usize = 4096;
    for (seed, axis) in (0..40).flat_map(|seed| [(seed, 0), (seed, 1)]) {
        let counts = if axis == 0 { [LEN, 64] } else { [64, LEN] };
        let values = Samples::on(&parse("value(frequency: 3)", seed), &Lattice::new(&counts, 0, 1.0), 0)
            .unwrap()
            .values;
        for line in 0..64 {
            let cells: Vec<f32> = (0..LEN)
                .map(|i| if axis == 0 { values[line * LEN + i] } else { values[i * 64 + line] })
                .collect();
            let likeness = correlation(&cells[1..], &cells[..LEN - 1]);
            assert!(
                likeness.abs() < 2.0 * chance(LEN),
                "seed {seed}, line {line} along axis {axis}: {likeness}"
            );
        }
    }
}

#[test]
fn every_seed_bit_and_every_octave_gives_an_unrelated_field() {
    for (noise, dimensions) in NOISES.into_iter().flat_map(|noise| [(noise, 2), (noise, 3)]) {
        let points = Random(4).points(10_000, dimensions, 300.0);
        let field = |recipe: &str, seed| values(&parse(recipe, seed), &points);
        let plain = format!("{noise}(frequency: 1)");
        let original = field(&plain, 0);
        for bit in 0..64 {
            let others =
                [field(&plain, 1 << bit), field(&format!("{noise}(frequency: 1, seed: {})", 1u64 << bit), 0)];
            for likeness in [
                correlation(&original, &others[0]),
                correlation(&original, &others[1]),
                correlation(&others[0], &others[1]),
            ] {
                assert!(likeness.abs() < chance(points.len()), "{noise}, bit {bit}: {likeness}");
            }
        }
        // At one frequency and with a huge gain, a fractal is its last octave alone.
        let octaves: Vec<_> = (1..=6)
            .map(|n| field(&format!("fbm({plain}, octaves: {n}, lacunarity: 1, gain: 1e6)"), 0))
            .chain([field(&plain, 1)])
            .collect();
        for (a, b) in (0..7).flat_map(|a| (0..a).map(move |b| (a, b))) {
            assert!(
                correlation(&octaves[a], &octaves[b]).abs() < chance(points.len()),
                "{noise}, octaves {a} and {b}"
            );
        }
    }
}

#[test]
fn ten_thousand_seeds_share_no_run_of_cells() {
    let mut runs = HashSet::new();
    for seed in 0..10_000 {
        let cells = Samples::on(&parse("white(frequency: 1)", seed), &Lattice::new(&[10, 8], 0, 1.0), 0)
            .unwrap()
            .values;
        assert!(
            cells.windows(3).all(|run| runs.insert([0, 1, 2].map(|i| run[i].to_bits()))),
            "seed {seed} is a shifted copy of another"
        );
    }
}

#[test]
fn flat_simplex_has_equal_power_in_16_directions() {
    const SIDE: usize = 128;
    let generator = parse("simplex(frequency: 1 / 6)", 1);
    let window: Vec<f64> = (0..SIDE).map(|i| (PI * (i as f64 + 0.5) / SIDE as f64).sin().powi(2)).collect();
    // Waves on a polar grid over the noise's band, so that every direction gets the same ones.
    let waves: Vec<(usize, [Vec<[f64; 2]>; 2])> = (0..64 * 12)
        .map(|i| {
            let ((sin, cos), cycles) =
                ((PI * (i / 12) as f64 / 64.0).sin_cos(), 0.06 + 0.015 * (i % 12) as f64);
            let along = |part: f64| {
                (0..SIDE).map(|x| (2.0 * PI * cycles * part * x as f64).sin_cos().into()).collect()
            };
            (i / 48, [along(cos), along(sin)])
        })
        .collect();
    let mut power = [0.0; 16];
    for tile in 0..250 {
        let values =
            Samples::on(&generator, &Lattice::new(&[SIDE, SIDE], tile * 1000, 1.0), 0).unwrap().values;
        let windowed: Vec<f64> = values
            .iter()
            .enumerate()
            .map(|(i, &value)| f64::from(value) * window[i % SIDE] * window[i / SIDE])
            .collect();
        for (direction, [across, down]) in &waves {
            let mut sum = [0.0; 2];
            for (row, [c, d]) in windowed.chunks(SIDE).zip(down) {
                let [a, b] = row
                    .iter()
                    .zip(across)
                    .fold([0.0; 2], |[a, b], (value, wave)| [a + value * wave[0], b + value * wave[1]]);
                sum = [sum[0] + a * c - b * d, sum[1] + a * d + b * c];
            }
            power[*direction] += sum[0] * sum[0] + sum[1] * sum[1];
        }
    }
    let (least, most) = (power.into_iter().fold(f64::MAX, f64::min), power.into_iter().fold(0.0, f64::max));
    assert!(most / least < 1.08, "{power:?}");
}

/// The first two seeds are those for which the hash of the other dimensions repeats a row, and echoes a column.
#[test]
fn cells_in_4d_neither_repeat_nor_echo_along_any_axis() {
    const LEN: usize = 20_000;
    for seed in [295_341, 69_976].into_iter().chain(0..30) {
        let generator = parse("cellular(frequency: 1, output: cell_value, jitter: 0)", seed);
        let mut runs = HashSet::new();
        for axis in 0..4 {
            let mut counts = [1; 4];
            counts[axis] = LEN;
            let line = Lattice::new(&counts, 1000 * axis as i64, 1.0);
            let cells = Samples::on(&generator, &line, 0).unwrap().values;
            let is_new = |run: &[f32]| runs.insert([0, 1, 2].map(|i| run[i].to_bits()));
            assert!(cells.windows(3).all(is_new), "seed {seed} repeats along axis {axis}");

            // A key that recurs would give a whole slab of cells again.
            let mut beside = line.clone();
            beside.start[(axis + 1) % 4] += 16;
            let beside = Samples::on(&generator, &beside, 0).unwrap().values;
            let pairs: HashSet<_> =
                cells.iter().zip(&beside).map(|(a, b)| [a.to_bits(), b.to_bits()]).collect();
            assert_eq!(pairs.len(), LEN, "seed {seed} has a slab twice along axis {axis}");

            let lagged = [1, 2, 16, 765].map(|lag| correlation(&cells[lag..], &cells[..LEN - lag]));
            for likeness in lagged.into_iter().chain([correlation(&cells, &beside)]) {
                assert!(likeness.abs() < chance(LEN), "seed {seed}, axis {axis}: {likeness}");
            }
        }
    }
}
