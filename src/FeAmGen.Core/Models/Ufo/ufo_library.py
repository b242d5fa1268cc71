"""The classes of a UFO model's object library. Every object that a table makes is collected, with its place."""

import sys
from pathlib import Path
from types import ModuleType
from typing import Any, List, Sequence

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
COLLECTIONS = [collection for collection, _ in CLASSES.values()]
SELF_CONJUGATE_COLOURS = (1, 8)


class Entry:
    """Any object of a table. `source` is the file and line that made it."""

    positional: Sequence[str] = ()
    instances: List["Entry"] = []
    has_own_class = False

    def __init__(self, *arguments: Any, **options: Any) -> None:
        caller = sys._getframe(1)
        self.source = f"{Path(caller.f_code.co_filename).name}:{caller.f_lineno}"
        self.__dict__.update(zip(self.positional, arguments), **options)
        if self.has_own_class:
            super().__init__(*arguments, **options)
        if not self.instances or self.instances[-1] is not self:  # the model's own class may have added it
            self.instances.append(self)

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"the {type(self).__name__} at {self.__dict__.get('source')} has no '{name}'")

    def __str__(self) -> str:
        return str(self.get("name"))

    def get(self, name: str, default: Any = None) -> Any:
        return getattr(self, name, default)

    def set(self, name: str, value: Any) -> None:
        self.__dict__[name] = value

    def anti(self) -> "Entry":
        """It is not collected: the model file derives it from the particle."""
        other = object.__new__(type(self))
        other.__dict__.update(self.__dict__, name=self.antiname, antiname=self.name, pdg_code=-self.pdg_code)
        other.set("charge", -self.get("charge", 0))
        if self.color not in SELF_CONJUGATE_COLOURS:
            other.set("color", -self.color)
        return other


def complete(library: ModuleType) -> None:
    """Supplies what the library lacks, and makes its own classes collect their objects. An empty module gets everything."""
    names = vars(library)
    names.setdefault("UFOError", type("UFOError", (Exception,), {}))
    names.setdefault("UFOBaseClass", Entry)
    for name, (collection, positional) in CLASSES.items():
        own = names.get(name)
        instances = names.setdefault(collection, [])
        members = {"positional": positional.split(), "instances": instances, "has_own_class": bool(own)}
        names[name] = type(name, (Entry, own) if own else (Entry,), members)
