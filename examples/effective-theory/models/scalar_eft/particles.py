from object_library import Particle

import parameters as Param


def particle(pdg, name, antiname, spin, color, texname, antitexname, mass=Param.ZERO, charge=0):
    return Particle(pdg_code=pdg, name=name, antiname=antiname, spin=spin, color=color, mass=mass, width=Param.ZERO,
                    texname=texname, antitexname=antitexname, charge=charge)


g = particle(21, "g", "g", 3, 8, "g", "g")
ghG = particle(82, "ghG", "ghG~", -1, 8, "c", r"\bar{c}")
ghG_bar = ghG.anti()
q = particle(2, "q", "q~", 2, 3, "q", r"\bar{q}", charge=2 / 3)
q_bar = q.anti()
lepton = particle(11, "l-", "l+", 2, 1, r"\ell^-", r"\ell^+", charge=-1)
lepton_bar = lepton.anti()
S = particle(35, "S", "S", 1, 1, "S", "S", mass=Param.MS)
