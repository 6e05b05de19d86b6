"""Import modules from one table of bytecode. The page's Python runs this first, as sitecustomize.

Python's own importer for zip files would open the archive and unmarshal each module twice.
Only built-in modules can be imported here.
"""

import gc
import marshal
import sys
from _frozen_importlib import ModuleSpec


class PackedImporter:
    """Finds and loads the modules of a table: for each name, whether it is a package, and code."""

    def __init__(self, table: dict[str, tuple[bool, bytes]]) -> None:
        self._table = table

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        if name not in self._table:
            return None
        return ModuleSpec(name, self, is_package=self._table[name][0])  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """Let Python make the empty module."""

    def exec_module(self, module: object) -> None:
        names = vars(module)
        exec(marshal.loads(self._table[names["__name__"]][1]), names)


# Start-up makes many objects and little garbage.
gc.set_threshold(200_000)
_table = sys.modules[__name__].__loader__.get_data("modules.marshal")  # type: ignore[union-attr]
sys.meta_path.insert(0, PackedImporter(marshal.loads(_table)))
