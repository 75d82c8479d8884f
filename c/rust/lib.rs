//! Raw bindings to the okcn C core. `okcn.h` documents every item; the `okcn` crate is the safe
//! interface.

#![no_std]
#![allow(missing_docs, non_camel_case_types)]

/// The name under which `build.rs` compiled a function.
macro_rules! symbol {
    ($function:ident) => {
        concat!(stringify!($function), env!("OKCN_SYMBOL_SUFFIX"))
    };
}

// Committed, so that users need no libclang. `tools/rust.sh bindings` writes it.
mod bindings;

pub use bindings::*;
