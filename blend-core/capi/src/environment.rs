//! The floating-point environment. Rust assumes the default one, and emulators set others.

use std::hint::black_box;

use crate::status::Outcome;

/// Whether the thread's settings are the ones that Rust assumes.
#[inline(always)]
pub(crate) fn is_default() -> bool {
    register::is_default(register::read())
}

/// Runs `work` with rounding to nearest, denormals kept and every exception masked, and then
/// gives the caller's settings back.
#[inline(never)]
pub(crate) fn with_default(work: &mut dyn FnMut() -> Outcome) -> Outcome {
    struct Restore(register::Value);
    impl Drop for Restore {
        fn drop(&mut self) {
            register::write(self.0);
        }
    }

    let callers = register::read();
    let _restore = (!register::is_default(callers)).then(|| {
        register::write(register::DEFAULT);
        Restore(callers)
    });
    // The compiler moves arithmetic freely, but not out of a call that it cannot see into.
    black_box(work)()
}

/// MXCSR. On 32-bit x86 too, Rust's arithmetic is SSE2's, so the x87's settings do not matter.
#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
mod register {
    use std::arch::asm;
    use std::mem::MaybeUninit;

    pub(super) type Value = u32;
    pub(super) const DEFAULT: Value = 0x1f80;
    const EXCEPTION_FLAGS: Value = 0x3f;

    #[inline(always)]
    pub(super) fn is_default(value: Value) -> bool {
        value & !EXCEPTION_FLAGS == DEFAULT
    }

    #[inline(always)]
    pub(super) fn read() -> Value {
        let mut value = MaybeUninit::uninit();
        // SAFETY: the instruction fills the four bytes, and does nothing else.
        unsafe {
            asm!("stmxcsr [{}]", in(reg) value.as_mut_ptr(), options(nostack, preserves_flags));
            value.assume_init()
        }
    }

    pub(super) fn write(value: Value) {
        // SAFETY: the value is the default, or the caller's own on the way back to C.
        unsafe { asm!("ldmxcsr [{}]", in(reg) &raw const value, options(nostack)) }
    }
}

/// FPCR.
#[cfg(target_arch = "aarch64")]
mod register {
    use std::arch::asm;

    pub(super) type Value = u64;
    pub(super) const DEFAULT: Value = 0;

    #[inline(always)]
    pub(super) fn is_default(value: Value) -> bool {
        value == DEFAULT
    }

    #[inline(always)]
    pub(super) fn read() -> Value {
        let value;
        // SAFETY: the instruction only reads a register.
        unsafe { asm!("mrs {}, fpcr", out(reg) value, options(nostack, preserves_flags)) }
        value
    }

    pub(super) fn write(value: Value) {
        // SAFETY: the value is the default, or the caller's own on the way back to C.
        unsafe { asm!("msr fpcr, {}", in(reg) value, options(nostack)) }
    }
}

/// On other CPUs the header asks the caller for the default environment.
#[cfg(not(any(target_arch = "x86", target_arch = "x86_64", target_arch = "aarch64")))]
mod register {
    pub(super) type Value = u32;
    pub(super) const DEFAULT: Value = 0;

    pub(super) fn is_default(_: Value) -> bool {
        true
    }

    pub(super) fn read() -> Value {
        DEFAULT
    }

    pub(super) fn write(_: Value) {}
}
