"""Lets Python's own import system load a UFO folder, in any of the ways in which its files name each other."""

import re
import sys
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from pathlib import Path
from types import ModuleType
from typing import Any, Dict, List, Optional

import ufo_library

LIBRARY = "object_library"
# They hold no Feynman rules, and are often slow or in Python 2. Each is an empty module here.
HELPERS = ("write_param_card", "build_restrict", "decays")
SPARE_PACKAGE_NAME = "ufo_model"


class ModelImporter(MetaPathFinder, Loader):
    """While it is active, `import particles`, `from . import particles` and `import <folder>.particles` are one module."""

    def __init__(self, folder: Path, uses_own_library: bool) -> None:
        self.folder = folder
        self.uses_own_library = uses_own_library
        is_free = folder.name.isidentifier() and folder.name not in sys.modules and not self.file_of([folder.name])
        self.package = ModuleType(folder.name if is_free else SPARE_PACKAGE_NAME)
        self.failures: Dict[str, BaseException] = {}
        self.names: List[str] = []

    def __enter__(self) -> "ModelImporter":
        """The package is there from the start, and empty: its `__init__.py` is for the caller to run."""
        self.prepare(self.package, [], self.folder / "__init__.py")
        sys.meta_path.insert(0, self)
        return self

    def __exit__(self, *error: Any) -> None:
        sys.meta_path.remove(self)
        for name in self.names:
            sys.modules.pop(name, None)

    def file_of(self, parts: List[str]) -> Optional[Path]:
        """A folder without `__init__.py` is a package too, but only where it holds Python files."""
        path = self.folder.joinpath(*parts)
        module = path.with_name(f"{path.name}.py")
        if (path / "__init__.py").is_file():
            return path / "__init__.py"
        if module.is_file() or (len(parts) == 1 and parts[0] in (LIBRARY, *HELPERS)):
            return module
        return path / "__init__.py" if any(path.glob("*.py")) else None

    def parts_of(self, name: str) -> List[str]:
        parts = name.split(".")
        return parts[1:] if parts[0] == self.package.__name__ else parts

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> Optional[ModuleSpec]:
        parts = self.parts_of(name)
        is_ours = "." not in name or name.rpartition(".")[0] in self.names
        return ModuleSpec(name, self) if is_ours and self.file_of(parts) else None

    def exec_module(self, module: ModuleType) -> None:
        parts = self.parts_of(module.__name__)
        key = ".".join(parts)
        if key in self.failures:  # running it again would make its objects twice
            raise self.failures[key]
        file = self.file_of(parts) or self.folder
        names = self.prepare(module, parts, file)
        try:
            self.run(module, key, file)
        except BaseException as error:
            self.failures[key] = error
            for name in names:
                sys.modules.pop(name, None)
            raise
        for parent in {name.rpartition(".")[0] for name in names} - {""}:
            setattr(sys.modules[parent], parts[-1], module)

    def prepare(self, module: ModuleType, parts: List[str], file: Path) -> List[str]:
        """Enters the module under its full name and, unless Python has that already, its short one. Returns these."""
        full_name = ".".join([self.package.__name__, *parts])
        is_package = file.name == "__init__.py"
        spec = ModuleSpec(full_name, self, origin=str(file), is_package=is_package)
        vars(module).update(__name__=full_name, __spec__=spec, __package__=spec.parent, __file__=str(file), xrange=range)
        if is_package:
            module.__path__ = [str(file.parent)]
        names = [name for name in (full_name, ".".join(parts)) if name and sys.modules.setdefault(name, module) is module]
        self.names += names
        return names

    def run(self, module: ModuleType, key: str, file: Path) -> None:
        is_replaced = key in HELPERS or (key == LIBRARY and not self.uses_own_library)
        if file.is_file() and not is_replaced:
            exec(compile(source_of(file), str(file), "exec"), vars(module))
        if key == LIBRARY:
            ufo_library.complete(module)
        elif key in HELPERS:
            module.__dict__["all_decays"] = []


def source_of(path: Path) -> str:
    """The text in UTF-8 or else Latin-1, with leading tabs as Python 2 counts them."""
    data = path.read_bytes()
    try:
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("latin-1")
    return re.sub(r"(?m)^[ \t]+", lambda indent: indent[0].expandtabs(8), text.replace("\r\n", "\n").replace("\r", "\n"))
