"""Other operating systems, C libraries and compiler settings."""

import re
import sys
from pathlib import Path

import pytest
import wasmtime
import ziglang
from toolchain import (
    ROOT,
    VECTORS,
    assert_fails,
    compile_c,
    core_object,
    locked,
    output_of,
    program,
)

ZIG = f"{sys.executable} -m ziglang cc"
ZIG_HEADERS = Path(ziglang.__file__).parent / "lib/libc/include"
WINE = ROOT / "tools/wine.sh"
LAST_VECTORS = "ok key_text.txt"

# Wine's headers and import libraries stand in for Microsoft's.
CLANG_AS_MSVC = "clang --target=x86_64-pc-windows-msvc " + " ".join(
    f"-isystem /usr/include/wine/wine/{folder}" for folder in ["msvcrt", "windows"]
)
MSVC_LIBRARIES = [
    f"/usr/lib/x86_64-linux-gnu/wine/x86_64-windows/lib{name}.a"
    for name in ["ucrtbase", "bcrypt", "kernel32", "ntdll", "winecrt0"]
]
# By default MSVC has C99 less its variable-length arrays, and nothing of C11 or gcc.
MSVC_DEFAULTS = ["-U__clang__", "-std=c99", "-pedantic-errors", "-Wgnu", "-Wvla"]


def undefined(binary):
    return set(output_of("llvm-nm", "--undefined-only", "--just-symbol-name", binary).split())


def in_wine(binary, tmp_path):
    (tmp_path / "test.exe").write_bytes(binary.read_bytes())
    with locked("wine"):  # The first use sets its folder up.
        return output_of(WINE, tmp_path / "test.exe", VECTORS)


def test_vectors_on_windows_by_mingw(tmp_path):
    source = ROOT / "tests/core/programs/test_vectors.c"
    report = in_wine(compile_c("x86_64-w64-mingw32-gcc", "-O2", source, "-lbcrypt"), tmp_path)
    assert LAST_VECTORS in report


@pytest.mark.parametrize(("flags", "backend"), [([], "avx2"), (MSVC_DEFAULTS, "portable")])
def test_vectors_on_windows_in_msvc_mode(flags, backend, tmp_path):
    # The tests' own framework is C11, and prints through what MSVC has built in.
    built_in = [f"-D_crt_va_{name}=__builtin_va_{name}" for name in ["start", "end"]]
    flags = [
        *flags,
        *built_in,
        "-O2",
        "-Wno-c11-extensions",
        "-c",
        ROOT / "tests/core/programs/test_vectors.c",
    ]
    linker = ["lld-link", "/nodefaultlib", "/subsystem:console", f"/out:{tmp_path}/linked.exe"]
    output_of(*linker, compile_c(CLANG_AS_MSVC, *flags), *MSVC_LIBRARIES)
    report = in_wine(tmp_path / "linked.exe", tmp_path)
    assert f"kernels: {backend}" in report
    assert LAST_VECTORS in report


def test_core_needs_nothing_that_msvc_lacks():
    flags = [*MSVC_DEFAULTS, ROOT / "c/src/okcn.c"]
    assert "BCryptGenRandom" in undefined(compile_c(CLANG_AS_MSVC, "-c", *flags))
    # Clang accepts these in every mode, so look for them in what the core's own files expand to.
    expanded = output_of(*CLANG_AS_MSVC.split(), "-E", *flags)
    parts = re.findall(r'^# \d+ "([^"]*)".*\n((?:(?!# \d).*\n)*)', expanded, re.MULTILINE)
    own = "".join(text for path, text in parts if path.startswith(str(ROOT)))
    assert "okcn_finish" in own
    assert "_InterlockedExchange" in own
    assert not re.findall(r"__attribute__|__asm__|__builtin|__atomic|_Atomic|_Static|_Pragma", own)


def test_vectors_on_wasi(tmp_path):
    module = program("programs/test_vectors", f"{ZIG} -target wasm32-wasi", "-O2")
    system = wasmtime.WasiConfig()
    system.argv = ["test_vectors", "/vectors"]
    system.preopen_dir(str(VECTORS), "/vectors")
    system.stdout_file = str(tmp_path / "report")
    store = wasmtime.Store()
    store.set_wasi(system)
    linker = wasmtime.Linker(store.engine)
    linker.define_wasi()
    instance = linker.instantiate(store, wasmtime.Module(store.engine, module.read_bytes()))
    instance.exports(store)["_start"](store)
    assert LAST_VECTORS in (tmp_path / "report").read_text()
    assert "getentropy" in undefined(core_object(f"{ZIG} -target wasm32-wasi", "-O0", "-g0"))


