//! The noises with the strong hash.

use super::lattice::{Seed, centred, gradient, value};
use super::{HEADROOM, SEED, around, check, dot, from, shifted};
use crate::super_simplex::{EDGE, peak, sides};
use std::f64::consts::{PI, TAU};

#[test]
fn super_simplex_matches() {
    let seed = Seed::new(SEED, 0);
    for dimensions in 2..=4 {
        let sides = sides(dimensions);
        let radius2 = dot(&sides, &sides) / 4.0;
        check("super_simplex(frequency: 1)", dimensions, 3e-5, |point| {
            let cells: Vec<f64> =
                point.iter().zip(&sides).map(|(x, side)| x / EDGE * radius2.sqrt() / side).collect();
            let mut sum = 0.0;
            for lattice in 0..2 {
                let cells: Vec<f64> =
                    shifted(seed, &cells).iter().map(|x| x + f64::from(lattice) / 2.0).collect();
                for vertex in around(&cells, 1, 2) {
                    let offset: Vec<f64> =
                        from(&vertex, &cells).iter().zip(&sides).map(|(x, side)| x * side).collect();
                    let ramp = dot(&gradient(seed.strong_hash(&vertex, lattice), dimensions), &offset);
                    sum += (radius2 - dot(&offset, &offset)).max(0.0).powi(3) * ramp;
                }
            }
            sum * HEADROOM / peak(dimensions)
        });
    }
}

#[test]
fn value_cubic_matches() {
    let seed = Seed::new(SEED, 0);
    let spline = |x: &f64| ((2.0 - x.abs()).max(0.0).powi(3) - 4.0 * (1.0 - x.abs()).max(0.0).powi(3)) / 6.0;
    for dimensions in 1..=3 {
        check("value_cubic(frequency: 1)", dimensions, 5e-6, |point| {
            let point = shifted(seed, point);
            let share = |vertex: Vec<i64>| {
                value(seed.strong_hash(&vertex, 0))
                    * from(&vertex, &point).iter().map(spline).product::<f64>()
            };
            around(&point, 2, 3).map(share).sum::<f64>() * HEADROOM
        });
    }
}

/// The hash of, the offset from, and the window of each kernel near a point.
fn kernels(cells: &[f64], in_a_cell: u32, jitter: f64) -> Vec<(u32, Vec<f64>, f64)> {
    let seed = Seed::new(SEED, 0);
    let cells = shifted(seed, cells);
    let mut kernels = Vec::new();
    for (cell, number) in
        around(&cells, 3, 3).flat_map(|cell| (0..in_a_cell).map(move |number| (cell.clone(), number)))
    {
        let hash = seed.strong_hash(&cell, number);
        let offset: Vec<f64> = from(&cell, &cells)
            .iter()
            .enumerate()
            .map(|(axis, x)| x - 0.5 - jitter * centred(hash, axis))
            .collect();
        let window = (1.0 - dot(&offset, &offset) / 2.25).max(0.0).powi(3);
        kernels.push((hash, offset, window));
    }
    kernels
}

#[test]
fn voronoise_matches() {
    for (dimensions, jitter, smoothness) in
        [(2, 1.0, 0.5), (2, 0.0, 1.0), (2, 0.6, 0.05), (3, 1.0, 0.3), (3, 0.2, 1.0)]
    {
        let sharpness = 1.0 + 4.0 * (1.0 - smoothness) / (smoothness + 1.0 / 1024.0);
        check(
            &format!("voronoise(1, jitter: {jitter}, smoothness: {smoothness})"),
            dimensions,
            5e-5,
            |point| {
                let (mut values, mut weights) = (0.0, 0.0);
                for (hash, offset, window) in kernels(point, 1, jitter) {
                    let weight = window * (-sharpness * dot(&offset, &offset)).exp();
                    values += weight * 2.0 * centred(hash, dimensions);
                    weights += weight;
                }
                values / weights * HEADROOM
            },
        );
    }
}

#[test]
fn voronoise_with_no_smoothness_is_the_value_of_the_nearest_site() {
    let generator = crate::support::parse("voronoise(1, smoothness: 0)", SEED);
    for point in crate::support::Random(1).points(500, 2, 50.0) {
        let mut sites: Vec<_> = kernels(&point, 1, 1.0)
            .into_iter()
            .map(|(hash, offset, _)| (dot(&offset, &offset), hash))
            .collect();
        sites.sort_by(|a, b| a.0.total_cmp(&b.0));
        let error = f64::from(generator.sample(&point).unwrap()) - 2.0 * centred(sites[0].1, 2);
        assert!(error.abs() < 1e-3 || sites[1].0 - sites[0].0 < 0.002, "{point:?}: out by {error}");
    }
}

fn gabor(point: &[f64], angle: f64, spread: f64, bandwidth: f64) -> f64 {
    let axes = point.len();
    let cells: Vec<f64> = point.iter().map(|x| x * 1.3 * bandwidth).collect();
    let (mut waves, mut windows) = (0.0, 0.0);
    for (hash, offset, window) in kernels(&cells, if axes == 2 { 3 } else { 2 }, 1.0) {
        let (sin, cos) = (angle + PI * spread * centred(hash, axes + 1)).sin_cos();
        let z = if axes == 2 { 0.0 } else { 2.0 * spread * centred(hash, axes + 2) };
        let direction = [cos * (1.0 - z * z).sqrt(), sin * (1.0 - z * z).sqrt(), z];
        waves += window * (TAU * (dot(&direction, &offset) / (1.3 * bandwidth) + centred(hash, axes))).cos();
        windows += window;
    }
    waves / windows.hypot(1.0)
}

#[test]
fn gabor_matches_with_a_number_or_a_field_for_its_angle() {
    for (dimensions, spread, bandwidth) in [(2, 0.0, 0.5), (2, 0.7, 0.2), (3, 0.0, 1.0), (3, 1.0, 0.5)] {
        let recipe = |angle| format!("gabor(1, angle: {angle}, spread: {spread}, bandwidth: {bandwidth})");
        check(&recipe("2.1"), dimensions, 1e-4, |point| gabor(point, 2.1, spread, bandwidth));
        check(&recipe("x / 64"), dimensions, 2e-4, |point| gabor(point, point[0] / 64.0, spread, bandwidth));
    }
}
