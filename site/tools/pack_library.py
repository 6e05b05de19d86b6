"""Pack kvisits and the standard modules that it needs into one zip. This runs inside Pyodide.

Compiling source is most of Python's start-up, and unpacking is much of the rest. So kvisits and
every module that it or Pyodide loads go in as bytecode, and little else goes in at all. kvisits
must therefore import standard modules at the top of a file, never inside a function.
"""

import importlib
import marshal
import sys
from importlib.util import MAGIC_NUMBER
from pathlib import Path
from zipfile import ZipFile, ZipInfo

SOURCE = Path("/pysrc")
TERMINAL_ONLY = ("cli", "__main__.py")

# Pyodide always loads an event loop, a package installer and colours for tracebacks. The page uses
# none of them, and they are slow to import. A stand-in holds only the names asked of it.
STAND_INS = {
    "asyncio": "",
    "pyodide.webloop": "def _initialize_event_loop(): pass",
    "pyodide._package_loader": """
SITE_PACKAGES = DSO_DIR = object()
def init_loaded_packages(): pass
""",
    "_colorize": """
class NoColour(str):
    def __getattr__(self, name): return self
def get_theme(**options): return NoColour()
def can_colorize(**options): return False
""",
}


def bytecode(source: bytes | str, path: str) -> bytes:
    """Compile a module, without its docstrings."""
    return marshal.dumps(compile(source, path, "exec", dont_inherit=True, optimize=2))


def as_pyc(source: bytes, path: str) -> bytes:
    """Return a .pyc that is never compared with its source (PEP 552)."""
    return MAGIC_NUMBER + (1).to_bytes(4, "little") + bytes(8) + bytecode(source, path)


def module_name(path: str) -> str:
    return path.removesuffix(".py").removesuffix("/__init__").replace("/", ".")


def import_package() -> dict[str, bytes]:
    """Import every module of kvisits that the page can reach, and return their sources by path."""
    sys.dont_write_bytecode = True
    sys.path.insert(0, str(SOURCE))
    sources = {}
    for file in sorted(SOURCE.glob("kvisits/**/*.py")):
        path = file.relative_to(SOURCE)
        if path.parts[1] not in TERMINAL_ONLY:
            importlib.import_module(module_name(str(path)))
            sources[str(path)] = file.read_bytes()
    return sources


def is_needed(name: str) -> bool:
    """Say whether a module of the stock library was loaded from there, and has no stand-in."""
    spec = getattr(sys.modules.get(name), "__spec__", None)
    replaced = name in STAND_INS or name.partition(".")[0] in STAND_INS
    return spec is not None and spec.has_location and not replaced


def pack() -> None:
    """Write /tmp/library.zip, uncompressed: the browser unpacks the whole faster than Python."""
    sources = import_package()
    files = {
        "sitecustomize.pyc": as_pyc(Path("/tools/packed_importer.py").read_bytes(), "importer")
    }
    with ZipFile(next(entry for entry in sys.path if entry.endswith(".zip"))) as stock:
        for path in stock.namelist():
            # Python needs some text encodings before all else, and loads the rest by name.
            if path.startswith("encodings/") and is_needed(module_name(path)):
                files[f"{path}c"] = as_pyc(stock.read(path), path)
            elif path.startswith("encodings/"):
                files[path] = stock.read(path)
            elif path.endswith(".py") and is_needed(module_name(path)):
                sources[path] = stock.read(path)
    table = {name: (False, bytecode(source, name)) for name, source in STAND_INS.items()}
    for path, source in sources.items():
        table[module_name(path)] = path.endswith("/__init__.py"), bytecode(source, path)
    files["modules.marshal"] = marshal.dumps(table)
    with ZipFile("/tmp/library.zip", "w") as packed:
        for path, data in files.items():
            packed.writestr(ZipInfo(path), data)


pack()
