//! Each row of the format table, as the shifts, masks and scales that the codecs run on.

use crate::pixel::{A, Encoding, Format, R};

/// The kind of word of code that looks at the format while it runs.
pub(crate) const ANY: usize = usize::MAX;

static CODECS: [Codec; Format::ALL.len()] = {
    let mut codecs = [Codec::new(Format::ALL[0]); Format::ALL.len()];
    let mut index = 0;
    while index < codecs.len() {
        codecs[index] = Codec::new(Format::ALL[index]);
        index += 1;
    }
    codecs
};

/// Each array has an entry for red, green, blue and alpha.
#[derive(Clone, Copy)]
pub(crate) struct Codec {
    pub(crate) size: usize,
    pub(crate) number: Number,
    /// The stored channels are among this many, counting from red.
    pub(crate) channels: usize,
    pub(crate) is_swapped: bool,
    /// Which 32 bits of the pixel hold the field, and where in them it starts.
    pub(crate) word: [usize; 4],
    pub(crate) shift: [u32; 4],
    pub(crate) bits: [u32; 4],
    /// `1 << shift`.
    pub(crate) unit: [u32; 4],
    /// A code is `(word >> down) & mask`. A UNORM field is left in place if it can be, since
    /// scaling it is free.
    pub(crate) down: [u32; 4],
    pub(crate) mask: [u32; 4],
    /// A fixed-point code's value is `code * head + code * tail`.
    pub(crate) head: [f32; 4],
    pub(crate) tail: [f32; 4],
    /// The code of 1, or 0 if the channel is not stored.
    pub(crate) one: [f32; 4],
    /// What a channel that is absent reads as, and 0 for the others.
    pub(crate) absent: [f32; 4],
}

/// What a field's bits mean.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Number {
    Unorm,
    /// A UNORM byte that is always the nearest.
    Byte,
    Srgb,
    Snorm,
    /// f16, or its upper bits without the sign: f11 and f10.
    SmallFloat,
    Float,
    Uint,
}

impl Number {
    #[inline(always)]
    pub(crate) const fn is_float(self) -> bool {
        matches!(self, Self::SmallFloat | Self::Float)
    }
}

impl Codec {
    #[inline(always)]
    pub(crate) fn of(format: Format) -> &'static Self {
        &CODECS[format as usize]
    }

    /// The codec of the format that stands for a kind of word.
    pub(crate) const fn of_kind(kind: usize) -> Self {
        Self::new(Format::ALL[if kind == ANY { 0 } else { kind }])
    }

    /// A pixel's bits as they lie in 16 bytes of memory. Its size is a power of two.
    pub(crate) fn repeated(&self, pixel: u128) -> u128 {
        let pixel = if self.is_swapped {
            (pixel as u16).swap_bytes().into()
        } else {
            pixel
        };
        (self.size.ilog2()..4).fold(pixel, |block, doubling| block | block << (8 << doubling))
    }

    /// Equal for formats that one compiled loop serves.
    #[inline(always)]
    pub(crate) const fn kind(&self) -> usize {
        (self.number as usize * 32 + self.size) * 4 + self.channels - 1
    }

    /// The codec, as a constant if every format of its kind has the same fields.
    #[inline(always)]
    pub(crate) fn known<const KIND: usize>(&'static self) -> &'static Self {
        // The compiler would take a constant byte's look-up index out of a vector, which is slow.
        if const { Self::is_alone(KIND) && !matches!(Self::of_kind(KIND).number, Number::Srgb) } {
            const { &Self::of_kind(KIND) }
        } else {
            self
        }
    }

    const fn is_alone(kind: usize) -> bool {
        let (first, mut index) = (Self::of_kind(kind), 0);
        while index < 4 * CODECS.len() {
            let (other, channel) = (&CODECS[index / 4], index % 4);
            let differs = other.shift[channel] != first.shift[channel]
                || other.bits[channel] != first.bits[channel]
                || other.is_swapped != first.is_swapped;
            if other.kind() == first.kind() && channel < first.channels && differs {
                return false;
            }
            index += 1;
        }
        true
    }

    const fn new(format: Format) -> Self {
        let packing = format.packing();
        let number = match packing.encoding {
            Encoding::Unorm if packing.is_linear_bytes => Number::Byte,
            Encoding::Unorm => Number::Unorm,
            Encoding::Srgb => Number::Srgb,
            Encoding::Snorm => Number::Snorm,
            Encoding::Float if packing.fields[R].bits == 32 => Number::Float,
            Encoding::Float => Number::SmallFloat,
            Encoding::Uint => Number::Uint,
        };
        let mut codec = Self {
            size: format.bytes_per_pixel(),
            number,
            channels: 0,
            is_swapped: packing.is_swapped,
            word: [0; 4],
            shift: [0; 4],
            bits: [0; 4],
            unit: [0; 4],
            down: [0; 4],
            mask: [0; 4],
            head: [0.0; 4],
            tail: [0.0; 4],
            one: [0.0; 4],
            absent: [0.0; 4],
        };
        if !format.has_alpha() {
            codec.absent[A] = 1.0;
        }
        let mut channel = 0;
        while channel < 4 {
            let field = packing.fields[channel];
            let (shift, bits) = (field.offset as u32 % 32, field.bits as u32);
            let place = if matches!(number, Number::Unorm) && shift + bits < 32 {
                shift
            } else {
                0
            };
            let one = field.max() >> matches!(number, Number::Snorm) as u32;
            (codec.word[channel], codec.shift[channel]) = (field.offset as usize / 32, shift);
            (codec.bits[channel], codec.down[channel]) = (bits, shift - place);
            (codec.unit[channel], codec.mask[channel]) = (1 << shift, field.max() << place);
            if one != 0 {
                // The quotient by one less than a power of two, without dividing: the first
                // product is exact, and the second too small for its own rounding to matter.
                let head = 1.0 / ((one as f64 + 1.0) * (1u32 << place) as f64);
                (codec.head[channel], codec.tail[channel]) =
                    (head as f32, (head / one as f64) as f32);
            }
            if packing.stores(channel) {
                (codec.one[channel], codec.channels) = (one as f32, channel + 1);
            }
            channel += 1;
        }
        codec
    }
}

/// Tests a property that a kind of word fixes. Where that fails, no code is generated for it.
macro_rules! is {
    ($kind:ident, |$codec:ident| $test:expr) => {
        const {
            let $codec = &$crate::kernel::codec::Codec::of_kind($kind);
            $kind == $crate::kernel::codec::ANY || $test
        }
        &&(const { $kind != $crate::kernel::codec::ANY } || $test)
    };
}
pub(crate) use is;
