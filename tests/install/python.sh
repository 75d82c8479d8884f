#!/usr/bin/env bash
# Installs the wheel, the sdist, a clone and a git URL into new environments, and uses each from
# outside the checkout. PYTHON names the interpreter of those environments.
# shellcheck source=tests/install/snapshot.sh
source "$(dirname "$0")/snapshot.sh"
need_tools
cp tests/install/python/program.py "$work"
cd "$work"

# install_with NAME 'TOOL...' PIP_ARGUMENT...: pip sees only those tools on its PATH.
install_with() {
    local environment=$work/$1 tools=$2 tool
    shift 2
    "${PYTHON:-python3}" -m venv --without-pip "$environment"
    for tool in $tools; do
        ln -s "$(command -v "$tool")" "$environment/bin/"
    done
    PATH=$environment/bin CC=cc "$venv/bin/python" -m pip --python "$environment/bin/python" \
        install --quiet --disable-pip-version-check "$@"
    check_program "$environment/bin/python" program.py
}

step "Python: what the build asks of other interpreters and compilers"
(cd "$root" && pytest --quiet tests/install/python/test_build.py)

step "Python: build the sdist, and from it a wheel for glibc 2.17"
pip install --quiet --disable-pip-version-check patchelf ziglang
machine=$(uname -m)
old_glibc="$venv/bin/python -m ziglang cc -target $machine-linux-gnu.2.17"
CC=$old_glibc LDSHARED="$old_glibc -shared" \
    python -m build --no-isolation --outdir dist "$repository" >build.log 2>&1 || { cat build.log; exit 1; }
auditwheel repair --plat "manylinux2014_$machine" dist/*.whl 2>repair.log || { cat repair.log; exit 1; }
wheel=$(echo wheelhouse/okcn-"$version"-cp39-abi3-*manylinux2014*.whl)
abi3audit --strict "$wheel"

step "Python: the wheel, with no compiler"
install_with from-wheel '' --only-binary :all: "$wheel"
mypy --strict --cache-dir mypy-cache --python-executable from-wheel/bin/python program.py
from-wheel/bin/okcn --help | grep -q analyze
(from-wheel/bin/python -c 'from okcn import x25519' 2>&1 || true) | grep -F 'okcn[x25519]'

step "Python: a PyInstaller bundle"
python -m pip --python from-wheel/bin/python install --quiet --disable-pip-version-check pyinstaller
from-wheel/bin/pyinstaller --log-level=ERROR --distpath bundles program.py
check_program bundles/program/program

step "Python: the sdist, with a compiler but no CMake or make"
install_with from-sdist 'cc as ld' "dist/okcn-$version.tar.gz"

step "Python: a git URL"
install_with from-git 'cc as ld git' "git+file://$repository"

step "Python: a clone in 'okcn (1)', with its extra and link-time optimisation"
need_awkward_clone
CFLAGS='-O2 -flto=auto' install_with from-clone 'cc as ld' "${clone}[x25519]"
from-clone/bin/python -c 'import okcn; okcn.x25519.SecretKey.generate()'
