//! What the worker calls. It writes a request into the room that it gets, and reads the reply up to its zero byte.
#![allow(unsafe_code, reason = "only to fix the functions' names; no pointer is followed here")]

use std::cell::RefCell;

thread_local! {
    static MESSAGE: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
}

#[unsafe(no_mangle)]
extern "C" fn room_for_request(length: usize) -> *mut u8 {
    MESSAGE.with_borrow_mut(|message| {
        *message = vec![0; length];
        message.as_mut_ptr()
    })
}

#[unsafe(no_mangle)]
extern "C" fn reply_to_request() -> *const u8 {
    MESSAGE.with_borrow_mut(|message| {
        *message = (crate::reply::reply(message) + "\0").into_bytes();
        message.as_ptr()
    })
}
