//! Tries to break the bounds of each noise and fractal over a box, and checks that they are close enough to be of use.

use crate::curvatures::table;
use crate::support::*;
use surflet::Generator;

/// Positions that climb towards each end of a box's bounds.
const CLIMBERS: usize = 12;
const CLIMBING_STEPS: usize = 12;

#[derive(Clone, Debug)]
struct Region {
    low: Vec<f64>,
    high: Vec<f64>,
    time: f64,
}

impl Region {
    fn cube(corner: &[f64], side: f64) -> Self {
        Self { low: corner.to_vec(), high: corner.iter().map(|low| low + side).collect(), time: 0.0 }
    }

    /// Near or far, and thin, tiny, about a cell across, or huge. `cell` is the size of the coarsest octave's.
    fn random(random: &mut Random, dimensions: usize, cell: f64) -> Self {
        let size = cell * random.pick(&[1e-9, 1e-4, 0.01, 0.03, 0.1, 0.1, 0.3, 0.3, 1.0, 1.0, 3.0, 1e6]);
        let is_far = random.below(3) == 0;
        let mut region = Self { low: Vec::new(), high: Vec::new(), time: random.between(-9.0, 9.0) };
        for _ in 0..dimensions {
            let centre =
                if is_far { far_coordinate(random, cell) } else { cell * random.between(-40.0, 40.0) };
            let is_thin = random.below(dimensions + 1) > 2 || random.below(5) == 0;
            let half = if is_thin { 0.0 } else { size * random.between(0.1, 1.0) };
            region.low.push(centre - half);
            region.high.push(centre + half);
        }
        region
    }

    fn bounds(&self, generator: &Generator) -> [f32; 2] {
        generator.bounds_in(&self.low, &self.high, self.time).unwrap()
    }

    /// A quarter of the coordinates are on a face.
    fn point(&self, random: &mut Random) -> Vec<f64> {
        let coordinate = |(&low, &high): (&f64, &f64)| random.between(-1.0, 7.0) / 6.0 * (high - low) + low;
        let mut point: Vec<f64> = self.low.iter().zip(&self.high).map(coordinate).collect();
        self.confine(&mut point);
        point
    }

    fn confine(&self, point: &mut [f64]) {
        for axis in 0..point.len() {
            point[axis] = point[axis].clamp(self.low[axis], self.high[axis]);
        }
    }
}

/// Where the split changes its method, where the lattice wraps, and on to where `f64` cannot tell cells apart.
fn far_coordinate(random: &mut Random, cell: f64) -> f64 {
    let cells = 2f64.powi(random.pick(&[0, 19, 31, 32, 35, 37, 38, 39, 40, 44, 50, 53, 83, 900]));
    random.pick(&[-1.0, 1.0]) * cell * (cells + random.between(-0.5, 0.5))
}

/// The least and the greatest value that are found by climbing the gradient both ways from random points.
fn extremes(generator: &Generator, region: &Region, random: &mut Random) -> [f32; 2] {
    let dimensions = region.low.len();
    let mut points: Vec<Vec<f64>> = (0..2 * CLIMBERS).map(|_| region.point(random)).collect();
    let mut extremes = [f32::MAX, f32::MIN];
    let mut stride = 0.2;
    for _ in 0..CLIMBING_STEPS {
        // Where there is no gradient to be had, the points wander.
        let samples = Samples::at_time(generator, &points, 1, region.time)
            .or_else(|_| Samples::at_time(generator, &points, 0, region.time))
            .unwrap();
        for (index, point) in points.iter_mut().enumerate() {
            extremes = [extremes[0].min(samples.values[index]), extremes[1].max(samples.values[index])];
            let way = if index < CLIMBERS { stride } else { -stride };
            for axis in 0..dimensions {
                let wander = random.between(-1.0, 1.0);
                let slope =
                    samples.gradients.get(index * dimensions + axis).map_or(wander, |&slope| slope.into());
                point[axis] += way * slope.signum() * (region.high[axis] - region.low[axis]);
            }
            region.confine(point);
        }
        stride *= 0.6;
    }
    extremes
}

