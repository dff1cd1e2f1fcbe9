//! Finds the back ends that this CPU can run, and calls generic code with one of them.

#[cfg(target_arch = "x86_64")]
use super::avx512::Avx512;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64", target_feature = "simd128"))]
use super::fearless::Fearless;
use super::portable::Portable;
use std::ffi::CStr;

/// A set of vector instructions. Every level gives the same bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SimdLevel {
    /// No vector instructions: runs on any CPU.
    Portable,
    /// x86-64 SSE4.2: 4 lanes.
    Sse4,
    /// x86-64 AVX2: 8 lanes.
    Avx2,
    /// x86-64 AVX-512: 16 lanes.
    Avx512,
    /// AArch64 NEON: 4 lanes.
    Neon,
    /// WebAssembly SIMD128: 4 lanes.
    Wasm128,
}

impl SimdLevel {
    /// The level's name in lower case, such as `avx2`.
    pub fn name(self) -> &'static str {
        self.c_name().to_str().unwrap_or_default()
    }

    pub(crate) fn c_name(self) -> &'static CStr {
        match self {
            Self::Portable => c"portable",
            Self::Sse4 => c"sse4.2",
            Self::Avx2 => c"avx2",
            Self::Avx512 => c"avx512",
            Self::Neon => c"neon",
            Self::Wasm128 => c"wasm128",
        }
    }

    fn lanes(self) -> usize {
        match self {
            Self::Portable => 1,
            Self::Sse4 | Self::Neon | Self::Wasm128 => 4,
            Self::Avx2 => 8,
            Self::Avx512 => 16,
        }
    }
}

/// A back end, with the proof that this CPU can run it.
#[derive(Clone, Copy, Debug)]
pub enum Level {
    Portable(Portable),
    #[cfg(target_arch = "x86_64")]
    Sse4(Fearless<fearless_simd::Sse4_2>),
    #[cfg(target_arch = "x86_64")]
    Avx2(Fearless<fearless_simd::Avx2>),
    #[cfg(target_arch = "x86_64")]
    Avx512(Avx512),
    #[cfg(target_arch = "aarch64")]
    Neon(Fearless<fearless_simd::Neon>),
    #[cfg(target_feature = "simd128")]
    Wasm128(Fearless<fearless_simd::WasmSimd128>),
}

impl Level {
    pub const PORTABLE: Self = Self::Portable(Portable(()));

    /// The widest back end that the CPU has and that is no wider than `cap`.
    pub fn detect(cap: Option<SimdLevel>) -> Self {
        let widest_first: [Option<Self>; _] = [
            #[cfg(target_arch = "x86_64")]
            fearless_simd::Level::new().as_avx2().and_then(Avx512::detect).map(Self::Avx512),
            #[cfg(target_arch = "x86_64")]
            fearless_simd::Level::new().as_avx2().map(|token| Self::Avx2(Fearless(token))),
            #[cfg(target_arch = "x86_64")]
            fearless_simd::Level::new().as_sse4_2().map(|token| Self::Sse4(Fearless(token))),
            #[cfg(target_arch = "aarch64")]
            fearless_simd::Level::new().as_neon().map(|token| Self::Neon(Fearless(token))),
            #[cfg(target_feature = "simd128")]
            fearless_simd::Level::new().as_wasm_simd128().map(|token| Self::Wasm128(Fearless(token))),
        ];
        let allowed = |level: &Self| cap.is_none_or(|cap| level.lanes() <= cap.lanes());
        widest_first.into_iter().flatten().find(allowed).unwrap_or(Self::PORTABLE)
    }

