//! Scattered points keep their distance, do not depend on the chunks, and show no grid.

use crate::support::*;
use std::collections::HashSet;
use std::f64::consts::TAU;
use surflet::{ErrorKind, Scatter, ScatteredPoint};

fn all<const D: usize>(low: [f64; D], high: [f64; D], spacing: f64, seed: u64) -> Vec<ScatteredPoint<D>> {
    let mut points = parse("1", 0).scatter(&Scatter::new(low, high, spacing).seed(seed)).unwrap();
    points.sort_by_key(|point| point.id);
    points
}

fn check_chunks<const D: usize>(start: f64, side: f64, spacing: f64) {
    let whole = all([start; D], [start + side; D], spacing, 3);
    let cuts = [0.0, 0.013, 0.4, 0.41, 1.0].map(|share| start + side * share);
    let mut parts = Vec::new();
    for index in Lattice::new(&[4; D], 0, 1.0).indices() {
        let corner = |end: usize| std::array::from_fn(|axis| cuts[index[axis] + end]);
        parts.extend(all::<D>(corner(0), corner(1), spacing, 3));
    }
    parts.sort_by_key(|point| point.id);
    assert_eq!(parts, whole);

    for (index, a) in whole.iter().enumerate() {
        assert!(a.position.iter().all(|x| (start..start + side).contains(x)));
        for b in &whole[..index] {
            let distance =
                (0..D).map(|axis| (a.position[axis] - b.position[axis]).powi(2)).sum::<f64>().sqrt();
            assert!(distance >= spacing && a.id != b.id, "{a:?} and {b:?}");
        }
    }
    let density = whole.len() as f64 / (side / spacing).powi(D as i32);
    assert!((density - [0.53, 0.47][D - 2]).abs() < 0.02, "{density} in {D}D");
}

#[test]
fn any_chunks_give_the_same_points_and_none_are_too_near() {
    for (start, spacing) in [(-31.0, 1.0), (-0.001, 3e-5), (7e12, 2.5), (-2.4e13, 2.5)] {
        check_chunks::<2>(start, 70.0 * spacing, spacing);
        check_chunks::<3>(start, 17.0 * spacing, spacing);
    }
}

#[test]
fn a_box_too_large_to_remember_agrees_with_a_small_one() {
    let mut large = all([0.0; 2], [400.0; 2], 1.0, 1);
    large.retain(|point| point.position.iter().all(|x| (170.0..260.0).contains(x)));
    assert_eq!(large, all([170.0; 2], [260.0; 2], 1.0, 1));
}

#[test]
fn a_point_on_a_shared_side_belongs_to_one_box() {
    let point = all([0.0; 2], [9.0; 2], 1.0, 0)[0];
    assert!(all(point.position, [9.0; 2], 1.0, 0).contains(&point));
    assert!(!all([0.0; 2], [point.position[0], 9.0], 1.0, 0).contains(&point));
    assert!(all([1.0; 2], [1.0, 9.0], 1.0, 0).is_empty());
}

/// The power of a wave in some points, over that in as many that are wholly random.
fn power<const D: usize>(points: &[ScatteredPoint<D>], wave: [f64; D]) -> f64 {
    let phases = points
        .iter()
        .map(|point| (TAU * (0..D).map(|axis| point.position[axis] * wave[axis]).sum::<f64>()).sin_cos());
    let (sin, cos) = phases.fold((0.0, 0.0), |sum, own| (sum.0 + own.0, sum.1 + own.1));
    (sin * sin + cos * cos) / points.len() as f64
}

