//! What `gullies` promises of a terrain.

use crate::support::*;

const HILLS: &str = "100 * fbm(simplex(frequency: 1 / 900), 2)";

fn on_line(recipe: &str, start: [f64; 2], step: [f64; 2], count: usize) -> Vec<f32> {
    let points: Vec<Vec<f64>> =
        (0..count).map(|i| [0, 1].map(|axis| start[axis] + i as f64 * step[axis]).into()).collect();
    values(&parse(recipe, 5), &points)
}

#[test]
fn stripes_run_down_the_slope_and_are_size_apart() {
    let carved = "ramp = 0.6 * x + 0.8 * y\ngullies(ramp, size: 10, depth: 1, octaves: 1) - ramp";
    let crossings = |step: [f64; 2]| {
        on_line(carved, [3.0, 7.0], step, 20_000)
            .windows(2)
            .filter(|pair| pair[0] < 0.0 && pair[1] >= 0.0)
            .count()
    };
    // Each line is 200 sizes long.
    let (across, down) = (crossings([-0.08, 0.06]), crossings([0.06, 0.08]));
    assert!(
        (180..230).contains(&across) && down < across / 2,
        "{across} across the slope, and {down} down it"
    );
}

#[test]
fn flat_ground_and_peaks_keep_their_height() {
    let plain = on_line("gullies(max(x, 0) + 3, size: 10, depth: 2)", [-50.0, 0.0], [0.3, 1.0], 100);
    assert!(plain.iter().all(|&height| height == 3.0));
    let peak = parse("gullies(50 - (x * x + y * y) / 100, size: 20, depth: 5)", 1);
    assert_eq!(peak.sample(&[0.0, 0.0]).unwrap(), 50.0);
    assert_eq!(
        on_line(&format!("gullies({HILLS}, depth: 0)"), [0.0; 2], [7.0; 2], 50),
        on_line(HILLS, [0.0; 2], [7.0; 2], 50)
    );
}

#[test]
fn they_use_most_of_their_depth_and_no_more() {
    let carved = on_line(&format!("h = {HILLS}\ngullies(h, 120, 6) - h"), [0.0; 2], [0.9, 0.4], 50_000);
    let deepest = carved.iter().fold(0.0, |most: f32, change| most.max(change.abs()));
    assert!((5.0..6.0).contains(&deepest), "{deepest}");
}

/// The line crosses hundreds of cells' borders, ridges and beds.
#[test]
fn there_are_no_seams() {
    for start in [0.0, 1e11] {
        let heights = on_line(&format!("gullies({HILLS}, 120, 6)"), [start; 2], [0.008, 0.006], 300_000);
        let jump = heights.windows(2).map(|pair| (pair[1] - pair[0]).abs()).fold(0.0, f32::max);
        assert!(jump < 0.05, "a step of 0.01 rises by {jump}");
    }
}

#[test]
fn five_octaves_have_their_gradient_and_the_same_bits_by_every_path() {
    let generator = parse(&format!("gullies({HILLS}, 120, 6)"), 2);
    assert_eq!(crate::derivatives::check(&generator, &Random(1).points(2000, 2, 5000.0), 15.0, 0.01), 1);
    crate::agreement::check_all_paths(&generator, &Lattice::new(&[70, 40], -30, 3.0));
    let world = parse(&format!("at(gullies({HILLS}, 120, 6), [x, z]) - y"), 2);
    crate::agreement::check_all_paths(&world, &Lattice::new(&[16, 5, 9], -30, 3.0));
}

#[test]
fn they_tile_with_a_period_and_warn_without_one() {
    let height = "simplex(frequency: 1 / 128, period: 256)";
    let tiled = format!("gullies({height}, 30, 0.1, period: 256)");
    let line = |start| on_line(&tiled, [start, -8.0], [1.0 / 128.0; 2], 2048);
    assert_eq!(line(-8.0), line(248.0));
    assert!(line(-8.0).windows(2).all(|pair| (pair[1] - pair[0]).abs() < 0.003));
    assert!(parse(&tiled, 0).warnings().is_empty());
    assert!(parse(&format!("gullies({height})"), 0).warnings()[0].to_string().contains("the same period"));
}

#[test]
fn coarsen_takes_the_fine_gullies_and_leaves_the_large() {
    let carved = |size: u32| {
        on_line(&format!("h = 0.5 * x\ncoarsen(gullies(h, 128, 10), {size}) - h"), [0.0; 2], [0.0, 1.0], 5000)
    };
    assert!(correlation(&carved(0), &carved(16)) > 0.97 && carved(0) != carved(16));
    assert!(carved(128).iter().all(|&change| change == 0.0));
}

#[test]
fn what_cannot_be_served_is_refused() {
    let generator = parse("gullies(simplex())", 0);
    assert_eq!(dimensions(&generator), [2]);
    assert!(Samples::at(&generator, &[vec![0.0; 2]], 2).unwrap_err().to_string().contains("gullies"));
    assert!(refusal("gullies(simplex(), size: 0)").contains("size is 0"));
}
