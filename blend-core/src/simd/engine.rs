//! Proof that this CPU runs an instruction set, and the way into code compiled for it.

use fearless_simd::{Level, Simd};

use crate::simd::Backend;

pub(crate) use architecture::{
    Engine, vectorize, vectorize_plain, vectorize_short, vectorize_shuffling, with_plain,
};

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

/// Compiles the body as a function of its own, for this instruction set.
#[inline(never)]
pub(crate) fn outlined<S: Simd, R>(simd: S, body: impl FnOnce() -> R) -> R {
    simd.vectorize(body)
}

#[cfg(all(
    any(target_arch = "x86", target_arch = "x86_64"),
    target_feature = "sse2"
))]
pub(super) mod architecture {
    use fearless_simd::Simd;

    use super::{Backend, Level};

    /// A vector back end that is known to be available.
    #[derive(Clone, Copy, Debug)]
    pub(crate) enum Engine {
        Sse2(fearless_simd::Sse2),
        Sse42(fearless_simd::Sse4_2, fearless_simd::Sse2),
        Avx2(fearless_simd::Avx2),
        Avx512(fearless_simd::Avx512, fearless_simd::Avx2),
    }

    impl Engine {
        #[inline]
        pub(super) fn at(level: Level, backend: Backend) -> Option<Self> {
            match backend {
                Backend::Sse2 => level.as_sse2().map(Self::Sse2),
                Backend::Sse42 => Some(Self::Sse42(level.as_sse4_2()?, level.as_sse2()?)),
                Backend::Avx2 => level.as_avx2().map(Self::Avx2),
                Backend::Avx512 => Some(Self::Avx512(level.as_avx512()?, level.as_avx2()?)),
                _ => None,
            }
        }

        pub(crate) fn backend(self) -> Backend {
            match self {
                Self::Sse2(_) => Backend::Sse2,
                Self::Sse42(..) => Backend::Sse42,
                Self::Avx2(_) => Backend::Avx2,
                Self::Avx512(..) => Backend::Avx512,
            }
        }

        #[inline(always)]
        pub(in crate::simd) fn level(self) -> Level {
            match self {
                Self::Sse2(simd) => simd.level(),
                Self::Sse42(simd, _) => simd.level(),
                Self::Avx2(simd) => simd.level(),
                Self::Avx512(simd, _) => simd.level(),
            }
        }

        /// How many 32-bit lanes a vector has.
        #[inline(always)]
        pub(crate) fn lanes(self) -> usize {
            match self {
                Self::Sse2(_) | Self::Sse42(..) => 4,
                Self::Avx2(_) => 8,
                Self::Avx512(..) => 16,
            }
        }

        /// The widest engine, up to this one, whose vectors a row of so many bytes fills. None is
        /// narrower than 16 bytes.
        #[inline(always)]
        pub(crate) fn fitting(self, bytes: usize) -> Self {
            let backend = match self {
                Self::Avx2(_) | Self::Avx512(..) if bytes < 32 => Backend::Sse42,
                Self::Avx512(..) if bytes < 64 => Backend::Avx2,
                _ => return self,
            };
            Self::at(self.level(), backend).unwrap_or(self)
        }
    }

