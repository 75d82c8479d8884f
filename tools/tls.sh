#!/usr/bin/env bash
# Checks or times the TLS groups, in rustls and in OpenSSL: tools/tls.sh test|lint|bench
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"

example=(--manifest-path rust/Cargo.toml --locked --quiet --package tls-example)

# The release's rustls peer. Beside today's dependencies, it needs no second build of aws-lc.
need_released_peer() {
    need_release
    local crate=$build/released_peer
    mkdir -p "$crate/src"
    cp -p "$release/rust/tls-example/examples/rustls_peer.rs" "$crate/src/main.rs"
    cp rust/Cargo.lock "$crate"
    cat >"$crate/Cargo.toml" <<EOF
package = { name = "released_peer", edition = "2024" }
profile.dev.debug = "line-tables-only"
workspace = {}

[dependencies]
tls-example = { path = "$release/rust/tls-example" }
$(grep -E '^(rustls|tokio) ' rust/tls-example/Cargo.toml)
EOF
    cargo build --quiet --manifest-path "$crate/Cargo.toml"
}

case ${1:-} in
test)
    step "TLS in rustls"
    cargo test "${example[@]}"
    step "TLS between real programs"
    need_tools
    cargo build "${example[@]}" --example rustls_peer
    need_released_peer
    OKCN_RELEASE=$release PATH=$PATH:/usr/sbin pytest --quiet tests/openssl
    ;;
lint)
    step "Lint of the C that uses OpenSSL"
    printf '%s\n' c/openssl/{,paired/}*.c tests/openssl/*.c |
        xargs -P 2 -I {} clang-tidy --quiet --header-filter='(c/openssl|tests/openssl)/' {} -- \
            -Ic/include -Ic/openssl/include -fno-caret-diagnostics
    ;;
bench)
    need_tools
    provider=$build/provider-bench
    cmake -S . -B "$provider" -DOKCN_BUILD_OPENSSL_PROVIDER=ON -DOKCN_OPENSSL_MODULES_DIR="$provider/modules" >/dev/null
    cmake --build "$provider" --target okcn_provider >/dev/null
    cmake --install "$provider" --component openssl >/dev/null
    cc -O2 -Wall -Wextra -Werror tests/openssl/bench.c -o "$provider/bench" -lssl -lcrypto
    cargo run "${example[@]}" --release --example bench
    OPENSSL_CONF=$provider/modules/okcn.cnf "$provider/bench"
    ;;
*)
    echo "usage: $0 test|lint|bench" >&2
    exit 2
    ;;
esac