#[track_caller]
fn assert_holds(generator: &Generator, region: &Region, random: &mut Random) {
    let [low, high] = region.bounds(generator);
    let [least, most] = extremes(generator, region, random);
    let recipe = generator.recipe();
    assert!(
        low <= least && most <= high,
        "{least} to {most} is outside {low} to {high}: {recipe} in {region:?}"
    );
}

/// A frequency that may differ between the axes or be 0 along some, and perhaps a period, which may be less than a cell.
fn random_noise(variant: &Variant, dimensions: usize, cell: f64, random: &mut Random) -> String {
    let mut frequencies = vec![1.0 / cell; dimensions];
    if random.below(3) == 0 {
        frequencies.iter_mut().for_each(|frequency| *frequency *= random.pick(&[0.0, 0.2, 1.0, 5.0]));
    }
    let plain = format!("frequency: {frequencies:?}");
    let period = if variant.published { 6.0 } else { cell * random.pick(&[0.05, 0.7, 1.4, 3.0, 50.0, 1e9]) };
    let tiling = variant.with(&format!("{plain}, period: {period:?}"));
    let can_tile = Generator::parse(&tiling, 0).is_ok_and(|generator| generator.bounds(dimensions).is_ok());
    if can_tile && random.below(3) == 0 { tiling } else { variant.with(&plain) }
}

fn random_fractal(fractal: &str, noise: &str, random: &mut Random) -> String {
    let octaves = random.pick(&[1, 2, 3, 5, 9]);
    let lacunarity = random.pick(&[2.0, 2.0, 0.5, 1.0, 3.1]);
    let gain = random.pick(&[0.5, 0.5, 0.1, 1.0, 2.0, 1e-9]);
    format!("{fractal}({noise}, octaves: {octaves}, lacunarity: {lacunarity}, gain: {gain:?})")
}

/// Tries `rounds` recipes for each variant and each of its dimensions, in several boxes. Returns how many were valid.
fn attack(rounds: usize, wrap: impl Fn(String, &mut Random) -> String) -> usize {
    let random = &mut Random(13);
    let mut tried = 0;
    for variant in variants() {
        for dimensions in variant.dimensions() {
            for _ in 0..rounds {
                let cell = random.pick(&[1.0, 1.0, 37.0, 1e-6, 1e9]);
                let recipe = wrap(random_noise(&variant, dimensions, cell, random), random);
                // Not every noise can be eroded, nor every published period multiplied.
                let Ok(generator) = Generator::parse(&recipe, random.bits()) else { continue };
                if generator.bounds(dimensions).is_err() {
                    continue;
                }
                for _ in 0..8 {
                    assert_holds(&generator, &Region::random(random, dimensions, cell), random);
                }
                tried += 1;
            }
        }
    }
    tried
}

#[test]
fn no_noise_leaves_its_bounds() {
    assert!(attack(24, |noise, _| noise) > 2000);
}

#[test]
fn no_fractal_leaves_its_bounds() {
    for fractal in FRACTALS {
        assert!(attack(4, |noise, random| random_fractal(fractal, &noise, random)) > 200, "{fractal}");
    }
}

/// A box so small that its corners are the only nodes, around a peak, has nothing but the overshoot to hold the peak in.
#[test]
fn a_peak_between_the_nodes_is_within_the_bounds() {
    let random = &mut Random(5);
    for variant in variants() {
        let generator = parse(&variant.with("frequency: 1"), 3);
        for dimensions in variant.dimensions().into_iter().filter(|&dimensions| dimensions <= 4) {
            let points = random.points(2000, dimensions, 50.0);
            let values = values(&generator, &points);
            let by_value = |&a: &usize, &b: &usize| values[a].total_cmp(&values[b]);
            let indices = 0..points.len();
            for peak in [indices.clone().min_by(by_value).unwrap(), indices.max_by(by_value).unwrap()] {
                for side in (1..=30).map(|step| 0.01 * 1.2f64.powi(step)) {
                    let corner: Vec<f64> =
                        points[peak].iter().map(|x| x - side * random.between(0.3, 0.7)).collect();
                    assert_holds(&generator, &Region::cube(&corner, side), random);
                }
            }
        }
    }
}

