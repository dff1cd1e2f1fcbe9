//! What the targets for the C interface share.

use arbitrary::{Arbitrary, Result, Unstructured};
use std::ffi::{CStr, c_char, c_void};
use surflet as _;

pub type Handle = *mut c_void;

pub const UNTOUCHED: u32 = 0xdead_beef;
const INTERNAL_ERROR: i32 = 7;

unsafe extern "C" {
    fn surflet_generator_free(generator: Handle);
    fn surflet_last_error() -> *const c_char;
}

/// Mostly a plausible number, so that most inputs get past the checks.
pub fn number(input: &mut Unstructured) -> Result<f64> {
    Ok(match input.int_in_range(0..=7)? {
        0 => f64::arbitrary(input)?,
        1 => f64::from(i16::arbitrary(input)?),
        _ => f64::from(u8::arbitrary(input)?) / 128.0,
    })
}

pub fn small(input: &mut Unstructured, most: u32) -> Result<u32> {
    if u8::arbitrary(input)? == 255 { u32::arbitrary(input) } else { input.int_in_range(0..=most) }
}

pub struct Generator(pub Handle);

impl Drop for Generator {
    fn drop(&mut self) {
        // SAFETY: the handle is null or live.
        unsafe { surflet_generator_free(self.0) };
    }
}

/// A call that failed must have blamed its input, and said why.
pub fn assert_explained(status: i32) {
    assert_ne!(status, INTERNAL_ERROR);
    // SAFETY: the text is never null, and ends in a zero.
    assert!(status == 0 || !unsafe { CStr::from_ptr(surflet_last_error()) }.is_empty());
}
