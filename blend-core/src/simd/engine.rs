//! Proof that this CPU runs an instruction set, and the way into code compiled for it.

use fearless_simd::{Level, Simd};

use crate::simd::Backend;

pub(crate) use architecture::{Engine, vectorize, vectorize_plain};

impl Engine {
    #[inline]
    pub(crate) fn best() -> Option<Self> {
        Backend::ALL
            .iter()
            .rev()
            .find_map(|&backend| Self::of(backend))
    }

    /// `None` for the scalar back end, and for one that is not available.
    #[inline]
    pub(crate) fn of(backend: Backend) -> Option<Self> {
        Self::at(Level::try_detect().unwrap_or(Level::baseline()), backend)
    }
}

/// Keeps a baseline instruction set's kernel, which could be inlined, out of the dispatcher.
#[inline(never)]
pub(crate) fn outlined<S: Simd, R>(simd: S, body: impl FnOnce() -> R) -> R {
    simd.vectorize(body)
}

#[cfg(all(
    any(target_arch = "x86", target_arch = "x86_64"),
    target_feature = "sse2"
))]
mod architecture {
    use super::{Backend, Level};

    /// A vector back end that is known to be available.
    #[derive(Clone, Copy, Debug)]
    pub(crate) enum Engine {
        Sse2(fearless_simd::Sse2),
        Sse42(fearless_simd::Sse4_2, fearless_simd::Sse2),
        Avx2(fearless_simd::Avx2),
        Avx512(fearless_simd::Avx512),
    }

    impl Engine {
        #[inline]
        pub(super) fn at(level: Level, backend: Backend) -> Option<Self> {
            match backend {
                Backend::Sse2 => level.as_sse2().map(Self::Sse2),
                Backend::Sse42 => Some(Self::Sse42(level.as_sse4_2()?, level.as_sse2()?)),
                Backend::Avx2 => level.as_avx2().map(Self::Avx2),
                Backend::Avx512 => level.as_avx512().map(Self::Avx512),
                _ => None,
            }
        }

        pub(crate) fn backend(self) -> Backend {
            match self {
                Self::Sse2(_) => Backend::Sse2,
                Self::Sse42(..) => Backend::Sse42,
                Self::Avx2(_) => Backend::Avx2,
                Self::Avx512(_) => Backend::Avx512,
            }
        }
    }

    /// Compiles the body for each instruction set and runs the engine's. Whatever the body calls
    /// must be `#[inline(always)]`, or it is compiled for the baseline.
    macro_rules! vectorize {
        ($engine:expr, |$simd:ident| $body:expr) => {{
            use fearless_simd::Simd as _;
            use $crate::simd::{Engine, outlined};
            match $engine {
                Engine::Sse2($simd) => outlined(
                    $simd,
                    #[inline(always)]
                    move || $body,
                ),
                Engine::Sse42($simd, _) => $simd.vectorize(
                    #[inline(always)]
                    move || $body,
                ),
                Engine::Avx2($simd) => $simd.vectorize(
                    #[inline(always)]
                    move || $body,
                ),
                Engine::Avx512($simd) => $simd.vectorize(
                    #[inline(always)]
                    move || $body,
                ),
            }
        }};
    }

    /// The same for code that shuffles no bytes. SSE4.2 adds little to that, so it shares SSE2's
    /// copy, which saves build time.
    macro_rules! vectorize_plain {
        ($engine:expr, |$simd:ident| $body:expr) => {{
            use fearless_simd::Simd as _;
            use $crate::simd::{Engine, outlined};
            match $engine {
                Engine::Avx2($simd) => $simd.vectorize(
                    #[inline(always)]
                    move || $body,
                ),
                Engine::Avx512($simd) => $simd.vectorize(
                    #[inline(always)]
                    move || $body,
                ),
                Engine::Sse2($simd) | Engine::Sse42(_, $simd) => outlined(
                    $simd,
                    #[inline(always)]
                    move || $body,
                ),
            }
        }};
    }
    pub(crate) use {vectorize, vectorize_plain};
}

/// Every other architecture has at most one instruction set.
#[cfg(not(all(
    any(target_arch = "x86", target_arch = "x86_64"),
    target_feature = "sse2"
)))]
mod architecture {
    use super::{Backend, Level};

    core::cfg_select! {
        all(target_arch = "aarch64", target_feature = "neon") => {
            type Token = fearless_simd::Neon;
            const BACKEND: Backend = Backend::Neon;
            const TOKEN: fn(Level) -> Option<Token> = Level::as_neon;
        }
        all(target_arch = "wasm32", target_feature = "simd128") => {
            type Token = fearless_simd::WasmSimd128;
            const BACKEND: Backend = Backend::Simd128;
            const TOKEN: fn(Level) -> Option<Token> = Level::as_wasm_simd128;
        }
        _ => {
            type Token = fearless_simd::Fallback;
            const BACKEND: Backend = Backend::Scalar;
            const TOKEN: fn(Level) -> Option<Token> = |_| None;
        }
    }

    impl crate::simd::Isa for Token {}

    /// A vector back end that is known to be available.
    #[derive(Clone, Copy, Debug)]
    pub(crate) struct Engine(pub(crate) Token);

    impl Engine {
        /// Without vectors no engine is ever made, and the kernels need not be compiled.
        pub(crate) const EXISTS: bool = !matches!(BACKEND, Backend::Scalar);

        #[inline]
        pub(super) fn at(level: Level, backend: Backend) -> Option<Self> {
            TOKEN(level).filter(|_| backend == BACKEND).map(Self)
        }

        pub(crate) fn backend(self) -> Backend {
            BACKEND
        }
    }

    macro_rules! vectorize {
        ($engine:expr, |$simd:ident| $body:expr) => {{
            let $simd = $engine.0;
            if $crate::simd::Engine::EXISTS {
                $crate::simd::outlined(
                    $simd,
                    #[inline(always)]
                    move || $body,
                )
            }
        }};
    }
    pub(crate) use {vectorize, vectorize as vectorize_plain};
}