#[test]
fn the_spectrum_is_blue_and_has_no_grid() {
    // The sides are whole numbers of the cells that name the points. A grid would show at their multiples of a wave.
    const CELL: f64 = 65.0 / 64.0;
    let flat: Vec<_> = (0..40).map(|seed| all([0.0; 2], [100.0 * CELL; 2], 1.0, seed)).collect();
    let mean =
        |wave: [f64; 2]| flat.iter().map(|points| power(points, wave.map(|k| k / CELL))).sum::<f64>() / 40.0;
    for (along_grid, askew) in [
        ([1.0, 0.0], [0.6, 0.8]),
        ([0.0, 1.0], [0.96, 0.28]),
        ([1.0, 1.0], [1.4, 0.2]),
        ([2.0, 0.0], [1.2, 1.6]),
    ] {
        let ratio = mean(along_grid) / mean(askew);
        assert!((0.5..2.0).contains(&ratio), "{along_grid:?} has {ratio} times the power");
    }
    assert!(mean([0.1, 0.05]) < 0.2 && mean([0.6, 0.8]) > 1.3);
    let solid = all([0.0; 3], [40.0 * CELL; 3], 1.0, 0);
    for wave in [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0], [1.0, 1.0, 1.0]] {
        assert!(power(&solid, wave.map(|k| k / CELL)) < 10.0, "{wave:?}");
    }
}

#[test]
fn each_point_is_kept_with_the_generators_probability() {
    let every = all([-100.0, 0.0], [200.0, 400.0], 1.0, 5);
    let scatter = Scatter::new([-100.0, 0.0], [200.0, 400.0], 1.0).seed(5).time(100.0);
    let kept: HashSet<u64> =
        parse("x / time", 0).scatter(&scatter).unwrap().iter().map(|point| point.id).collect();
    for (from, to, expected, slack) in
        [(-100.0, 0.0, 0.0, 0.0), (20.0, 40.0, 0.3, 0.03), (70.0, 90.0, 0.8, 0.03), (100.0, 200.0, 1.0, 0.0)]
    {
        let strip: Vec<_> = every.iter().filter(|point| (from..to).contains(&point.position[0])).collect();
        let share = strip.iter().filter(|point| kept.contains(&point.id)).count() as f64 / strip.len() as f64;
        assert!((share - expected).abs() <= slack, "{share} from {from} to {to}");
    }
    for bit in [0, 1, 31, 63] {
        let share = kept.iter().filter(|&id| id >> bit & 1 == 1).count() as f64 / kept.len() as f64;
        assert!((share - 0.5).abs() < 0.02, "bit {bit} of the ids");
    }
}

#[test]
fn seeds_and_spacings_share_no_ids() {
    let sets = [(1.0, 0), (1.0, 1), (1.0, 1 << 63), (1.5, 0)]
        .map(|(spacing, seed)| all([0.0; 2], [30.0; 2], spacing, seed));
    let ids: HashSet<u64> = sets.iter().flatten().map(|point| point.id).collect();
    assert_eq!(ids.len(), sets.iter().map(Vec::len).sum::<usize>());
}

#[test]
fn bad_boxes_are_refused() {
    let cases = [
        (Scatter::new([0.0; 2], [1.0; 2], 0.0), "spacing is 0.0"),
        (Scatter::new([0.0; 2], [1.0; 2], f64::NAN), "spacing is NaN"),
        (Scatter::new([2.0, 0.0], [1.0; 2], 1.0), "along axis 0"),
        (Scatter::new([0.0; 2], [1.0, f64::INFINITY], 1.0), "along axis 1"),
        (Scatter::new([1e14; 2], [1e14; 2], 1.0), "spacings of the origin"),
        (Scatter::new([0.0; 2], [1e6; 2], 1.0), "cut it up"),
        (Scatter::new([0.0; 2], [1.0; 2], 1.0).time(f64::NAN), "time"),
    ];
    for (scatter, expected) in cases {
        let error = parse("1", 0).scatter(&scatter).unwrap_err();
        assert!(
            error.kind() == ErrorKind::InvalidArgument && error.to_string().contains(expected),
            "{error}"
        );
    }
    assert_eq!(
        parse("z", 0).scatter(&Scatter::new([0.0; 2], [0.0; 2], 1.0)).unwrap_err().kind(),
        ErrorKind::Unsupported
    );
}
