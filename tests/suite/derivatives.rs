//! Analytic derivatives against finite differences.

use crate::support::*;
use surflet::Generator;

/// Checks each order of derivative that the generator has against differences of the order below, and returns
/// the highest. `feature` is the size of its finest detail. A share `kinks` of the checks may straddle a crease.
#[track_caller]
pub fn check(generator: &Generator, points: &[Vec<f64>], feature: f64, kinks: f64) -> usize {
    let (dimensions, h) = (points[0].len(), feature / 1000.0);
    let (order, exact) =
        (1..3).rev().find_map(|order| Some((order, Samples::at(generator, points, order).ok()?))).unwrap();
    let entries: &[[usize; 2]] =
        [&[[0, 0]][..], &[[0, 0], [1, 1], [0, 1]], &[[0, 0], [1, 1], [2, 2], [0, 1], [1, 2], [0, 2]]]
            [dimensions.min(3) - 1];
    let sizes = [root_mean_square(&exact.gradients), root_mean_square(&exact.hessians)];
    let (mut misses, mut checks) = (Vec::new(), 0);
    for axis in 0..dimensions {
        let [before, after] = [-h, h].map(|step| {
            let mut moved = points.to_vec();
            moved.iter_mut().for_each(|point| point[axis] += step);
            Samples::at(generator, &moved, order - 1).unwrap()
        });
        for (i, point) in points.iter().enumerate() {
            let mut compare = |analytic: f32, before: f32, after: f32, size: f64| {
                let numeric = f64::from(after - before) / (2.0 * h);
                checks += 1;
                if (numeric - f64::from(analytic)).abs() > 0.03 * size + 0.01 * numeric.abs() {
                    misses.push((point, axis, analytic, numeric));
                }
            };
            compare(exact.gradients[i * dimensions + axis], before.values[i], after.values[i], sizes[0]);
            for (entry, &[a, b]) in
                entries.iter().enumerate().filter(|(_, axes)| order == 2 && axes.contains(&axis))
            {
                let other = i * dimensions + a + b - axis;
                compare(
                    exact.hessians[i * entries.len() + entry],
                    before.gradients[other],
                    after.gradients[other],
                    sizes[1],
                );
            }
        }
    }
    assert!(
        misses.len() as f64 <= kinks * f64::from(checks),
        "{generator:?}: {} of {checks} differ, such as {:?}",
        misses.len(),
        misses[0]
    );
    order
}

/// Scattered points, whole numbers, the origin, and a close-set line along the diagonal and across many cell borders.
fn probes(dimensions: usize, cell: f64) -> Vec<Vec<f64>> {
    let mut points = Random(5).points(400, dimensions, 40.0 * cell);
    points.extend((-20..=20).map(|i| vec![f64::from(i) * cell / 2.0; dimensions]));
    let line = |i: i32| {
        (0..dimensions).map(|axis| f64::from(i) * cell / 700.0 * (1.0 - 0.23 * axis as f64)).collect()
    };
    points.extend((0..1500).map(line));
    points
}

#[test]
fn every_noise_has_its_gradient_and_smooth_ones_their_second_derivatives() {
    for variant in variants() {
        let generator = parse(&variant.with("frequency: [0.25, 0.2, 0.3, 0.25, 0.25, 0.25, 0.25, 0.25]"), 11);
        // The cubic falloff is only C1.
        let kinks = if !variant.is_smooth() || variant.options.contains("cubic") { 0.025 } else { 0.0 };
        for dimensions in variant.dimensions() {
            let order = check(&generator, &probes(dimensions, 4.0), 4.0, kinks);
            let is_smooth = !["cellular", "white"].contains(&variant.name);
            assert_eq!(
                order,
                if is_smooth && dimensions <= 3 { 2 } else { 1 },
                "{variant:?} in {dimensions}D"
            );
        }
    }
}

#[test]
fn every_fractal_has_its_derivatives_tiled_or_not() {
    for noise in
        ["simplex", "simplex_value", "perlin", "value", "flow", "surflets", "super_simplex", "value_cubic"]
    {
        for (fractal, period) in FRACTALS.into_iter().flat_map(|fractal| [(fractal, 0), (fractal, 23)]) {
            let generator =
                parse(&format!("{fractal}({noise}(frequency: 0.1, period: {period}), octaves: 3)"), 4);
            for dimensions in dimensions(&generator).into_iter().filter(|&dimensions| dimensions <= 3) {
                let kinks = if ["fbm", "eroded"].contains(&fractal) { 0.0 } else { 0.01 };
                assert_eq!(
                    check(&generator, &probes(dimensions, 10.0), 2.5, kinks),
                    if fractal == "eroded" { 1 } else { 2 }
                );
            }
        }
    }
}

#[test]
fn a_request_that_cannot_be_served_says_what_can() {
    let cases = [
        ("flow()", 4, 0, "flow serves 2 to 3 dimensions"),
        ("perlin()", 5, 0, "perlin serves 1 to 4 dimensions"),
        ("classic_perlin()", 2, 0, "serves only 3 dimensions"),
        ("surflets(lattice: simplex)", 3, 0, "serves only 2 dimensions"),
        ("simplex(period: 8)", 4, 0, "tiles only in 1 to 3 dimensions"),
        ("simplex(frequency: [1, 2])", 3, 0, "serves up to 2 dimensions"),
        ("cellular()", 2, 2, "cellular has a value and a gradient, but no second derivatives"),
        ("simplex()", 4, 2, "only in 1 to 3 dimensions"),
        ("eroded(simplex())", 2, 2, "eroded needs its field's gradient"),
        ("eroded(cellular())", 2, 1, "eroded needs its field's gradient"),
        ("simplex() + z", 2, 0, "uses `z`, so it serves 3 to 8 dimensions"),
        ("rotate(simplex(), 1, axis: [1, 0, 0])", 2, 0, "serves 3 to 8 dimensions"),
        ("warp(simplex(), by: simplex())", 5, 0, "warp serves 1 to 4 dimensions"),
    ];
    for (recipe, dimensions, order, expected) in cases {
        let error = Samples::at(&parse(recipe, 0), &[vec![0.0; dimensions]], order).unwrap_err();
        assert_eq!(error.kind(), surflet::ErrorKind::Unsupported);
        assert!(error.to_string().contains(expected), "{recipe}: {error}");
    }
}
