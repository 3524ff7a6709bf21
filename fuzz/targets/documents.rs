//! Every file that is not a drawing. Each reader gets each input, as it would from a careless user.

#![no_main]

use tightnest_fuzz::readers;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    readers::job(bytes);
    readers::cut_list(bytes);
    readers::typed_value(bytes);
    readers::machine_profile(bytes);
    readers::program(bytes);
});
