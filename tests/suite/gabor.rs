//! Gabor noise has the spectrum that Lagae, Lefebvre, Drettakis and Dutré give.

use crate::support::*;
use std::f64::consts::{PI, TAU};

const FREQUENCY: f64 = 1.0 / 6.0;

/// The power at each wave vector, from many tiles under a window.
fn spectrum(options: &str, dimensions: usize, waves: &[[f64; 3]]) -> Vec<f64> {
    let (side, tiles) = if dimensions == 2 { (96, 300) } else { (32, 150) };
    let generator = parse(&format!("gabor({FREQUENCY}, {options})"), 3);
    let positions = Lattice::new(&vec![side; dimensions], 0, 1.0).positions();
    let basis = |wave: &[f64; 3]| -> Vec<[f64; 2]> {
        let at = |position: &Vec<f64>| {
            let window: f64 = position.iter().map(|x| (PI * (x + 0.5) / side as f64).sin()).product();
            let (sin, cos) = (TAU * position.iter().zip(wave).map(|(x, k)| x * k).sum::<f64>()).sin_cos();
            [cos * window, sin * window]
        };
        positions.iter().map(at).collect()
    };
    let bases: Vec<_> = waves.iter().map(basis).collect();
    let mut power = vec![0.0; waves.len()];
    for tile in 0..tiles {
        let values = Samples::on(&generator, &Lattice::new(&vec![side; dimensions], tile * 500, 1.0), 0)
            .unwrap()
            .values;
        for (power, basis) in power.iter_mut().zip(&bases) {
            let sum = |part: usize| {
                values.iter().zip(basis).map(|(&value, wave)| f64::from(value) * wave[part]).sum::<f64>()
            };
            *power += sum(0).powi(2) + sum(1).powi(2);
        }
    }
    power
}

fn wave(frequency: f64, angle: f64) -> [f64; 3] {
    [frequency * angle.cos(), frequency * angle.sin(), 0.0]
}

#[test]
fn with_no_spread_the_power_is_a_gaussian_round_the_frequency() {
    for (dimensions, bandwidth) in [(2, 0.3), (2, 0.7), (3, 0.9)] {
        let width = bandwidth * FREQUENCY;
        let centre = wave(FREQUENCY, 0.6);
        let offsets = [0.0, 0.25, 0.5, 1.0]
            .into_iter()
            .flat_map(|out| [0.6, 2.2, 3.7].map(|angle| wave(out * width, angle)));
        let offsets: Vec<[f64; 3]> = offsets.collect();
        let waves: Vec<[f64; 3]> =
            offsets.iter().map(|offset| [0, 1, 2].map(|axis| centre[axis] + offset[axis])).collect();
        let power = spectrum(&format!("angle: 0.6, bandwidth: {bandwidth}"), dimensions, &waves);
        for (offset, own) in offsets.iter().zip(&power) {
            let expected = (-TAU * (offset[0].hypot(offset[1]) / width).powi(2)).exp();
            let share = own / power[0];
            assert!(
                (share - expected).abs() < 0.04 + 0.3 * expected,
                "{dimensions}D at {offset:?}: {share}, not {expected}"
            );
        }
    }
}

#[test]
fn with_full_spread_the_power_is_a_ring_or_a_shell() {
    for dimensions in [2, 3] {
        let mut waves: Vec<[f64; 3]> =
            (0..8).map(|step| wave(FREQUENCY, f64::from(step) * PI / 8.0)).collect();
        if dimensions == 3 {
            waves.extend([[0.0, 0.0, FREQUENCY], [0.6 * FREQUENCY, 0.0, 0.8 * FREQUENCY]]);
        }
        waves.extend([wave(0.3 * FREQUENCY, 1.0), wave(1.7 * FREQUENCY, 1.0)]);
        let power = spectrum("spread: 1", dimensions, &waves);
        let (on, off) = power.split_at(power.len() - 2);
        let mean = on.iter().sum::<f64>() / on.len() as f64;
        assert!(on.iter().all(|power| (power / mean - 1.0).abs() < 0.3), "{power:?}");
        assert!(off.iter().all(|power| power / mean < 0.03), "{power:?}");
    }
}

#[test]
fn an_angle_that_is_a_field_keeps_every_promise() {
    let generator = field("fbm(gabor(0.2, angle: 2 * a, spread: 0.2), 2)");
    for (dimensions, order) in [(2, 2), (3, 1)] {
        assert_eq!(
            crate::derivatives::check(&generator, &Random(1).points(300, dimensions, 50.0), 2.0, 0.0),
            order
        );
        crate::agreement::check_all_paths(&generator, &Lattice::new(&vec![9; dimensions], -4, 1.0));
    }
    assert_eq!(dimensions(&generator), [2, 3]);
    let tiled = parse("gabor(0.2, period: 64, angle: 3 * perlin(0.05, period: 64))", 0);
    assert_eq!(tiled.sample(&[1.0, 2.0, 3.0]).unwrap(), tiled.sample(&[65.0, -62.0, 67.0]).unwrap());
    assert!(refusal("gabor(bandwidth: 0)").contains("from 0.05 to 2"));
}