def without_getrandom(fault=None):
    return program("programs/test_urandom", "gcc", "-O0", wrap=["open", "poll"], fault=fault)


@pytest.mark.parametrize("compiler", ["gcc", "musl-gcc"])
def test_wrapper_is_used_where_it_exists(compiler):
    assert "getrandom" in undefined(core_object(compiler, "-O0"))


def test_randomness_without_getrandom():
    assert "ok without getrandom" in output_of(without_getrandom())


@pytest.mark.parametrize("fault", ["no fall-back", "no wait for the pool", "any device will do"])
def test_sandbox_finds(fault):
    assert_fails("failed", without_getrandom(fault))


def test_glibc_2_17():
    compiler = f"{ZIG} -target x86_64-linux-gnu.2.17"
    sources = [ROOT / "c/examples/exchange.c", ROOT / "c/src/okcn.c"]
    binary = compile_c(compiler, "-std=c11", "-O1", f"-I{ROOT}/c/include", *sources)
    assert {"syscall", "getrandom"} & undefined(binary) == {"syscall"}
    output_of(binary)


@pytest.mark.parametrize(("api", "call"), [(21, "syscall"), (27, "syscall"), (28, "getrandom")])
def test_android_calls_only_what_its_version_has(api, call):
    """Android's headers are not at hand, so musl's take their place."""
    android = ["-O0", "-D__ANDROID__", f"-D__ANDROID_API__={api}"]
    assert {"syscall", "getrandom"} & undefined(core_object("musl-gcc", *android)) == {call}


def test_compiles_for_ios():
    headers = ["-isystem", ZIG_HEADERS / "any-darwin-any", "-Wno-nullability-completeness"]
    symbols = undefined(core_object("clang --target=arm64-apple-ios12", "-O0", *headers))
    assert "_CCRandomGenerateBytes" in symbols
    assert "_getentropy" not in symbols


def test_apple_silicon_does_not_ask_for_aes():
    """macOS 11 has no such name to answer to."""
    core = core_object(f"{ZIG} -target aarch64-macos", "-O0", "-g0").read_bytes()
    assert set(re.findall(rb"hw\.optional[\w.]*", core)) == {b"hw.optional.arm.FEAT_DIT"}


@pytest.mark.parametrize("compiler", ["clang", "clang-16", "aarch64-linux-gnu-gcc"])
def test_raspberry_pi_4_setting(compiler):
    target = " --target=aarch64-linux-gnu" if "clang" in compiler else ""
    core = core_object(compiler + target, "-O1", "-mcpu=cortex-a72+crc+nocrypto")
    listing = output_of("aarch64-linux-gnu-objdump", "--disassemble", core)
    assert "aese" in listing
    assert "sha256h" in listing


def test_two_private_copies_in_one_program(tmp_path):
    for name in ["first", "second"]:
        (tmp_path / f"{name}.c").write_text(
            f"#define OKCN_API static\n#include <okcn.c>\n"
            f"const char *{name}(void) {{ return okcn_backend(); }}\n"
        )
    (tmp_path / "main.c").write_text(
        "const char *first(void), *second(void);\n"
        "int main(void) { return *first() != *second(); }\n"
    )
    output_of(compile_c("gcc", "-Wno-unused-function", *tmp_path.glob("*.c")))


def test_windows_build():
    flags = ["-O3", "-DOKCN_BUILD_DLL", "-shared", ROOT / "c/src/okcn.c", "-lbcrypt"]
    library = compile_c("x86_64-w64-mingw32-gcc", *flags)
    tables = output_of("x86_64-w64-mingw32-objdump", "-p", library)
    assert "okcn_finish" in tables
    assert "BCryptGenRandom" in tables


@pytest.mark.parametrize("system", ["macos", "freebsd", "netbsd", "openbsd", "windows-gnu"])
@pytest.mark.parametrize("cpu", ["x86_64", "aarch64"])
def test_compiles_for(cpu, system):
    """Zig's clang comes with the headers of these systems."""
    symbols = core_object(f"{ZIG} -target {cpu}-{system}", "-O0", "-g0").read_bytes()
    assert (b"BCryptGenRandom" if "windows" in system else b"getentropy") in symbols


@pytest.mark.parametrize("compiler", ["gcc", "clang", "musl-gcc"])
def test_strict_c11_build(compiler):
    assert "okcn_finish" in output_of("nm", core_object(compiler, "-O3"))


@pytest.mark.parametrize("compiler", ["g++", "clang++"])
def test_header_links_from_cxx(compiler, tmp_path):
    source = tmp_path / "main.cc"
    source.write_text('#include "../include/okcn.h"\nint main() { return !okcn_backend(); }\n')
    output_of(compile_c(compiler, "-std=c++11", source, core_object("gcc", "-O3")))