    /// The same, but with no more than eight lanes.
    #[inline]
    pub fn at_most_eight_lanes(self) -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Self::Avx512(backend) = self {
            return Self::Avx2(backend.avx2());
        }
        self
    }

    /// Whether it has every grid path. Few players have SSE4.2 alone, so that takes points in place of the rarer ones.
    #[inline]
    pub fn is_modern(self) -> bool {
        !matches!(self.public(), SimdLevel::Portable | SimdLevel::Sse4)
    }

    /// The one whose code serves for `dispatch!(level, rare ...)`.
    #[inline]
    pub fn for_rare_work(self) -> Self {
        if self.is_modern() { self.at_most_eight_lanes() } else { Self::PORTABLE }
    }

    pub fn public(self) -> SimdLevel {
        match self {
            Self::Portable(_) => SimdLevel::Portable,
            #[cfg(target_arch = "x86_64")]
            Self::Sse4(_) => SimdLevel::Sse4,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => SimdLevel::Avx2,
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => SimdLevel::Avx512,
            #[cfg(target_arch = "aarch64")]
            Self::Neon(_) => SimdLevel::Neon,
            #[cfg(target_feature = "simd128")]
            Self::Wasm128(_) => SimdLevel::Wasm128,
        }
    }

    #[inline]
    pub fn lanes(self) -> usize {
        self.public().lanes()
    }

    /// Rounds up to whole vectors, without the division that `next_multiple_of` would cost.
    #[inline]
    pub fn pad(self, count: usize) -> usize {
        (count + self.lanes() - 1) & !(self.lanes() - 1)
    }
}

/// `dispatch!(level, backend => body)` compiles `body` once for each back end and runs the one that `level` names.
/// A word before `backend` leaves some out, which keeps the library small:
///
/// - `vector`: the portable one, which must not be named.
/// - `modern`: that and SSE4.2, neither of which may be named, and AVX-512, which runs AVX2's code. See [`Level::is_modern`].
/// - `rare`: AVX-512, which runs AVX2's code, and SSE4.2, which runs the portable code. The body must still write whole
///   vectors of the level that is named, and so cannot use a `Register`, which may hold just one.
macro_rules! dispatch {
    ($level:expr, vector $backend:ident => $body:expr) => {
        dispatch!(@with $level, $backend => $body; _ => unreachable!(); $backend => dispatch!(@enter $backend, $body))
    };
    ($level:expr, modern $backend:ident => $body:expr) => {
        match $level.at_most_eight_lanes() {
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Level::Avx2($backend) => dispatch!(@enter $backend, $body),
            #[cfg(target_arch = "aarch64")]
            $crate::simd::Level::Neon($backend) => dispatch!(@enter $backend, $body),
            #[cfg(target_feature = "simd128")]
            $crate::simd::Level::Wasm128($backend) => dispatch!(@enter $backend, $body),
            _ => unreachable!(),
        }
    };
    ($level:expr, rare $backend:ident => $body:expr) => {
        match $level.for_rare_work() {
            $crate::simd::Level::Portable($backend) => dispatch!(@enter $backend, $body),
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Level::Avx2($backend) => dispatch!(@enter $backend, $body),
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Level::Sse4(_) | $crate::simd::Level::Avx512(_) => unreachable!(),
            #[cfg(target_arch = "aarch64")]
            $crate::simd::Level::Neon($backend) => dispatch!(@enter $backend, $body),
            #[cfg(target_feature = "simd128")]
            $crate::simd::Level::Wasm128($backend) => dispatch!(@enter $backend, $body),
        }
    };
    ($level:expr, $backend:ident => $body:expr) => {
        dispatch!(@with $level, $backend => $body;
            $backend => dispatch!(@enter $backend, $body); $backend => dispatch!(@enter $backend, $body))
    };
    (@with $level:expr, $backend:ident => $body:expr; $portable:pat => $portable_body:expr; $sse:pat => $sse_body:expr) => {
        match $level {
            $crate::simd::Level::Portable($portable) => $portable_body,
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Level::Sse4($sse) => $sse_body,
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Level::Avx2($backend) => dispatch!(@enter $backend, $body),
            #[cfg(target_arch = "x86_64")]
            $crate::simd::Level::Avx512($backend) => dispatch!(@enter $backend, $body),
            #[cfg(target_arch = "aarch64")]
            $crate::simd::Level::Neon($backend) => dispatch!(@enter $backend, $body),
            #[cfg(target_feature = "simd128")]
            $crate::simd::Level::Wasm128($backend) => dispatch!(@enter $backend, $body),
        }
    };
    (@enter $backend:ident, $body:expr) => {
        $crate::simd::Backend::dispatch($backend, #[inline(always)] move || $body)
    };
}
pub(crate) use dispatch;
