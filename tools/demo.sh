#!/usr/bin/env bash
# Builds everything, and shows paired exchanges between C, Python, Go and Rust processes.
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"

step "Building the core and its three bindings"
need_peers
step "Exchanging keys"
python tests/interop/demo.py
