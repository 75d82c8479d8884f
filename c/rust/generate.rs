//! Prints what `bindings.rs` should hold. Needs libclang.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let header = concat!(env!("CARGO_MANIFEST_DIR"), "/include/okcn.h");
    let minimum_rust = env!("CARGO_PKG_RUST_VERSION").parse()?;
    let bindings = bindgen::builder()
        .header(header)
        .allowlist_item("(okcn|OKCN)_.*")
        .enable_function_attribute_detection()
        .generate_comments(false)
        .generate_cstr(true)
        .prepend_enum_name(false)
        .rust_target(minimum_rust)
        .use_core()
        .generate()?;

    for line in bindings.to_string().lines() {
        let declaration = line.strip_prefix("    pub fn ");
        if let Some((function, _)) = declaration.and_then(|rest| rest.split_once('(')) {
            println!("    #[link_name = symbol!({function})]");
        }
        println!("{line}");
    }
    Ok(())
}
