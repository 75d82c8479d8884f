#!/usr/bin/env bash
# Tests or lints the Python code: tools/python.sh test|soak|lint
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"

pytest=(pytest --quiet --numprocesses=auto --dist=worksteal)

case ${1:-} in
test)
    need_python
    step "Python"
    "${pytest[@]}" -m 'not soak' python/tests tests/model
    step "Python vectors and the model, on the portable back end"
    OKCN_BACKEND=portable OKCN_EXPECT_BACKEND=portable \
        "${pytest[@]}" -m 'not soak' python/tests/test_vectors.py tests/model/test_core_protocols.py
    ;;
soak)
    need_python
    step "Python soak runs"
    "${pytest[@]}" -m soak python/tests tests/model
    ;;
lint)
    need_tools
    step "Python lint"
    ruff check --no-cache .
    ruff format --no-cache --check .
    mypy python/src python/examples python/build_ffi.py setup.py tools/*.py tests/bench/chart.py tests/bench/python
    ;;
*)
    echo "usage: $0 test|soak|lint" >&2
    exit 2
    ;;
esac
