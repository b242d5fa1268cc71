"""Runs the tables of a UFO model against a stand-in for its object library, so that its helper files never run."""

import builtins
import re
import sys
from pathlib import Path
from types import ModuleType, SimpleNamespace
from typing import Any, Dict, List, Optional, Sequence

# In the order in which models import them, because parameters and particles may import each other.
REQUIRED = ("particles", "parameters", "couplings", "lorentz", "vertices")
OPTIONAL = ("function_library", "coupling_orders", "form_factors", "CT_parameters", "CT_couplings", "CT_vertices")

# class: (the list that collects its instances, its positional arguments)
CLASSES = {
    "Particle": ("all_particles", "pdg_code name antiname spin color mass width texname antitexname charge"),
    "Parameter": ("all_parameters", "name nature type value texname lhablock lhacode"),
    "CTParameter": ("all_CTparameters", "name type value texname"),
    "Vertex": ("all_vertices", "name particles color lorentz couplings"),
    "CTVertex": ("all_CTvertices", "name particles color lorentz couplings type loop_particles"),
    "Coupling": ("all_couplings", "name value order"),
    "Lorentz": ("all_lorentz", "name spins structure"),
    "Function": ("all_functions", "name arguments expression"),
    "CouplingOrder": ("all_orders", "name expansion_order hierarchy"),
    "Decay": ("all_decays", "particle partial_widths"),
    "FormFactor": ("all_form_factors", "name type value"),
    "Propagator": ("all_propagators", "name numerator denominator"),
    "Running": ("all_running_elements", "name run_objects value"),
}


class Entry:
    """Any object of a table. `source` is the file and line that made it."""

    positional: Sequence[str] = ()
    instances: List["Entry"] = []

    def __init__(self, *arguments: Any, **options: Any) -> None:
        caller = sys._getframe(1)
        self.source = f"{Path(caller.f_code.co_filename).name}:{caller.f_lineno}"
        self.__dict__.update(zip(self.positional, arguments), **options)
        self.instances.append(self)

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"the {type(self).__name__} at {self.__dict__.get('source')} has no '{name}'")

    def get(self, name: str, default: Any = None) -> Any:
        return self.__dict__.get(name, default)

    def set(self, name: str, value: Any) -> None:
        self.__dict__[name] = value

    def anti(self) -> "Entry":
        """Only its names matter: the model file derives the rest from the particle."""
        other = object.__new__(type(self))
        other.__dict__.update(self.__dict__, name=self.antiname, antiname=self.name, pdg_code=-self.pdg_code)
        return other


class Tables:
    """`library` holds the lists of a loaded model: `all_particles`, `all_vertices` and so on."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.library = ModuleType("object_library")
        self.modules: Dict[str, ModuleType] = {"object_library": self.library}
        setattr(self.library, "UFOError", type("UFOError", (Exception,), {}))
        setattr(self.library, "UFOBaseClass", Entry)
        for name, (collection, positional) in CLASSES.items():
            instances: List[Entry] = []
            setattr(self.library, collection, instances)
            setattr(self.library, name, type(name, (Entry,), {"positional": positional.split(), "instances": instances}))
        for name in REQUIRED + tuple(name for name in OPTIONAL if self.has(name)):
            self.load(name)

    def has(self, name: str) -> bool:
        return name in self.modules or (self.folder / f"{name}.py").is_file()

    def load(self, name: str) -> ModuleType:
        if name not in self.modules:
            path = self.folder / f"{name}.py"
            module = self.modules[name] = ModuleType(name)
            module.__dict__.update(__file__=str(path), __builtins__={**vars(builtins), "__import__": self.importer, "xrange": range})
            exec(compile(source_of(path), str(path), "exec"), module.__dict__)
        return self.modules[name]

    def importer(self, name: str, scope: Any = None, inner: Any = None, names: Optional[Sequence[str]] = (), level: int = 0) -> Any:
        """`import particles` and `from . import particles` give the same module."""
        if level and not name:
            return SimpleNamespace(**{table: self.load(table) for table in names or ()})
        return self.load(name) if level or self.has(name) else __import__(name, scope, inner, names or ())


def source_of(path: Path) -> str:
    """The text in UTF-8 or else Latin-1, with leading tabs as Python 2 counts them."""
    data = path.read_bytes()
    try:
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("latin-1")
    return re.sub(r"(?m)^[ \t]+", lambda indent: indent[0].expandtabs(8), text.replace("\r\n", "\n").replace("\r", "\n"))
