//! `random` and `per_cell`. `model/cellular.rs` checks the sites that `per_cell` reads.

use crate::support::*;
use std::collections::HashMap;

#[test]
fn random_has_one_number_for_each_box_from_the_origin() {
    // 49 times its reciprocal is less than 1.
    for (size, first_box) in [(16, -3), (49, -3), (49, 1 << 40), (3, -1 << 33)] {
        let generator = parse(&format!("random(size: {size})"), 1);
        let values = Samples::on(&generator, &Lattice::new(&[6 * size as usize], first_box * size, 1.0), 0)
            .unwrap()
            .values;
        let lengths: Vec<usize> = values.chunk_by(|a, b| a == b).map(<[f32]>::len).collect();
        assert_eq!(lengths, [size as usize; 6]);
    }
    let columns = parse("random([16, 0, 16])", 1);
    assert_eq!(columns.sample(&[1.0, -900.0, 2.0]).unwrap(), columns.sample(&[15.0, 77.0, 0.0]).unwrap());
    assert_ne!(columns.sample(&[0.0; 3]).unwrap(), columns.sample(&[-1e-300, 0.0, 0.0]).unwrap());
}

#[test]
fn random_is_spread_evenly_from_0_to_under_1() {
    for counts in [&[160_000][..], &[400, 400], &[40, 100, 40], &[20; 4]] {
        let mut tenths = [0; 10];
        for value in Samples::on(&parse("random()", 7), &Lattice::new(counts, -9, 1.0), 0).unwrap().values {
            assert!((0.0..1.0).contains(&value));
            tenths[(f64::from(value) * 10.0) as usize] += 1;
        }
        assert!(tenths.iter().all(|count| (15_400..16_600).contains(count)), "{tenths:?}");
    }
}

#[test]
fn both_tile() {
    for recipe in
        ["fbm(random(7, period: 64), 3, 1.7)", "per_cell(simplex(0.1, period: 64), 0.08, period: 64)"]
    {
        let generator = parse(recipe, 2);
        assert_eq!(generator.periods()[0], Some(64.0));
        for counts in [&[64][..], &[64, 64], &[16, 64, 8]] {
            let [here, there] =
                [0, -192].map(|start| Samples::on(&generator, &Lattice::new(counts, start, 1.0), 0).unwrap());
            here.assert_same(&there, recipe);
        }
    }
}

#[test]
fn per_cell_is_level_over_each_cell_of_the_same_cellular() {
    let options = "frequency: [0.05, 0.08, 0.06], seed: 9, jitter: 0.8";
    for (counts, start) in [(&[200, 150][..], -70), (&[40, 30, 20], 0), (&[200, 150], 1 << 36)] {
        let on_grid =
            |recipe: String| Samples::on(&parse(&recipe, 4), &Lattice::new(counts, start, 1.0), 1).unwrap();
        let cells = on_grid(format!("cellular({options}, output: cell_value)")).values;
        let climate = on_grid(format!("per_cell(fbm(simplex()), {options})"));
        let mut seen = HashMap::new();
        for (cell, value) in cells.iter().zip(&climate.values) {
            assert_eq!(*seen.entry(cell.to_bits()).or_insert(value), value);
        }
        assert!(seen.len() > 20 && root_mean_square(&climate.values) > 0.01);
        assert!(climate.gradients.iter().all(|&slope| slope == 0.0));
    }
}
