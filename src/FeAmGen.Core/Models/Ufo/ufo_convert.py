"""Writes a UFO model as a FeAmGen model file."""

import copy
import json
import os
import sys
import threading
import traceback
from fractions import Fraction
from pathlib import Path
from typing import Any, Dict, Iterable, List, NoReturn, Optional, Tuple

from ufo_expressions import Translator
from ufo_tables import Entry, Tables

SPINS = {-1: "ghost", 1: "0", 2: "1/2", 3: "1", 4: "3/2", 5: "2"}
GOLDSTONE_FLAGS = ("goldstone", "goldstoneboson")
GOLDSTONE_CODES = (250, 251)
PROPAGATOR_BY_GAUGE = ("unitary_propagator", "propagator")
Fields = Dict[str, Any]


class Converter:
    def __init__(self, library: Any) -> None:
        self.library = library
        self.parameters = [p for p in library.all_parameters + library.all_CTparameters if p.name != "ZERO"]
        names = [parameter.name for parameter in self.parameters]
        self.translator = Translator(names, library.all_functions, library.all_form_factors, self.coupling_named)
        self.taken = set(names)
        self.all_couplings = {coupling.name: coupling for coupling in library.all_couplings}
        self.couplings: Dict[Entry, Tuple[str, Fields]] = {}
        self.structures: Dict[Entry, Tuple[str, Fields]] = {}
        self.current: Optional[Entry] = None

    def text(self) -> str:
        vertices = self.each(self.library.all_vertices + self.library.all_CTvertices, self.vertex)
        vertex_names: set = set()
        sections = {
            "parameters": {**self.undeclared_scales(), **dict(self.each(self.parameters, self.parameter))},
            "particles": dict(self.each(self.declared_particles(), self.particle)),
            "couplings": dict(self.couplings.values()),
            "lorentz": dict(self.structures.values()),
            "vertices": {unique(name, vertex_names): fields for name, fields in vertices},
        }
        lines = ["format_version: 1", f"orders: {flow([order.name for order in self.library.all_orders])}"]
        for section, entries in sections.items():
            lines += [f"{section}:", *(f"  {flow(name)}: {flow(fields)}" for name, fields in entries.items())]
        return "\n".join(lines) + "\n"

    def each(self, entries: Iterable[Entry], convert: Any) -> List[Tuple[str, Fields]]:
        """Keeps the entry at hand in `current`, for the place of an error."""
        results = []
        for self.current in entries:
            results.append((str(self.current.name), {**convert(self.current), "source": self.current.source}))
        return results

    def declared_particles(self) -> List[Entry]:
        """Some models spell out the antiparticle as a second entry."""
        declared: Dict[str, Entry] = {}
        for particle in self.library.all_particles:
            self.current = particle
            if particle.antiname not in declared:
                declared[particle.name] = particle
        return list(declared.values())

    def undeclared_scales(self) -> Dict[str, Fields]:
        """Old models give masses and widths as strings, of which some name no parameter. Such a width has the value 0."""
        scales: Dict[str, Fields] = {}
        for particle in self.declared_particles():
            mass = scale(particle.mass)
            for name, value in ((scale(particle.width), "0"), (mass, {"unsupported": f"the mass {mass} has no value"})):
                if name.isidentifier():
                    scales[name] = {"value": value, "source": particle.source}
        declared = {parameter.name for parameter in self.parameters}
        return {name: fields for name, fields in scales.items() if name not in declared}

    def parameter(self, parameter: Entry) -> Fields:
        fields = {"value": self.translator.translate(parameter.value)}
        # Parameter cards also list dependent masses, whose formulas must stay.
        if parameter.get("lhablock") and parameter.get("nature") != "internal":
            fields["lha"] = " ".join(map(str, [parameter.lhablock, *(parameter.get("lhacode") or [])]))
        return fields

    def particle(self, particle: Entry) -> Fields:
        if particle.spin not in SPINS:
            raise ValueError(f"{particle.name} has spin code {particle.spin}, which is none of {list(SPINS)}")
        spin, is_goldstone = "ghost" if has_flag(particle, "ghostnumber") else SPINS[particle.spin], self.is_goldstone(particle)
        massive = self.eater(particle) if is_goldstone and scale(particle.mass) == "0" else particle
        fields = {
            "anti": particle.antiname, "pdg": particle.pdg_code, "spin": spin,
            "colour": particle.color, "mass": scale(massive.mass), "width": scale(massive.width),
            "charge": str(Fraction(particle.charge).limit_denominator(100)),
            "tex": particle.get("texname") or particle.name, "antitex": particle.get("antitexname") or particle.antiname,
            # SARAH marks ghosts as not propagating, to keep them out of trees. Loops need them.
            "goldstone": is_goldstone, "propagates": bool(particle.get("propagating", True)) or spin == "ghost" or is_goldstone,
        }
        propagator = particle.get("propagator")
        if isinstance(propagator, Entry):
            fields["propagator"] = self.propagator(propagator)
        elif propagator:
            by_gauge = propagator if isinstance(propagator, dict) else dict(enumerate(propagator))
            fields.update({key: self.propagator(by_gauge.get(gauge)) for gauge, key in enumerate(PROPAGATOR_BY_GAUGE)})
        return fields

    def propagator(self, propagator: Any) -> Fields:
        parts = ("numerator", "denominator")
        if not isinstance(propagator, Entry):
            return dict.fromkeys(parts, {"unsupported": "the particle has no Propagator for this gauge"})
        return {**{part: self.translator.translate(propagator.get(part)) for part in parts}, "source": propagator.source}

    def massive_vectors(self, like: Entry) -> List[Entry]:
        return [
            vector for vector in self.declared_particles()
            if vector.spin == 3 and scale(vector.mass) != "0" and gauge_charges(vector) == gauge_charges(like)
        ]

    def is_goldstone(self, particle: Entry) -> bool:
        """Without a flag, FeynRules' code for one counts if it has a vector's mass."""
        return has_flag(particle, *GOLDSTONE_FLAGS) or (
            particle.spin == 1 and abs(particle.pdg_code) in GOLDSTONE_CODES
            and any(scale(vector.mass) == scale(particle.mass) for vector in self.massive_vectors(particle))
        )

    def eater(self, goldstone: Entry) -> Entry:
        """The vector whose mass a Goldstone boson has in Feynman gauge, where older SARAH writes 0. Itself if there is a choice."""
        rivals = [other for other in self.declared_particles() if gauge_charges(other) == gauge_charges(goldstone)]
        vectors = self.massive_vectors(goldstone)
        return vectors[0] if len(vectors) == sum(map(self.is_goldstone, rivals)) == 1 and not vectors[0].get("propagator") else goldstone

    def vertex(self, vertex: Entry) -> Fields:
        terms = []
        for (colour, lorentz, *loop), couplings in sorted(vertex.couplings.items()):
            # A counterterm counts once for each set of loop particles that shares its coupling.
            repeats = max(1, len(vertex.loop_particles[loop[0]])) if loop and vertex.get("loop_particles") else 1
            for coupling in couplings if isinstance(couplings, (list, tuple)) else [couplings]:
                terms.append({
                    "colour": self.translator.translate(vertex.color[colour]),
                    "lorentz": self.named(self.structures, vertex.lorentz[lorentz], "structure"),
                    "coupling": (f"{repeats}*" if repeats > 1 else "") + self.named(self.couplings, coupling, "value"),
                    "orders": coupling.order,
                })
        return {"particles": [particle.name for particle in vertex.particles], **counterterm(vertex), "terms": terms}

    def named(self, table: Dict[Entry, Tuple[str, Fields]], entry: Entry, attribute: str) -> str:
        if entry not in table:
            table[entry] = unique(entry.name, self.taken), {}
            table[entry][1].update(value=copy.copy(self.translator).translate(getattr(entry, attribute)), source=entry.source)
        return table[entry][0]

    def coupling_named(self, name: str) -> Optional[str]:
        """A value may use a coupling. That is translated in the midst of it, and so by a copy of the translator."""
        return self.named(self.couplings, self.all_couplings[name], "value") if name in self.all_couplings else None


