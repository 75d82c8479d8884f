"""Describes the extension module okcn._core to CFFI. Paths start at the repository root."""

import re
import sys
from pathlib import Path

from cffi import FFI

HEADER = Path("c/include/okcn.h").read_text(encoding="utf-8")

# ffi.gc gives a destructor the handle itself, while okcn_*_free wants the address of one.
DESTRUCTORS = {
    f"void release_{kind}(okcn_{kind} *handle)": f"{free}(&handle);"
    for free, kind in re.findall(r"(okcn_\w+_free)\(okcn_(\w+) \*\*", HEADER)
}


def declarations() -> str:
    """The public header, without the preprocessor lines that CFFI cannot read."""
    text = re.sub(r"/\*.*?\*/", "", HEADER, flags=re.DOTALL)
    text = re.sub(r"#ifdef __cplusplus.*?#endif", "", text, flags=re.DOTALL)
    text = re.sub(r'#define (\w+) ".*"', r"static const char *const \1;", text)
    text = re.sub(r"^#(?!define \w+ \d).*", "", text, flags=re.MULTILINE)
    return re.sub(r"OKCN_API|OKCN_MUST_CHECK", "", text)


ffi = FFI()
ffi.cdef(declarations() + "".join(f"{signature};" for signature in DESTRUCTORS))
ffi.set_source(
    "okcn._core",
    '#include "okcn.h"\n'
    + "".join(f"static {signature} {{ {body} }}\n" for signature, body in DESTRUCTORS.items()),
    sources=["c/src/okcn.c"],
    depends=["c/include/okcn.h", *sorted(path.as_posix() for path in Path("c/src").rglob("*.h"))],
    include_dirs=["c/include"],
    libraries=["bcrypt"] if sys.platform == "win32" else [],
    define_macros=[("OKCN_API", "")],
    extra_compile_args=[] if sys.platform == "win32" else ["-O3", "-g0", "-fvisibility=hidden"],
)
