//! The colours that the manual's pictures share.

pub(crate) const BACKGROUND: [u8; 4] = [17, 19, 26, 255];
pub(crate) const BRIGHT: [u8; 3] = [240, 242, 248];
pub(crate) const DIM: [u8; 3] = [160, 167, 184];
pub(crate) const WARM: [u8; 3] = [255, 196, 120];
