"""Writes a UFO model as a FeAmGen model file."""

import copy
import json
from fractions import Fraction
from typing import Any, Dict, Iterable, List, Optional, Tuple

from ufo_expressions import Translator
from ufo_library import Entry
from ufo_tables import Tables

SPINS = {-1: "ghost", 1: "0", 2: "1/2", 3: "1", 4: "3/2", 5: "2"}
GOLDSTONE_FLAGS = ("goldstone", "goldstoneboson")
GOLDSTONE_CODES = (250, 251)
PROPAGATOR_BY_GAUGE = ("unitary_propagator", "propagator")
GAUGES = {0: "unitary", 1: "feynman"}
# MadGraph takes any other `expansion_order` as no limit.
ORDER_LIMITS = range(1, 99)
STANDARD_DENOMINATOR = "P(-1,1)**2 - Mass(1)**2 + complex(0,1)*Mass(1)*Width(1)"
MEANINGFUL_FIELDS = ("value", "anti", "spin", "colour", "mass", "width", "charge")
Fields = Dict[str, Any]


class EntryError(Exception):
    """An object of a table cannot be converted. The error's cause says why."""

    def __init__(self, entry: Entry) -> None:
        self.source = entry.source


class Converter:
    def __init__(self, tables: Tables) -> None:
        library = tables.library
        self.tables = tables
        self.library = library
        self.parameters = [p for p in library.all_parameters + library.all_CTparameters if p.name != "ZERO"]
        names = [parameter.name for parameter in self.parameters]
        self.translator = Translator(names, library.all_functions, library.all_form_factors, self.coupling_named)
        self.taken = set(names)
        self.all_couplings = {coupling.name: coupling for coupling in library.all_couplings}
        self.couplings: Dict[Entry, Tuple[str, Fields]] = {}
        self.structures: Dict[Entry, Tuple[str, Fields]] = {}
        self.particles = self.declared_particles()

    def text(self) -> str:
        vertices = self.each(self.library.all_vertices + self.library.all_CTvertices, self.vertex)
        vertex_names: set = set()
        sections = {
            "parameters": {**self.undeclared_scales(), **self.by_name(self.parameters, self.parameter)},
            "particles": self.by_name(self.particles, self.particle),
            "couplings": dict(self.couplings.values()),
            "lorentz": dict(self.structures.values()),
            "vertices": {unique(name, vertex_names): fields for name, fields in vertices},
        }
        lines = ["format_version: 1"]
        lines += [f"{key}: {flow(value)}" for key, value in self.options().items() if value]
        for section, entries in sections.items():
            lines += [f"{section}:", *(f"  {flow(name)}: {flow(fields)}" for name, fields in entries.items())]
        return "\n".join(lines) + "\n"

    def options(self) -> Fields:
        orders = self.library.all_orders
        limits = {order.name: order.get("expansion_order") for order in orders}
        return {
            "gauges": gauges(self.tables.gauge),
            "orders": [order.name for order in orders],
            "max_orders": {name: int(limit) for name, limit in limits.items() if limit in ORDER_LIMITS},
            "unread": self.tables.unread,
        }

    def each(self, entries: Iterable[Entry], convert: Any) -> List[Tuple[str, Fields]]:
        results = []
        for entry in entries:
            try:
                results.append((str(entry.name), {**convert(entry), "source": entry.source}))
            except Exception as error:
                raise EntryError(entry) from error
        return results

    def by_name(self, entries: List[Entry], convert: Any) -> Dict[str, Fields]:
        """Expressions and vertices know an entry by its name, so of two with one name only the last can count."""
        named: Dict[str, Fields] = {}
        for name, fields in self.each(entries, convert):
            earlier = named.get(name, fields)
            if any(earlier.get(key) != fields.get(key) for key in MEANINGFUL_FIELDS):
                reason = f"'{name}' is defined again, and differently, at {fields['source']}"
                self.tables.unread.append({"source": earlier["source"], "reason": reason})
            named[name] = fields
        return named

    def declared_particles(self) -> List[Entry]:
        """Some models spell out the antiparticle as a second entry."""
        declared: List[Entry] = []
        antiparticles = set()
        for particle, (name, fields) in zip(self.library.all_particles, self.each(self.library.all_particles, identity)):
            if name not in antiparticles:
                declared.append(particle)
                antiparticles |= {fields["anti"]} - {name}
        return declared

    def undeclared_scales(self) -> Dict[str, Fields]:
        """Old models give masses and widths as strings, of which some name no parameter. Such a width has the value 0."""
        scales: Dict[str, Fields] = {}
        for particle in self.particles:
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
        spin = "ghost" if has_flag(particle, "ghostnumber") else SPINS[particle.spin]
        is_goldstone = self.is_goldstone(particle)
        massive = self.eater(particle) if is_goldstone and scale(particle.mass) == "0" else particle
        fields = {
            "anti": particle.antiname, "pdg": particle.pdg_code, "spin": spin,
            "colour": particle.color, "mass": scale(massive.mass), "width": scale(massive.width),
            "charge": str(Fraction(particle.charge).limit_denominator(100)),
            "tex": particle.get("texname") or particle.name, "antitex": particle.get("antitexname") or particle.antiname,
            "goldstone": is_goldstone,
        }
        propagator = particle.get("propagator")
        if propagator and isinstance(propagator, (dict, list, tuple)):
            by_gauge = propagator if isinstance(propagator, dict) else dict(enumerate(propagator))
            fields.update({key: self.propagator(by_gauge.get(gauge)) for gauge, key in enumerate(PROPAGATOR_BY_GAUGE)})
        elif propagator:
            fields["propagator"] = self.propagator(propagator)
        return fields

    def propagator(self, propagator: Any) -> Fields:
        """It may be given by its name, and without its denominator."""
        if isinstance(propagator, str):
            propagator = next((entry for entry in self.library.all_propagators if entry.name == propagator), None)
        if not isinstance(propagator, Entry):
            return dict.fromkeys(("numerator", "denominator"), {"unsupported": "the particle has no Propagator for this gauge"})
        return {
            "numerator": self.translator.translate(propagator.numerator),
            "denominator": self.translator.translate(propagator.get("denominator") or STANDARD_DENOMINATOR),
            "source": propagator.source,
        }

    def massive_vectors(self, like: Entry) -> List[Entry]:
        return [
            vector for vector in self.particles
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
        rivals = [other for other in self.particles if gauge_charges(other) == gauge_charges(goldstone)]
        vectors = self.massive_vectors(goldstone)
        return vectors[0] if len(vectors) == sum(map(self.is_goldstone, rivals)) == 1 and not vectors[0].get("propagator") else goldstone

    def vertex(self, vertex: Entry) -> Fields:
        terms = []
        for (colour, lorentz, *loop), couplings in sorted(vertex.couplings.items()):
            loops = vertex.loop_particles[loop[0]] if loop and vertex.get("loop_particles") and counterterm(vertex) else []
            loop_particles = [[self.name_of(particle) for particle in particles] for particles in loops]
            for coupling in couplings if isinstance(couplings, (list, tuple)) else [couplings]:
                terms.append({
                    "colour": self.translator.translate(vertex.color[colour]),
                    "lorentz": self.named(self.structures, vertex.lorentz[lorentz], "structure"),
                    "coupling": self.named(self.couplings, coupling, "value"),
                    "orders": coupling.order,
                    **({"loop_particles": loop_particles} if loop_particles else {}),
                })
        return {"particles": [particle.name for particle in vertex.particles], **counterterm(vertex), "terms": terms}

    def name_of(self, particle: Any) -> str:
        """A particle in a loop may be given by its PDG code."""
        if isinstance(particle, Entry):
            return str(particle.name)
        return str(next(entry.name for entry in self.particles if abs(entry.pdg_code) == abs(particle)))

    def named(self, table: Dict[Entry, Tuple[str, Fields]], entry: Entry, attribute: str) -> str:
        if entry not in table:
            table[entry] = unique(entry.name, self.taken), {}
            table[entry][1].update(value=copy.copy(self.translator).translate(getattr(entry, attribute)), source=entry.source)
        return table[entry][0]

    def coupling_named(self, name: str) -> Optional[str]:
        """A value may use a coupling. That is translated in the midst of it, and so by a copy of the translator."""
        return self.named(self.couplings, self.all_couplings[name], "value") if name in self.all_couplings else None


def identity(particle: Entry) -> Fields:
    """Reads what is asked of all particles while one is converted, so that an error points to the one at fault."""
    return {
        "anti": particle.antiname, "spin": particle.spin,
        "scales": (particle.mass, particle.width), "charges": gauge_charges(particle),
    }


def gauges(codes: Any) -> List[str]:
    """MadGraph has further codes, for gauges that have no counterpart here."""
    if codes is None:
        return []
    allowed = [name for code, name in GAUGES.items() if code in (codes if isinstance(codes, (list, tuple, set)) else [codes])]
    if not allowed:
        raise ValueError(f"__init__.py has gauge = {codes!r}, with neither 0 for unitary nor 1 for Feynman gauge")
    return allowed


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
    return "0" if name.upper() in ("ZERO", "0.0") else name


def flow(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)
