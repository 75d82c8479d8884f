#!/usr/bin/env bash
# Tests or lints the Rust code: tools/rust.sh test|soak|lint|cross|api|bindings
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"

workspace=(--manifest-path rust/Cargo.toml)
bench=(--manifest-path tests/bench/peers/Cargo.toml)
everything=("${workspace[@]}" --locked --quiet --all-features --workspace)
# okcn-sys has no tests of its own, and tools/tls.sh runs those of tls-example.
okcn=("${workspace[@]}" --locked --quiet --all-features --package okcn)
vectors=(--lib --test vectors --test key_text)
bindings=c/rust/bindings.rs

generate_bindings() {
    cargo run "${workspace[@]}" --locked --quiet --package okcn-sys --example generate
}

case ${1:-} in
test)
    step "Rust"
    cargo test "${okcn[@]}"
    step "Rust vectors on the portable back end"
    OKCN_BACKEND=portable OKCN_EXPECT_BACKEND=portable cargo test "${okcn[@]}" "${vectors[@]}"
    step "Rust examples"
    for example in exchange kem paired transport; do
        cargo run "${okcn[@]}" --example "$example"
    done
    ;;
soak)
    step "Rust in long use"
    cargo test "${workspace[@]}" --locked --quiet --release --features x25519 --test memory
    ;;
lint)
    step "Rust lint"
    cargo fmt "${workspace[@]}" --all --check
    cargo fmt "${bench[@]}" --check
    cargo clippy "${everything[@]}" --all-targets -- --deny warnings
    cargo clippy "${workspace[@]}" --locked --quiet -- --deny warnings
    cargo clippy "${bench[@]}" --locked --quiet --no-default-features -- --deny warnings
    RUSTDOCFLAGS="--deny warnings" cargo doc "${everything[@]}" --no-deps
    generate_bindings | diff -u "$bindings" - || {
        echo "$bindings does not match okcn.h: run $0 bindings" >&2
        exit 1
    }
    ;;
cross)
    target=aarch64-unknown-linux-gnu
    if ! rustup target add "$target"; then
        step "NOT CHECKED: Rust on aarch64, because its target cannot be installed"
        exit
    fi
    export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
    export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="qemu-aarch64 -L /usr/aarch64-linux-gnu"
    step "Rust vectors on aarch64, with NEON"
    OKCN_EXPECT_BACKEND=neon cargo test "${workspace[@]}" --locked --quiet --target "$target" --test vectors
    ;;
bindings)
    # The generator builds against the old file, so that must last until it has run.
    generated=$(generate_bindings)
    printf '%s\n' "$generated" >"$bindings"
    ;;
*)
    echo "usage: $0 test|soak|lint|cross|api|bindings" >&2
    exit 2
    ;;
esac