def has_flag(particle: Entry, *flags: str) -> bool:
    """In any spelling. A merged model may have `GoldstoneBoson = True` beside `goldstoneboson = False`."""
    return any(value for key, value in vars(particle).items() if key.lower().replace("_", "") in flags)


def gauge_charges(particle: Entry) -> Tuple[float, int]:
    """The same for a particle and its antiparticle."""
    return round(abs(particle.charge), 2), abs(particle.color)


def counterterm(vertex: Entry) -> Fields:
    """Early NLO models have no class CTVertex, and give a Vertex the type `R2` or `['R2', …]`."""
    kind = vertex.get("type", "")
    kind = str(kind[0] if isinstance(kind, (list, tuple)) else kind)
    return {"counterterm": kind} if type(vertex).__name__ == "CTVertex" or kind.startswith(("R2", "UV")) else {}


def unique(name: str, taken: set) -> str:
    while name in taken:
        name += "_"
    taken.add(name)
    return name


def scale(mass: Any) -> str:
    name = mass.name if isinstance(mass, Entry) else str(mass).replace("Param.", "")
    return "0" if name in ("ZERO", "0.0") else name


def flow(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)


def convert(folder: str, result: str, seconds: float) -> None:
    """Writes the model file to `result`. A failure goes to `result`.error as four lines: kind, file, line and reason."""
    def fail(kind: str, frames: Iterable[Tuple[str, Any]], reason: str) -> None:
        places = [("", 0), *((Path(file).name, line) for file, line in frames if Path(file).parent == Path(folder))]
        Path(result + ".error").write_text("\n".join([kind, *map(str, places[-1]), " ".join(reason.split())]), encoding="utf-8")

    def time_out() -> None:
        stack = traceback.extract_stack(sys._current_frames()[main_thread])
        fail("timeout", [(frame.filename, frame.lineno) for frame in stack], "")
        end_process(0)

    def refuse_exit(status: int) -> NoReturn:
        raise SystemExit(status)

    main_thread, end_process = threading.get_ident(), os._exit
    setattr(os, "_exit", refuse_exit)
    sys.dont_write_bytecode = True
    sys.setrecursionlimit(10_000)
    watchdog = threading.Timer(seconds, time_out)
    watchdog.daemon = True
    watchdog.start()
    converter = None
    try:
        converter = Converter(Tables(Path(folder)).library)
        Path(result).write_text(converter.text(), encoding="utf-8")
    except BaseException as error:  # a model may raise anything, or exit
        frames = [(frame.filename, frame.lineno) for frame in traceback.extract_tb(error.__traceback__)]
        if isinstance(error, SyntaxError):
            frames.append((error.filename or "", error.lineno))
        elif converter and converter.current:
            file, line = converter.current.source.split(":")
            frames.append((str(Path(folder, file)), int(line)))
        fail("error", frames, f"{type(error).__name__}: {error}")
    finally:
        watchdog.cancel()
