"""Runs a UFO model: its `__init__.py`, and then the tables that this has not imported."""

import ast
import importlib
import re
import traceback
from pathlib import Path
from typing import Any, Dict, Iterator, List, Tuple

from ufo_import import LIBRARY, ModelImporter, source_of
from ufo_library import COLLECTIONS

# In the order in which models import them, because parameters and particles may import each other.
REQUIRED = ("particles", "parameters", "couplings", "lorentz", "vertices")
OPTIONAL = (
    "function_library", "coupling_orders", "form_factors", "propagators", "CT_parameters", "CT_couplings", "CT_vertices",
)
SETS_WHAT_WE_READ = re.compile(r"\b(gauge|all_(particles|parameters|vertices|couplings|lorentz))\s*[-+.=\[]")
STARTS_STATEMENT = re.compile(r"(?!(else|elif|except|finally)\b)\w")


class Tables:
    """
    `library` holds the model's lists, such as `all_particles`, and `gauge` is its option of that name, or None.
    `unread` has the place and the reason of each failure that the model was read in spite of.
    """

    def __init__(self, folder: Path, uses_own_library: bool) -> None:
        self.folder = folder
        self.unread: List[Dict[str, str]] = []
        with ModelImporter(folder, uses_own_library) as self.importer:
            self.library: Any = self.load(LIBRARY)
            self.run_package()
            self.take_lists_of_package()
            self.load_other_tables()
        self.gauge = getattr(self.importer.package, "gauge", None)

    def load(self, table: str) -> Any:
        return importlib.import_module(f"{self.importer.package.__name__}.{table}")

    def run_package(self) -> None:
        """One statement at a time, because many that do not matter here are in Python 2 or need MadGraph."""
        file = self.folder / "__init__.py"
        for line, statement in statements(source_of(file)) if file.is_file() else ():
            try:
                exec(compile("\n" * (line - 1) + statement, str(file), "exec"), vars(self.importer.package))
            except (Exception, SystemExit) as error:
                source = source_of_error(error, self.folder)
                if SETS_WHAT_WE_READ.search(statement) or not source.startswith(f"{file.name}:"):
                    self.unread.append({"source": source, "reason": describe(error)})

    def take_lists_of_package(self) -> None:
        """MadGraph reads the lists from the package, which may have filtered or extended the library's."""
        for collection in COLLECTIONS:
            if hasattr(self.importer.package, collection):
                getattr(self.library, collection)[:] = list(getattr(self.importer.package, collection))

    def load_other_tables(self) -> None:
        """A package that has its vertices is a whole model, which no table that it leaves aside can spoil."""
        is_whole = bool(self.library.all_vertices) and not self.unread
        for table in REQUIRED:
            has_entries = bool(getattr(self.library, f"all_{table}"))
            if self.importer.file_of([table]):
                if not (is_whole and has_entries):
                    self.load(table)
            elif not has_entries and not is_whole:
                raise FileNotFoundError(f"the model has no {table}.py")
        for table in OPTIONAL:
            is_given_up = is_whole and table in self.importer.failures  # by the package's own `except`
            try:
                if self.importer.file_of([table]) and not is_given_up:
                    self.load(table)
            except Exception as error:
                # Only particles use propagators, and they import them.
                if not is_whole and table != "propagators":
                    raise
                self.unread.append({"source": source_of_error(error, self.folder), "reason": describe(error)})


def statements(source: str) -> Iterator[Tuple[int, str]]:
    """The outermost statements, each with its first line. Where Python 3 cannot parse them, indentation parts them."""
    lines = source.split("\n")
    try:
        nodes = [node for node in ast.parse(source).body if node.col_offset == 0]
        starts = {min(part.lineno for part in [node, *getattr(node, "decorator_list", [])]) for node in nodes}
    except (SyntaxError, ValueError):
        starts = {number for number, line in enumerate(lines, 1) if STARTS_STATEMENT.match(line)}
    ordered = sorted(starts)
    for start, end in zip(ordered, [*ordered[1:], len(lines) + 1]):
        yield start, "\n".join(lines[start - 1:end - 1])


def places_of_error(error: BaseException) -> List[Tuple[str, Any]]:
    """Files and lines, outermost first."""
    places: List[Tuple[str, Any]] = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
    return places + [(error.filename or "", error.lineno)] if isinstance(error, SyntaxError) else places


def last_in_model(places: List[Tuple[str, Any]], folder: Path) -> Tuple[str, int]:
    """With a path from the model's folder. Empty if none of the places lies there."""
    inside = [(str(Path(file).relative_to(folder)), line or 0) for file, line in places if folder in Path(file).parents]
    return inside[-1] if inside else ("", 0)


def source_of_error(error: BaseException, folder: Path) -> str:
    file, line = last_in_model(places_of_error(error), folder)
    return f"{file or '__init__.py'}:{line}"


def describe(error: BaseException) -> str:
    return " ".join(f"{type(error).__name__}: {error}".split())
