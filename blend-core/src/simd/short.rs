//! The way into kernels for a few pixels, most of which work on one 128-bit vector.

pub(crate) use architecture::{Narrow, Short, short_fn, widest_fn};

#[cfg(all(
    any(target_arch = "x86", target_arch = "x86_64"),
    target_feature = "sse2"
))]
mod architecture {
    use fearless_simd::prelude::*;
    use fearless_simd::{Avx2, Sse4_2, f32x4};

    use crate::simd::engine::Engine;

    /// The instruction set that the kernels are written in.
    pub(crate) type Narrow = Sse4_2;

    /// With AVX2, the same instructions need fewer moves, and can be fused.
    #[derive(Clone, Copy)]
    pub(crate) struct Short(pub(crate) Narrow, pub(crate) Option<Avx2>);

    impl Short {
        /// `None` if the engine cannot shuffle bytes.
        #[inline(always)]
        pub(crate) fn of(engine: Engine) -> Option<Self> {
            Some(Self(engine.level().as_sse4_2()?, engine.level().as_avx2()))
        }

        /// `value * scale + offset`, rounded once, if that takes more than [`Narrow`] has.
        #[inline(always)]
        pub(crate) fn fused(
            self,
            value: f32x4<Narrow>,
            scale: f32,
            offset: f32,
        ) -> Option<f32x4<Narrow>> {
            let fused = f32x4::simd_from(self.1?, value.to_array()).mul_add_precise(scale, offset);
            Some(fused.to_array().simd_into(self.0))
        }
    }

    /// Defines functions whose first argument is a [`Short`]. Unlike a closure's, their arguments
    /// stay in registers.
    macro_rules! short_fn {
        ($($(#[$meta:meta])* fn $name:ident($short:ident $(, $arg:ident: $ty:ty)* $(,)?) $(-> $result:ty)? { $($body:tt)* })*) => {$(
            $(#[$meta])*
            #[inline(always)]
            fn $name(short: $crate::simd::Short $(, $arg: $ty)*) $(-> $result)? {
                #[inline(always)]
                fn body($short: $crate::simd::Short $(, $arg: $ty)*) $(-> $result)? { $($body)* }
                fearless_simd::kernel!(
                    #[inline]
                    fn with_avx2(avx2: Avx2 $(, $arg: $ty)*) $(-> $result)? {
                        let simd = fearless_simd::Simd::level(avx2).as_sse4_2().expect("AVX2 includes SSE4.2");
                        body($crate::simd::Short(simd, Some(avx2)) $(, $arg)*)
                    }
                );
                fearless_simd::kernel!(
                    #[inline]
                    fn without(simd: Sse4_2 $(, $arg: $ty)*) $(-> $result)? {
                        body($crate::simd::Short(simd, None) $(, $arg)*)
                    }
                );
                match short.1 {
                    Some(avx2) => with_avx2(avx2 $(, $arg)*),
                    None => without(short.0 $(, $arg)*),
                }
            }
        )*};
    }

    /// The same for larger functions, which are compiled once. The body is also given the widest
    /// instruction set that the [`Short`] has.
    macro_rules! widest_fn {
        ($($(#[$meta:meta])* fn $name:ident($short:ident, $simd:ident $(, $arg:ident: $ty:ty)* $(,)?) { $($body:tt)* })*) => {$(
            $(#[$meta])*
            #[inline(always)]
            fn $name(short: $crate::simd::Short $(, $arg: $ty)*) {
                #[inline(always)]
                fn body<S: $crate::simd::Isa>($short: $crate::simd::Short, $simd: S $(, $arg: $ty)*) { $($body)* }
                fearless_simd::kernel!(
                    #[inline(never)]
                    fn with_avx2(avx2: Avx2 $(, $arg: $ty)*) {
                        let simd = fearless_simd::Simd::level(avx2).as_sse4_2().expect("AVX2 includes SSE4.2");
                        body($crate::simd::Short(simd, Some(avx2)), avx2 $(, $arg)*)
                    }
                );
                fearless_simd::kernel!(
                    #[inline(never)]
                    fn without(simd: Sse4_2 $(, $arg: $ty)*) {
                        body($crate::simd::Short(simd, None), simd $(, $arg)*)
                    }
                );
                match short.1 {
                    Some(avx2) => with_avx2(avx2 $(, $arg)*),
                    None => without(short.0 $(, $arg)*),
                }
            }
        )*};
    }
    pub(crate) use {short_fn, widest_fn};
}

#[cfg(not(all(
    any(target_arch = "x86", target_arch = "x86_64"),
    target_feature = "sse2"
)))]
mod architecture {
    use fearless_simd::f32x4;

    use crate::simd::engine::Engine;
    pub(crate) use crate::simd::engine::architecture::Token as Narrow;

    #[derive(Clone, Copy)]
    pub(crate) struct Short(pub(crate) Narrow);

    impl Short {
        #[inline(always)]
        pub(crate) fn of(engine: Engine) -> Option<Self> {
            Some(Self(engine.0))
        }

        #[inline(always)]
        pub(crate) fn fused(self, _: f32x4<Narrow>, _: f32, _: f32) -> Option<f32x4<Narrow>> {
            None
        }
    }

    macro_rules! short_fn {
        ($($(#[$meta:meta])* fn $name:ident($short:ident $(, $arg:ident: $ty:ty)* $(,)?) $(-> $result:ty)? { $($body:tt)* })*) => {$(
            $(#[$meta])* #[inline] fn $name($short: $crate::simd::Short $(, $arg: $ty)*) $(-> $result)? { $($body)* }
        )*};
    }

    macro_rules! widest_fn {
        ($($(#[$meta:meta])* fn $name:ident($short:ident, $simd:ident $(, $arg:ident: $ty:ty)* $(,)?) { $($body:tt)* })*) => {$(
            $(#[$meta])*
            #[inline(never)]
            fn $name(short: $crate::simd::Short $(, $arg: $ty)*) {
                let ($short, $simd) = (short, short.0);
                $($body)*
            }
        )*};
    }
    pub(crate) use {short_fn, widest_fn};
}
