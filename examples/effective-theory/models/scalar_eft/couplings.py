"""NP counts the powers of 1/Lam. The scalar's operator rescales the gluon's kinetic term, and with it the gluon's vertices."""

from object_library import Coupling

QQG = Coupling(name="QQG", value="complex(0,1)*G", order={"QCD": 1})
GGG = Coupling(name="GGG", value="-G", order={"QCD": 1})
GGGG = Coupling(name="GGGG", value="-complex(0,1)*G**2", order={"QCD": 2})
SGG = Coupling(name="SGG", value="complex(0,1)*cG/Lam", order={"NP": 1})
SGGG = Coupling(name="SGGG", value="G*cG/Lam", order={"NP": 1, "QCD": 1})
SGGGG = Coupling(name="SGGGG", value="complex(0,1)*G**2*cG/Lam", order={"NP": 1, "QCD": 2})
QQLL = Coupling(name="QQLL", value="complex(0,1)*c4/Lam**2", order={"NP": 2})
