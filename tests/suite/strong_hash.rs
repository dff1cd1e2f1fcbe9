//! The noises after release 1.0 have none of the flaws that `known_flaws` shows.

use crate::support::*;
use std::collections::HashSet;

/// Those for which the first hash repeats a row, echoes a column, and is flat at whole numbers.
const FLAWED_SEEDS: [u64; 3] = [295_341, 69_976, 1413];

/// Lines of samples that run along one axis, and follow each other along the other.
fn lines(recipe: &str, seed: u64, axis: usize, len: usize, count: usize) -> Vec<Vec<f32>> {
    let counts = if axis == 0 { [len, count] } else { [count, len] };
    let values = Samples::on(&parse(recipe, seed), &Lattice::new(&counts, -20, 1.0), 0).unwrap().values;
    let at =
        |line: usize, i: usize| if axis == 0 { values[line * len + i] } else { values[i * count + line] };
    (0..count).map(|line| (0..len).map(|i| at(line, i)).collect()).collect()
}

#[test]
fn no_row_or_column_recurs_for_any_seed() {
    // The first hash fails this for about 1 seed in 20.
    for (seed, axis) in FLAWED_SEEDS.into_iter().chain(0..20).flat_map(|seed| [(seed, 0), (seed, 1)]) {
        let mut seen = HashSet::new();
        for line in lines("random()", seed, axis, 3, 100_000) {
            assert!(seen.insert([0, 1, 2].map(|i| line[i].to_bits())), "seed {seed}, along axis {axis}");
        }
    }
}

/// The greatest correlation between any two lines, in standard deviations of that between unrelated ones.
fn greatest_echo(lines: &[Vec<f32>]) -> f64 {
    let pairs = (0..lines.len()).flat_map(|a| (0..a).map(move |b| (a, b)));
    pairs.map(|(a, b)| correlation(&lines[a], &lines[b]).abs()).fold(0.0, f64::max)
        * (lines[0].len() as f64).sqrt()
}

#[test]
fn no_two_rows_or_columns_are_related_for_any_seed() {
    // With no jitter and no smoothness, a whole number gives one vertex's value, with no further mixing.
    for recipe in ["random()", "voronoise(1, jitter: 0, smoothness: 0)"] {
        for (seed, axis) in FLAWED_SEEDS.into_iter().chain(0..300).flat_map(|seed| [(seed, 0), (seed, 1)]) {
            let echo = greatest_echo(&lines(recipe, seed, axis, 512, 24));
            assert!(echo < 5.5, "{recipe}, seed {seed}, along axis {axis}: {echo}");
        }
    }
}

#[test]
fn no_noise_echoes_or_is_flat_at_whole_numbers() {
    for noise in ["super_simplex", "value_cubic", "voronoise", "gabor"] {
        for seed in FLAWED_SEEDS.into_iter().chain(0..200) {
            // Five cells apart, no two samples share a vertex.
            let recipe = format!("{noise}(frequency: 5)");
            assert!(
                greatest_echo(&lines(&recipe, seed, seed as usize % 2, 256, 17)) < 5.5,
                "{noise}, seed {seed}"
            );
            for dimensions in [2, 3] {
                let whole_numbers = Lattice::new(&vec![8; dimensions], 0, 1.0);
                let values = Samples::on(&parse(&format!("{noise}(frequency: 1)"), seed), &whole_numbers, 0)
                    .unwrap()
                    .values;
                assert!(root_mean_square(&values) > 0.1, "{noise} in {dimensions}D, seed {seed}");
            }
        }
    }
}

#[test]
fn neighbouring_seeds_and_mirror_images_are_unrelated() {
    let points = Random(1).points(10_000, 2, 1000.0);
    let mirrored: Vec<Vec<f64>> = points.iter().map(|point| vec![-point[0], -point[1]]).collect();
    for recipe in ["super_simplex(1)", "voronoise(1)", "gabor(1, spread: 1)", "random()"] {
        let first = values(&parse(recipe, 0), &points);
        let others = (0..64).step_by(7).map(|bit| values(&parse(recipe, 1 << bit), &points));
        for other in others.chain([values(&parse(recipe, 0), &mirrored)]) {
            assert!(correlation(&first, &other).abs() < 0.05, "{recipe}");
        }
    }
}
