//! What a back end must supply. Every operation gives the same bits on all of them.

/// The lane count of the widest back end. Buffers are padded to a multiple of it.
pub const MAX_LANES: usize = 16;

pub(super) const SIGN_BIT: u32 = 1 << 31;

/// Sixteen signed bytes, each standing for itself times 2^24, in the two forms that back ends look up
/// fastest.
#[repr(align(64))]
pub struct Table16 {
    pub(super) floats: [f32; 16],
    pub(super) bytes: [u8; 16],
}

impl Table16 {
    /// What an entry of 1 stands for.
    pub const UNIT: f32 = (1 << 24) as f32;

    pub const fn new(entries: [i8; 16]) -> Self {
        let mut table = Self { floats: [0.0; 16], bytes: [0; 16] };
        let mut i = 0;
        while i < 16 {
            table.floats[i] = entries[i] as f32 * Self::UNIT;
            table.bytes[i] = entries[i] as u8;
            i += 1;
        }
        table
    }
}

/// A set of vector instructions. Kernels use it through [`F32s`](super::F32s) and [`U32s`](super::U32s).
///
/// No implementing type but the portable one and the recorder can be named outside `simd`, and a value of one comes only from
/// [`Level`](super::Level), after the CPU has been checked. So code that is generic over a back end runs
/// only where its instructions exist.
pub trait Backend: Copy + 'static {
    const LANES: usize;
    /// Whether it writes its operations down, for a shader, rather than do them.
    const RECORDS: bool = false;
    type Floats: Copy;
    type Words: Copy;
    type Mask: Copy;

    /// Calls `body` in a function of its own that is compiled for this back end. Whatever `body` calls
    /// must be `#[inline(always)]` to gain from that.
    fn enter<R>(self, body: impl FnOnce() -> R) -> R;

    /// The same, from code that may not be compiled for this back end.
    #[inline(always)]
    fn dispatch<R>(self, body: impl FnOnce() -> R) -> R {
        self.enter(body)
    }

    /// The back end itself, for code that has only its type.
    fn get() -> Self;

    fn splat(value: f32) -> Self::Floats;
    /// This and the other loads and stores take exactly `LANES` elements.
    fn load(from: &[f32]) -> Self::Floats;
    fn store(a: Self::Floats, to: &mut [f32]);
    fn add(a: Self::Floats, b: Self::Floats) -> Self::Floats;
    fn sub(a: Self::Floats, b: Self::Floats) -> Self::Floats;
    fn mul(a: Self::Floats, b: Self::Floats) -> Self::Floats;
    fn div(a: Self::Floats, b: Self::Floats) -> Self::Floats;
    /// `if a < b { a } else { b }`, for NaN and signed zeros too.
    fn min(a: Self::Floats, b: Self::Floats) -> Self::Floats;
    /// `if a > b { a } else { b }`, for NaN and signed zeros too.
    fn max(a: Self::Floats, b: Self::Floats) -> Self::Floats;
    /// `max(a, 0)`. No lane may be NaN. Vectors compare the bits as integers, which leaves the adders free.
    #[inline(always)]
    fn positive_part(a: Self::Floats) -> Self::Floats {
        Self::max(a, Self::splat(0.0))
    }
    fn sqrt(a: Self::Floats) -> Self::Floats;
    fn floor(a: Self::Floats) -> Self::Floats;

    /// The nearest whole number. A tie goes to the even one.
    #[inline(always)]
    fn round(a: Self::Floats) -> Self::Floats {
        // From here on every float is whole, so adding it rounds a smaller one.
        let all_whole = Self::splat((1 << 23) as f32);
        let rounded = Self::sub(Self::add(Self::abs(a), all_whole), all_whole);
        Self::select(Self::less(Self::abs(a), all_whole), Self::times_sign_of(rounded, a), a)
    }

    #[inline(always)]
    fn abs(a: Self::Floats) -> Self::Floats {
        Self::from_bits(Self::and(Self::to_bits(a), Self::splat_word(!SIGN_BIT)))
    }

    #[inline(always)]
    fn negate(a: Self::Floats) -> Self::Floats {
        Self::from_bits(Self::xor(Self::to_bits(a), Self::splat_word(SIGN_BIT)))
    }

    /// Negated where `other` has its sign bit set.
    #[inline(always)]
    fn times_sign_of(a: Self::Floats, other: Self::Floats) -> Self::Floats {
        Self::from_bits(Self::xor(
            Self::to_bits(a),
            Self::and(Self::to_bits(other), Self::splat_word(SIGN_BIT)),
        ))
    }

    /// One of two numbers that a kernel has worked out from the time. A shader works them out as it runs.
    #[inline(always)]
    fn of_time(_index: usize, value: f32) -> Self::Floats {
        Self::splat(value)
    }

    fn less(a: Self::Floats, b: Self::Floats) -> Self::Mask;
    fn select(mask: Self::Mask, a: Self::Floats, b: Self::Floats) -> Self::Floats;
    /// The least lane. None may be NaN or negative zero.
    fn least(a: Self::Floats) -> f32;
    /// `a0 b0 a1 b1 ...`
    fn interleave2(a: Self::Floats, b: Self::Floats) -> [Self::Floats; 2];
    /// The even lanes of both, then the odd ones.
    fn deinterleave2(a: Self::Floats, b: Self::Floats) -> [Self::Floats; 2];
    /// `a0 b0 c0 a1 b1 c1 ...`
    fn interleave3(a: Self::Floats, b: Self::Floats, c: Self::Floats) -> [Self::Floats; 3];

    fn splat_word(value: u32) -> Self::Words;
    fn load_words(from: &[u32]) -> Self::Words;
    fn store_words(a: Self::Words, to: &mut [u32]);
    fn add_words(a: Self::Words, b: Self::Words) -> Self::Words;
    fn sub_words(a: Self::Words, b: Self::Words) -> Self::Words;
    fn mul_words(a: Self::Words, b: Self::Words) -> Self::Words;
    fn and(a: Self::Words, b: Self::Words) -> Self::Words;
    fn or(a: Self::Words, b: Self::Words) -> Self::Words;
    fn xor(a: Self::Words, b: Self::Words) -> Self::Words;
    fn shift_left(a: Self::Words, bits: u32) -> Self::Words;
    fn shift_right(a: Self::Words, bits: u32) -> Self::Words;
    fn min_unsigned(a: Self::Words, b: Self::Words) -> Self::Words;
    fn less_signed(a: Self::Words, b: Self::Words) -> Self::Mask;
    fn equal(a: Self::Words, b: Self::Words) -> Self::Mask;

    fn to_bits(a: Self::Floats) -> Self::Words;
    fn from_bits(a: Self::Words) -> Self::Floats;
    fn signed_to_float(a: Self::Words) -> Self::Floats;
    /// Rounds towards zero. Every lane must fit an `i32`.
    fn truncate(a: Self::Floats) -> Self::Words;
    /// The high and low words of the bits of `from * scale + bias`.
    fn words_of_doubles(from: &[f64], scale: f64, bias: f64) -> [Self::Words; 2];
    /// The same with the lanes in any fixed order, which may be quicker.
    #[inline(always)]
    fn shuffled_words_of_doubles(from: &[f64], scale: f64, bias: f64) -> [Self::Words; 2] {
        Self::words_of_doubles(from, scale, bias)
    }
    /// Takes lanes from that order back to their own.
    #[inline(always)]
    fn unshuffle(a: Self::Floats) -> Self::Floats {
        a
    }
    /// The entries chosen by the top four bits of each lane.
    fn lookup(table: &Table16, hash: Self::Words) -> Self::Floats;

    /// The lanes of `table` at each lane's index, modulo the lane count. It is one instruction with 8 lanes or more.
    #[inline(always)]
    fn permute(table: Self::Floats, index: Self::Words) -> Self::Floats {
        permute_in_memory::<Self>(table, index)
    }

    /// The entries at each lane's index, modulo `N`, which is a power of two.
    #[inline(always)]
    fn gather<const N: usize>(table: &[f32; N], index: Self::Words) -> Self::Floats {
        let mut indices = [0; MAX_LANES];
        let mut entries = [0.0; MAX_LANES];
        Self::store_words(index, &mut indices[..Self::LANES]);
        for lane in 0..Self::LANES {
            entries[lane] = table[indices[lane] as usize % N];
        }
        Self::load(&entries[..Self::LANES])
    }

    fn mask_and(a: Self::Mask, b: Self::Mask) -> Self::Mask;
    fn mask_or(a: Self::Mask, b: Self::Mask) -> Self::Mask;
    fn mask_xor(a: Self::Mask, b: Self::Mask) -> Self::Mask;
    fn mask_not(a: Self::Mask) -> Self::Mask;
    /// One bit a lane, lane 0 lowest.
    fn mask_bits(a: Self::Mask) -> u64;

    /// Only a recorder has this and the other parts of a loop. See [`record_loop`](super::record_loop).
    fn new_variable(_start: Self::Floats) -> Self::Floats {
        unreachable!()
    }

    fn read_variable(_variable: Self::Floats) -> Self::Floats {
        unreachable!()
    }

    fn assign(_variable: Self::Floats, _value: Self::Floats) {
        unreachable!()
    }

    /// Returns the number of the round.
    fn open_loop(_rounds: Self::Words) -> Self::Words {
        unreachable!()
    }

    fn close_loop() {
        unreachable!()
    }
}

/// [`Backend::permute`] for a back end with no such instruction.
#[inline(always)]
pub(super) fn permute_in_memory<B: Backend>(table: B::Floats, index: B::Words) -> B::Floats {
    let mut entries = [0.0; MAX_LANES];
    B::store(table, &mut entries[..B::LANES]);
    B::gather(&entries, B::and(index, B::splat_word(B::LANES as u32 - 1)))
}

/// Marks each function `#[inline(always)]`, which keeps a back end to a line an operation.
macro_rules! inlined {
    ($($function:item)*) => { $(#[inline(always)] $function)* };
}
pub(super) use inlined;
