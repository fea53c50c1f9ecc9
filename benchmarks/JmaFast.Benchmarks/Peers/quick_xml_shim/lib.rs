//! Lets the benchmark call quick-xml with its default options. It only pulls each event, and counts the elements.
use quick_xml::events::Event;
use quick_xml::Reader;
use std::sync::atomic::{AtomicI32, Ordering};

static ELEMENTS: AtomicI32 = AtomicI32::new(0);

/// # Safety
/// `bytes` must point to `length` readable bytes.
#[no_mangle]
pub unsafe extern "C" fn shim_parse(bytes: *const u8, length: i32) -> i32 {
    let mut reader = Reader::from_reader(std::slice::from_raw_parts(bytes, length as usize));
    let mut elements = 0;
    loop {
        match reader.read_event() {
            Ok(Event::Start(_) | Event::Empty(_)) => elements += 1,
            Ok(Event::Eof) => break,
            Ok(_) => {}
            Err(_) => return 0,
        }
    }

    ELEMENTS.store(elements, Ordering::Relaxed);
    1
}

#[no_mangle]
pub extern "C" fn shim_count_elements() -> i32 {
    ELEMENTS.load(Ordering::Relaxed)
}
