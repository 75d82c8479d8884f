//! Compiles the C core.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::{env, fs, io};

const SOURCE_FOLDERS: [&str; 2] = ["include", "src"];

fn main() -> io::Result<()> {
    cancel_link_time_optimisation();

    let mut build = cc::Build::new();
    // Debug builds get -O3 too: unoptimised intrinsics are slow and need far more stack.
    build.file("src/okcn.c").opt_level(3);
    if !build.get_compiler().is_like_msvc() {
        build.std("c11");
    }

    let suffix = symbol_suffix()?;
    println!("cargo::rustc-env=OKCN_SYMBOL_SUFFIX={suffix}");
    for function in functions(&fs::read_to_string("include/okcn.h")?) {
        build.define(function, format!("{function}{suffix}").as_str());
    }
    build.compile(&format!("okcn{suffix}"));

    if env::var_os("CARGO_CFG_WINDOWS").is_some() {
        println!("cargo::rustc-link-lib=bcrypt");
    }
    Ok(())
}

/// With `-flto` the object would hold the C compiler's own code, which rustc's linker cannot read.
/// `cc` puts the user's flags last, so they can only be overruled where they stand.
fn cancel_link_time_optimisation() {
    for (name, mut value) in env::vars_os() {
        if value.to_string_lossy().contains("-flto") {
            value.push(" -fno-lto");
            // SAFETY: this script has one thread.
            unsafe { env::set_var(name, value) };
        }
    }
}

/// A hash of the sources, so that two different cores in one program have no symbol in common.
fn symbol_suffix() -> io::Result<String> {
    let mut hasher = DefaultHasher::new();
    for folder in SOURCE_FOLDERS {
        println!("cargo::rerun-if-changed={folder}");
        hash_tree(Path::new(folder), &mut hasher)?;
    }
    Ok(format!("_{:016x}", hasher.finish()))
}

fn hash_tree(path: &Path, hasher: &mut DefaultHasher) -> io::Result<()> {
    if !path.is_dir() {
        return fs::read(path).map(|contents| contents.hash(hasher));
    }
    let entries = fs::read_dir(path)?.map(|entry| Ok(entry?.path()));
    let mut paths = entries.collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    paths.iter().try_for_each(|path| hash_tree(path, hasher))
}

/// The names in the header that start with `okcn_` and stand before a parenthesis.
fn functions(header: &str) -> impl Iterator<Item = &str> {
    header
        .split('(')
        .filter_map(|before| before.rsplit([' ', '*', '\n']).next())
        .filter(|word| word.starts_with("okcn_"))
}
