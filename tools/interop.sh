#!/usr/bin/env bash
# Runs every scheme between every pair of languages, passes keys between them, and tests the worked
# example of a connection: tools/interop.sh [test|soak]
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"

case ${1:-test} in
test) selection='not soak' ;;
soak) selection=soak ;;
*)
    echo "usage: $0 [test|soak]" >&2
    exit 2
    ;;
esac

step "Interop"
need_peers
go build -o "$build/go/server" ./go/examples/server
pytest --quiet -rfEs --numprocesses=auto -m "$selection" tests/interop
