#!/usr/bin/env bash
# Checks or times the TLS groups, in rustls and in OpenSSL: tools/tls.sh test|lint|bench
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"

example=(--manifest-path rust/Cargo.toml --locked --quiet --package tls-example)

case ${1:-} in
test)
    step "TLS in rustls"
    cargo test "${example[@]}"
    step "TLS between real programs"
    need_tools
    cargo build "${example[@]}" --example rustls_peer
    PATH=$PATH:/usr/sbin pytest --quiet tests/tls
    ;;
lint)
    step "OpenSSL provider lint"
    printf '%s\n' c/openssl/*.c tests/tls/*.c |
        xargs -P 2 -I {} clang-tidy --quiet --header-filter='(c/openssl|tests/tls)/' {} -- \
            -Ic/include -fno-caret-diagnostics
    ;;
bench)
    need_tools
    provider=$build/provider
    cmake -S . -B "$provider" -DOKCN_BUILD_OPENSSL_PROVIDER=ON >/dev/null
    cmake --build "$provider" --target okcn_provider >/dev/null
    cc -O2 -Wall -Wextra -Werror tests/tls/bench.c -o "$provider/bench" -lssl -lcrypto
    cargo run "${example[@]}" --release --example bench
    OPENSSL_CONF=/dev/null OPENSSL_MODULES=$provider/c/openssl "$provider/bench"
    ;;
*)
    echo "usage: $0 test|lint|bench" >&2
    exit 2
    ;;
esac
