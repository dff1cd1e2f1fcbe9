//! The seeded randomness, restated in plain scalar code: which value or gradient a vertex holds.

pub fn derive(seed: u64, purpose: u64) -> u64 {
    let mut z = seed.wrapping_add((purpose + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15));
    z = (z ^ z >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
    z ^ z >> 31
}

pub fn avalanche(hash: u32) -> u32 {
    let hash = (hash ^ hash >> 16).wrapping_mul(0x85eb_ca6b);
    let hash = (hash ^ hash >> 13).wrapping_mul(0xc2b2_ae35);
    hash ^ hash >> 16
}

/// One octave's seed.
#[derive(Clone, Copy)]
pub struct Seed(u64);

impl Seed {
    /// For a noise with `seed: 0`, directly under a fractal.
    pub fn new(generator: u64, octave: u64) -> Self {
        let base = derive(generator, 1 << 32);
        Self(derive(if octave == 0 { base } else { derive(base, (3 << 32) + octave) }, 0))
    }

    /// In cells.
    pub fn shift(self, axis: usize) -> f64 {
        (derive(self.0, axis as u64) >> 40) as f64 / f64::from(1 << 24)
    }

    /// A coordinate's key, before it is scrambled.
    pub fn linear(self, axis: usize, coordinate: i64) -> u32 {
        let bits = derive(self.0, axis as u64);
        let multiplier = 0x9e37_79b9 ^ (bits.wrapping_mul(0x9e37_79b9) >> 32) as u32 & 0x3f3f_3f3e;
        (coordinate as u32).wrapping_mul(multiplier).wrapping_add(bits as u32)
    }

    /// The hash of the noises after release 1.0. `salt` tells apart several things in one cell.
    pub fn strong_hash(self, vertex: &[i64], salt: u32) -> u32 {
        let keys = vertex
            .iter()
            .enumerate()
            .map(|(axis, &at)| self.linear(axis, at))
            .map(|linear| linear ^ linear >> 15);
        let sum = keys.fold(salt.wrapping_mul(0x9e37_79b9), u32::wrapping_add);
        let half_way = (sum ^ sum >> 16).wrapping_mul(0x7feb_352d);
        (half_way ^ half_way >> 15).wrapping_mul(0x846c_a68b)
    }

    pub fn hash(self, vertex: &[i64]) -> u32 {
        let key = |axis: usize| {
            let linear = self.linear(axis, vertex[axis]);
            linear ^ linear >> 15 | 1
        };
        match vertex.len() - 1 {
            0 => avalanche(key(0)),
            last => ((0..last).map(key).fold(0, |all, key| all ^ key) | 1).wrapping_mul(key(last)),
        }
    }
}

/// From -1 to 1.
pub fn value(hash: u32) -> f64 {
    f64::from(hash as i32) / 2f64.powi(31)
}

/// One of the numbers that a strong hash holds, from -½ to ½.
pub fn centred(hash: u32, index: usize) -> f64 {
    value(hash.wrapping_mul(0x915f_77f5u32.wrapping_pow(index as u32))) / 2.0
}

/// A site's place in its cell at full jitter, from -½ to ½.
pub fn stray(hash: u32, axis: usize) -> f64 {
    value([hash, hash << 12, hash.wrapping_mul(0x9e37_79b9)][axis]) / 2.0
}

fn pick<const D: usize>(half: [[i8; D]; 8], hash: u32, longest: f64) -> [f64; D] {
    half[(hash >> 28) as usize % 8]
        .map(|part| f64::from(part) / longest * if hash >> 31 == 0 { 1.0 } else { -1.0 })
}

pub fn gradient(hash: u32, dimensions: usize) -> Vec<f64> {
    let circle = [[125, 25], [106, 71], [71, 106], [25, 125], [-25, 125], [-71, 106], [-106, 71], [-125, 25]];
    let sphere = [
        [54, 115, -29],
        [-114, -48, -41],
        [81, 32, -97],
        [-27, -59, -113],
        [-25, 54, -116],
        [104, -54, -57],
        [101, -63, 53],
        [21, -124, -34],
    ];
    if dimensions == 1 {
        return vec![(0.5 + f64::from(hash & 0x7f_ffff) / f64::from(1 << 24)) * value(hash).signum()];
    }
    let (mut parts, mut bits) = (Vec::new(), hash);
    while parts.len() < dimensions {
        let part = match dimensions - parts.len() {
            3 => pick(sphere, bits, 16997f64.sqrt()).to_vec(),
            _ => pick(circle, bits, 16277f64.sqrt()).to_vec(),
        };
        parts.extend(part.iter().map(|x| x * (part.len() as f64 / dimensions as f64).sqrt()));
        bits <<= 4;
    }
    parts
}
