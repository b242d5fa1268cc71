from object_library import Lorentz

TRIPLE = "Metric(1,2)*(P(3,1)-P(3,2)) + Metric(2,3)*(P(1,2)-P(1,3)) + Metric(3,1)*(P(2,3)-P(2,1))"
QUARTIC = ["Metric(1,3)*Metric(2,4) - Metric(1,4)*Metric(2,3)",
           "Metric(1,2)*Metric(3,4) - Metric(1,4)*Metric(2,3)",
           "Metric(1,2)*Metric(3,4) - Metric(1,3)*Metric(2,4)"]

FFV = Lorentz(name="FFV", spins=[2, 2, 3], structure="Gamma(3,2,1)")
UUV = Lorentz(name="UUV", spins=[-1, -1, 3], structure="-P(3,1)")
VVV = Lorentz(name="VVV", spins=[3, 3, 3], structure=TRIPLE)
VVVV = [Lorentz(name=f"VVVV{i}", spins=[3, 3, 3, 3], structure=term) for i, term in enumerate(QUARTIC)]
VVS = Lorentz(name="VVS", spins=[3, 3, 1], structure="P(1,2)*P(2,1) - P(-1,1)*P(-1,2)*Metric(1,2)")
VVVS = Lorentz(name="VVVS", spins=[3, 3, 3, 1], structure=TRIPLE)
VVVVS = [Lorentz(name=f"VVVVS{i}", spins=[3, 3, 3, 3, 1], structure=term) for i, term in enumerate(QUARTIC)]
FFFF = Lorentz(name="FFFF", spins=[2, 2, 2, 2], structure="Gamma(-1,2,-2)*ProjM(-2,1)*Gamma(-1,4,-3)*ProjM(-3,3)")
