"""The package's shape: its imports, and its help."""

from __future__ import annotations

import ast
import graphlib
import importlib.util
import pydoc
import re
import subprocess
import sys
from pathlib import Path

import okcn

SOURCE = Path(okcn.__file__).parent


def module_name(path: Path) -> str:
    return ".".join(path.relative_to(SOURCE.parent).with_suffix("").parts).removesuffix(".__init__")


MODULES = {module_name(path): path for path in SOURCE.rglob("*.py")}


def imported_by(path: Path) -> set[str]:
    """The modules that a file imports anywhere, even for type checking or inside a function."""
    package, found = module_name(path.with_name("__init__.py")), set()
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.ImportFrom):
            base = importlib.util.resolve_name("." * node.level + (node.module or ""), package)
            members = {f"{base}.{alias.name}" for alias in node.names}
            found |= {member if member in MODULES else base for member in members}
    return found


def test_no_import_cycle() -> None:
    graph = {name: imported_by(path) for name, path in MODULES.items()}
    order = list(graphlib.TopologicalSorter(graph).static_order())
    assert order.index("okcn._scheme") < order.index("okcn._kem") < order.index("okcn")


def test_help_shows_the_main_classes_and_no_inherited_noise() -> None:
    page = pydoc.plain(pydoc.render_doc(okcn))
    classes = re.findall(r"^    class (\w+)", page, re.MULTILINE)
    assert classes == ["Consensus", "Initiator", "PublicKey", "Scheme", "SecretKey"]
    assert "inherited from builtins" not in page


def test_only_x25519_needs_cryptography() -> None:
    program = "import sys; sys.modules['cryptography'] = None; import okcn; print(1); okcn.x25519"
    result = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert result.stdout == "1\n"
    assert "okcn[x25519]" in result.stderr.splitlines()[-1]
