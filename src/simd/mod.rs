//! The machine: vector back ends and their dispatch, raw memory, the floating-point mode and threads.
//!
//! Everything here has a safe interface, so the layers above need no `unsafe`.

mod ahead;
mod arena;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod backend;
mod column;
mod each;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64", target_feature = "simd128"))]
mod fearless;
mod float_mode;
mod index_set;
mod level;
mod planes;
mod portable;
mod raw;
mod recorder;
mod register;
mod repeat;
mod scratch;
mod strided;
mod tape;
mod threads;
mod vector;

pub use ahead::Ahead;
pub use arena::{Arena, HeapLines, Line};
pub use backend::{Backend, MAX_LANES, Table16};
pub use column::{Column, ColumnCursor};
pub(crate) use each::each;
pub use float_mode::with_default_float_mode;
pub use index_set::IndexSet;
pub(crate) use level::dispatch;
pub use level::{Level, SimdLevel};
pub use planes::PlaneWriter;
pub use portable::Portable;
pub use recorder::Recorder;
pub use register::{Register, map_values};
pub use repeat::{Carried, Round, record_loop, repeat};
pub(crate) use scratch::plain;
pub use scratch::{Plain, Scratch};
pub use strided::{Strided, StridedReader};
pub use tape::{Node, Operation, Tape, Term};
pub use threads::run_on_threads;
pub use vector::{F32s, Mask, U32s};

/// Evaluates an expression in a function of its own, which all the copies of a kernel then share. It is for large work
/// that is rare or slow anyway, and keeps the library small.
macro_rules! shared {
    ($backend:ty, $body:expr) => {
        <$backend as $crate::simd::Backend>::get().enter(
            #[inline(always)]
            || $body,
        )
    };
}
pub(crate) use shared;
