from object_library import Vertex

import couplings as C
import lorentz as L
import particles as P

F = ["f(1,2,3)"]
FF = ["f(1,2,-1)*f(3,4,-1)", "f(1,3,-1)*f(2,4,-1)", "f(1,4,-1)*f(2,3,-1)"]


def vertex(particles, color, lorentz, coupling):
    """Each colour structure goes with the Lorentz structure in the same place."""
    return Vertex(name=" ".join(p.name for p in particles), particles=particles, color=color, lorentz=lorentz,
                  couplings={(i, i): coupling for i in range(len(color))})


vertex([P.q_bar, P.q, P.g], ["T(3,2,1)"], [L.FFV], C.QQG)
vertex([P.ghG, P.ghG_bar, P.g], F, [L.UUV], C.GGG)
vertex([P.g, P.g, P.g], F, [L.VVV], C.GGG)
vertex([P.g, P.g, P.g, P.g], FF, L.VVVV, C.GGGG)
vertex([P.g, P.g, P.S], ["Identity(1,2)"], [L.VVS], C.SGG)
vertex([P.g, P.g, P.g, P.S], F, [L.VVVS], C.SGGG)
vertex([P.g, P.g, P.g, P.g, P.S], FF, L.VVVVS, C.SGGGG)
vertex([P.q_bar, P.q, P.lepton_bar, P.lepton], ["Identity(1,2)"], [L.FFFF], C.QQLL)
