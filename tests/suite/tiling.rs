//! Periods: values and gradients wrap, on both sides of zero, with no seam and no loss of contrast.

use crate::support::*;

fn seeded_variants() -> impl Iterator<Item = (Variant, usize)> {
    let with_dimensions = |variant: Variant| {
        variant.dimensions().into_iter().filter(|&n| n <= 3).map(move |n| (variant.clone(), n))
    };
    variants().into_iter().filter(|variant| !variant.published).flat_map(with_dimensions)
}

#[test]
fn tiles_repeat_to_the_bit_under_every_fractal() {
    let periods = [64.0, 100.0, 37.5];
    for (variant, dimensions) in seeded_variants() {
        // On a binary grid, so that adding a period is exact.
        let mut points = Random(1).points(60, dimensions, 100.0);
        points.iter_mut().flatten().for_each(|x| *x = (*x * 64.0).round() / 64.0);
        points.push(vec![0.0; dimensions]);
        for fractal in FRACTALS {
            let generator = parse(
                &format!(
                    "{fractal}({}, octaves: 3, lacunarity: 1.93)",
                    variant.with("frequency: 0.07, period: [64, 100, 37.5]")
                ),
                6,
            );
            let at = |points: &[Vec<f64>]| {
                Samples::at(&generator, points, 1).or_else(|_| Samples::at(&generator, points, 0)).unwrap()
            };
            for (axis, tiles) in (0..dimensions).flat_map(|axis| [(axis, 1.0), (axis, -3.0), (axis, 1e9)]) {
                let mut moved = points.clone();
                moved.iter_mut().for_each(|point| point[axis] += tiles * periods[axis]);
                at(&moved).assert_same(&at(&points), (&generator, axis, tiles));
            }
        }
    }
}

/// Repeating proves little by itself, since positions are wrapped. The field must also join up.
#[test]
fn there_is_no_seam() {
    for (variant, dimensions) in seeded_variants()
        .filter(|(variant, _)| variant.name != "white" && !variant.options.contains("cell_value"))
    {
        for frequency in [0.001, 0.2, 0.61] {
            let generator = parse(&variant.with(&format!("frequency: {frequency}, period: 10")), 8);
            for axis in 0..dimensions {
                let mut line = Lattice::new(&vec![1; dimensions], 0, 1e-3);
                (line.counts[axis], line.start[axis], line.origin) = (11_000, -500, vec![3.3; dimensions]);
                let values = Samples::on(&generator, &line, 0).unwrap().values;
                let jump = values.windows(2).map(|pair| (pair[1] - pair[0]).abs()).fold(0.0, f32::max);
                assert!(jump < 0.006, "{generator:?} in {dimensions}D jumps by {jump} along axis {axis}");
            }
        }
    }
}

#[test]
fn an_axis_without_a_period_does_not_repeat() {
    let generator = parse("simplex(frequency: 0.25, period: [16, 0])", 0);
    assert_eq!(generator.sample(&[1.0, 2.0]).unwrap(), generator.sample(&[17.0, 2.0]).unwrap());
    assert_ne!(generator.sample(&[1.0, 2.0]).unwrap(), generator.sample(&[1.0, 18.0]).unwrap());
}

#[test]
fn small_tiles_keep_their_contrast() {
    for noise in [
        "simplex",
        "simplex_value",
        "perlin",
        "value",
        "flow",
        "surflets",
        "cellular",
        "super_simplex",
        "voronoise",
    ] {
        for side in [32, 128] {
            let contrast = |period: usize| {
                let recipe = format!("fbm({noise}(frequency: 4 / {side}, period: {period}))");
                let tile = |seed| {
                    Samples::on(&parse(&recipe, seed), &Lattice::new(&[side, side], 0, 1.0), 0)
                        .unwrap()
                        .values
                };
                root_mean_square(&(0..100).flat_map(tile).collect::<Vec<_>>())
            };
            let ratio = contrast(side) / contrast(0);
            assert!((0.94..1.06).contains(&ratio), "{noise} at {side}: {ratio}");
        }
    }
}

#[test]
fn a_frequency_snaps_to_the_nearest_that_fits() {
    let slope = |recipe: &str| {
        root_mean_square(&Samples::at(&parse(recipe, 0), &Random(1).points(9, 2, 1.0), 1).unwrap().gradients)
    };
    assert_eq!(
        slope("perlin(frequency: 0.034, period: 100)"),
        slope("perlin(frequency: 0.026, period: 100)")
    );
    assert_ne!(
        slope("perlin(frequency: 0.036, period: 100)"),
        slope("perlin(frequency: 0.034, period: 100)")
    );
}

#[test]
fn very_long_periods_tile_too() {
    let generator = parse("fbm(simplex(frequency: 1, period: 1048576), octaves: 24)", 0);
    assert_eq!(
        generator.sample(&[0.5, -3.25, 9.0]).unwrap(),
        generator.sample(&[1_048_576.5, 1_048_572.75, 9.0]).unwrap()
    );
}

#[test]
fn table_hashes_repeat_every_256_cells_and_others_do_not() {
    for (hash, repeats) in [("permutation", true), ("xor", true), ("tea", false), ("default", false)] {
        let generator = parse(&format!("surflets(frequency: 1, jitter: 0.5, hash: {hash})"), 3);
        let at = |x: f64, y: f64, z: f64| generator.sample(&[x + 0.25, y + 0.5, z]).unwrap();
        for (x, y, z) in [(256.0, 0.0, 0.0), (0.0, -256.0, 0.0), (0.0, 0.0, 512.0)] {
            assert_eq!(at(x, y, z) == at(0.0, 0.0, 0.0), repeats, "{hash}");
            assert_ne!(at(x / 4.0, y / 4.0, z / 4.0), at(0.0, 0.0, 0.0), "{hash}");
        }
    }
}