#[test]
fn an_endless_box_gets_the_whole_range_unless_the_noise_ignores_that_axis() {
    let column = Region { low: vec![3.0, f64::MIN, 5.0], high: vec![4.0, f64::MAX, 6.0], time: 0.0 };
    let [low, high] = column.bounds(&parse("simplex(frequency: 0.01)", 1));
    assert!(low <= -0.999 && high >= 0.999);

    let map = parse("simplex(frequency: [0.01, 0, 0.01])", 1);
    let [low, high] = column.bounds(&map);
    assert!(high - low < 0.2);
    for y in [-1e300, 0.0, 77.0, f64::MAX] {
        assert!((low..=high).contains(&map.sample(&[3.5, y, 5.5]).unwrap()));
    }
}

#[test]
fn every_simd_level_gives_the_same_bounds() {
    let random = &mut Random(2);
    for recipe in ["fbm(simplex(frequency: 1))", "ridged(perlin(frequency: 1))", "cellular(frequency: 1)"] {
        let levels = at_every_level(&parse(recipe, 1));
        for dimensions in (1..=3).cycle().take(90) {
            let region = Region::random(random, dimensions, 1.0);
            let bounds: Vec<[f32; 2]> = levels.iter().map(|generator| region.bounds(generator)).collect();
            assert!(bounds.iter().all(|own| *own == bounds[0]), "{recipe} in {region:?}: {bounds:?}");
        }
    }
}

#[test]
fn a_continuous_noise_has_close_bounds_over_a_small_box() {
    let random = &mut Random(3);
    for variant in variants() {
        let generator = parse(&variant.with("frequency: 1"), 1);
        // A box in 8D has too many corners to visit.
        for dimensions in variant.dimensions().into_iter().filter(|&dimensions| dimensions < 8) {
            let is_clipped = variant.name == "classic_simplex" && dimensions > 2 && !variant.is_smooth();
            // A sample can be out of every site's reach there, so its slope has no bound.
            let is_sparse =
                variant.name == "voronoise" && dimensions == 3 && !variant.options.contains("jitter");
            if is_clipped || is_sparse || variant.name == "white" || variant.options.contains("cell_value") {
                continue;
            }
            let region = Region::cube(&random.points(1, dimensions, 50.0)[0], 0.002);
            let [low, high] = region.bounds(&generator);
            // The bound on its slope is loose, since it holds however the sites lie.
            let widest = if variant.name == "voronoise" { 0.2 } else { 0.05 };
            assert!(high - low < widest, "{variant:?} in {dimensions}D: {low} to {high}");
        }
    }
}

/// The proofs restate each noise. This ties them to the noises themselves.
#[test]
fn second_derivatives_come_near_their_proven_bounds_and_never_pass_them() {
    let cases: [(&str, &[f64], usize); 10] = [
        ("simplex(frequency: 1)", &table::SIMPLEX[..3], 1),
        ("simplex_value(frequency: 1)", &table::SIMPLEX_VALUE[..3], 1),
        ("perlin(frequency: 1)", &table::PERLIN[..3], 1),
        ("value(frequency: 1)", &[table::VALUE; 3], 1),
        ("flow(frequency: 1, angle: 1)", &table::FLOW, 2),
        ("flow(frequency: 1, angle: 2, grid: perlin, rotation: fast)", &table::FLOW, 2),
        ("psrdnoise(angle: 1)", &table::PSRDNOISE, 2),
        ("psrdnoise(grid: perlin)", &table::PSRDNOISE, 2),
        ("classic_simplex(radius2: 0.5)", &table::CLASSIC_SIMPLEX[..2], 2),
        ("classic_perlin()", &[table::CLASSIC_PERLIN], 3),
    ];
    for (recipe, curvatures, first_dimensions) in cases {
        for (dimensions, &proven) in (first_dimensions..).zip(curvatures) {
            let points = Random(1).points(50_000, dimensions, 1000.0);
            let hessians = Samples::at(&parse(recipe, 1), &points, 2).unwrap().hessians;
            let diagonals =
                hessians.chunks(hessians.len() / points.len()).flat_map(|hessian| &hessian[..dimensions]);
            let most = f64::from(diagonals.fold(0.0, |most, entry| entry.abs().max(most)));
            assert!((0.6 * proven..proven).contains(&most), "{recipe} in {dimensions}D: {most}, of {proven}");
        }
    }
}
