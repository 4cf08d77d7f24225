//! What WebAssembly exports. The page writes into buffers that Rust owns and lends, so no
//! pointer ever comes back in.

use std::cell::RefCell;

use crate::Playground;

thread_local! {
    static PLAYGROUND: RefCell<Playground> = RefCell::default();
    static TEXT: RefCell<Vec<u8>> = RefCell::default();
}

/// Makes room for a request of `len` bytes, and returns its address.
#[unsafe(no_mangle)]
extern "C" fn reserve_request(len: usize) -> *mut u8 {
    TEXT.with_borrow_mut(|text| {
        text.resize(len, 0);
        text.as_mut_ptr()
    })
}

/// Answers the request, and returns the reply's length.
#[unsafe(no_mangle)]
extern "C" fn answer() -> usize {
    TEXT.with_borrow_mut(|text| {
        let reply = PLAYGROUND.with_borrow_mut(|playground| playground.answer(text));
        *text = reply.to_string().into_bytes();
        text.len()
    })
}

/// The reply's address.
#[unsafe(no_mangle)]
extern "C" fn reply() -> *const u8 {
    TEXT.with_borrow(|text| text.as_ptr())
}

/// The address of the RGBA pixels that go with a request or a reply.
#[unsafe(no_mangle)]
extern "C" fn pixels() -> *mut u8 {
    PLAYGROUND.with_borrow_mut(|playground| playground.pixels().as_mut_ptr())
}
