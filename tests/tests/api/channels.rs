//! What a format says of its channels, against the oracle's reading of its name.

use blend_core::{Channel, Encoding, Format};
use blend_tests::oracle::{self, Kind};
use fastrand::Rng;

use crate::message;

#[test]
fn each_format_has_the_channels_of_its_name() {
    let channels = [Channel::Red, Channel::Green, Channel::Blue, Channel::Alpha];
    let mut rng = Rng::with_seed(1);
    for &format in Format::ALL {
        let named = oracle::Format::named(format.name());
        let encoding = match named.kind {
            Kind::Unorm => Encoding::Unorm,
            Kind::Srgb => Encoding::Srgb,
            Kind::Snorm => Encoding::Snorm,
            Kind::Float => Encoding::Float,
            Kind::Uint => Encoding::Uint,
        };
        assert_eq!(format.encoding(), encoding, "{format}");
        for (index, channel) in channels.into_iter().enumerate().cycle().take(64) {
            let pixel: Vec<u8> = (0..named.bytes).map(|_| rng.u8(..)).collect();
            let expected = match named.stores(index) {
                true => (named.bits_of(index).count_ones(), named.code(index, &pixel)),
                false => (0, 0),
            };
            let bits = format.read_channel(channel, &pixel).unwrap();
            let width = format.channel_width(channel);
            assert_eq!((width, bits), expected, "{channel} of {format}");
        }
    }
}

#[test]
fn a_channel_is_read_from_exactly_one_pixel() {
    for len in [0, 3, 8] {
        let text = message(Format::Rgba8Unorm.read_channel(Channel::Red, &vec![0; len]));
        assert!(text.contains("pixel") && text.contains('4'), "{text}");
    }
}
