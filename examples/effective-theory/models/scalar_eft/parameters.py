"""QCD with one quark, a lepton and a scalar S, plus cG/(4 Lam) S G.G and c4/Lam^2 (qbar gamma PL q)(lbar gamma PL l)."""

from object_library import Parameter


def external(name, value, block, code):
    return Parameter(name=name, nature="external", type="real", value=value, texname=name, lhablock=block, lhacode=[code])


ZERO = Parameter(name="ZERO", nature="internal", type="real", value="0.0", texname="0")
aS = external("aS", 0.118, "SMINPUTS", 3)
MS = external("MS", 500.0, "MASS", 35)
Lam = external("Lam", 2000.0, "EFT", 1)
cG = external("cG", 1.0, "EFT", 2)
c4 = external("c4", 1.0, "EFT", 3)
G = Parameter(name="G", nature="internal", type="real", value="2*cmath.sqrt(cmath.pi*aS)", texname="g_s")