    /// Compiles the body for each instruction set and runs the engine's. Whatever the body calls
    /// must be inlined, or it is compiled for the baseline.
    macro_rules! vectorize {
        ($engine:expr, |$simd:ident| $body:expr) => {
            $crate::simd::vectorize_shuffling!($engine, |$simd| $body, else |$simd| {
                $crate::simd::outlined($simd, #[inline(always)] move || $body)
            })
        };
    }

    /// The same for short loops, which 512 bits would add little to. They share AVX2's copy.
    macro_rules! vectorize_short {
        ($engine:expr, |$simd:ident| $body:expr) => {
            $crate::simd::vectorize_short!($engine, |$simd| $body, else |$simd| {
                $crate::simd::outlined($simd, #[inline(always)] move || $body)
            })
        };
        ($engine:expr, |$simd:ident| $body:expr, else |$sse2:pat_param| $otherwise:expr) => {{
            use fearless_simd::Simd;
            use $crate::simd::Engine;
            match $engine {
                Engine::Avx2($simd) | Engine::Avx512(_, $simd) => Simd::vectorize($simd, #[inline(always)] move || $body),
                Engine::Sse42($simd, _) => Simd::vectorize($simd, #[inline(always)] move || $body),
                Engine::Sse2($sse2) => $otherwise,
            }
        }};
    }

    /// The same for code that is worth a copy only where bytes can be shuffled.
    macro_rules! vectorize_shuffling {
        ($engine:expr, |$simd:ident| $body:expr, else |$sse2:pat_param| $otherwise:expr) => {{
            use fearless_simd::Simd;
            use $crate::simd::Engine;
            match $engine {
                Engine::Avx2($simd) => Simd::vectorize(
                    $simd,
                    #[inline(always)]
                    move || $body,
                ),
                Engine::Avx512($simd, _) => Simd::vectorize(
                    $simd,
                    #[inline(always)]
                    move || $body,
                ),
                Engine::Sse42($simd, _) => Simd::vectorize(
                    $simd,
                    #[inline(always)]
                    move || $body,
                ),
                Engine::Sse2($sse2) => $otherwise,
            }
        }};
    }

    /// The same for code that shuffles no bytes. SSE4.2 adds little to that, so it shares SSE2's
    /// copy, which saves build time.
    macro_rules! vectorize_plain {
        ($engine:expr, |$simd:ident| $body:expr) => {
            $crate::simd::with_plain!($engine, |$simd| $crate::simd::outlined(
                $simd,
                #[inline(always)]
                move || $body
            ))
        };
    }

    /// Gives the body the token that [`vectorize_plain`] would, for it to call loops with.
    macro_rules! with_plain {
        ($engine:expr, |$simd:ident| $body:expr) => {{
            use $crate::simd::Engine;
            match $engine {
                Engine::Avx2($simd) => $body,
                Engine::Avx512($simd, _) => $body,
                Engine::Sse2($simd) | Engine::Sse42(_, $simd) => $body,
            }
        }};
    }

    pub(crate) use {vectorize, vectorize_plain, vectorize_short, vectorize_shuffling, with_plain};
}

/// Every other architecture has at most one instruction set.
#[cfg(not(all(
    any(target_arch = "x86", target_arch = "x86_64"),
    target_feature = "sse2"
)))]
pub(super) mod architecture {
    use super::{Backend, Level};

    core::cfg_select! {
        all(target_arch = "aarch64", target_feature = "neon") => {
            pub(crate) type Token = fearless_simd::Neon;
            const BACKEND: Backend = Backend::Neon;
            const TOKEN: fn(Level) -> Option<Token> = Level::as_neon;
        }
        all(target_arch = "wasm32", target_feature = "simd128") => {
            pub(crate) type Token = fearless_simd::WasmSimd128;
            const BACKEND: Backend = Backend::Simd128;
            const TOKEN: fn(Level) -> Option<Token> = Level::as_wasm_simd128;
        }
        _ => {
            pub(crate) type Token = fearless_simd::Fallback;
            const BACKEND: Backend = Backend::Scalar;
            const TOKEN: fn(Level) -> Option<Token> = |_| None;
        }
    }

    #[cfg(not(all(target_arch = "wasm32", target_feature = "simd128")))]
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

        #[inline(always)]
        pub(crate) fn lanes(self) -> usize {
            4
        }

        #[inline(always)]
        pub(crate) fn fitting(self, _bytes: usize) -> Self {
            self
        }
    }

    macro_rules! vectorize {
        ($engine:expr, |$simd:ident| $body:expr) => {{
            let $simd = $engine.0;
            if const { $crate::simd::Engine::EXISTS } {
                $crate::simd::outlined(
                    $simd,
                    #[inline(always)]
                    move || $body,
                )
            }
        }};
    }

    macro_rules! vectorize_shuffling {
        ($engine:expr, |$simd:ident| $body:expr) => {
            $crate::simd::vectorize!($engine, |$simd| $body)
        };
        ($engine:expr, |$simd:ident| $body:expr, else |$_sse2:pat_param| $otherwise:expr) => {
            if const { $crate::simd::Engine::EXISTS } {
                $crate::simd::vectorize!($engine, |$simd| $body)
            } else {
                $otherwise
            }
        };
    }

    macro_rules! with_plain {
        ($engine:expr, |$simd:ident| $body:expr) => {{
            let $simd = $engine.0;
            if const { $crate::simd::Engine::EXISTS } {
                $body
            }
        }};
    }

    pub(crate) use {
        vectorize, vectorize as vectorize_plain, vectorize_shuffling as vectorize_short,
        vectorize_shuffling, with_plain,
    };
}
