# The Standard Model for unitary gauge with a diagonal CKM matrix, a point-like Higgs-photon vertex of unit strength,
# massive muon and tau, a stable top quark, and no coupling of quarks to the photon.
format_version: 1
extends: sm_unitary
parameters:
  Gf: {value: 1.1663787e-5}
  MT: {value: 172.5}
  MH: {value: 125}
  MM: {value: 0.10566, lha: MASS 13}
  MTA: {value: 1.777, lha: MASS 15}
  WTau: {value: 2.27e-12, lha: DECAY 15}
  yt: MT*sqrt(2*sqrt2*Gf)
  lam:
  lamH: MH^2/(2*vev^2)
particles:
  t: {width: 0}
  mu-: {mass: MM}
  ta-: {mass: MTA, width: WTau}
vertices:
  quark-photon:
  up-to-down: {for: &light [{U: [u, c], D: [d, s]}], coupling: im*gw/sqrt2}
  down-to-up: {for: *light, coupling: im*gw/sqrt2}
  top-to-bottom: {coupling: im*gw/sqrt2}
  bottom-to-top: {coupling: im*gw/sqrt2}
  three-Higgs: {coupling: -6*im*lamH*vev}
  four-Higgs: {coupling: -6*im*lamH}
  Higgs-photon:
    particles: [a, a, H]
    lorentz: P(-1,1)*P(-1,2)*Metric(1,2) - P(1,2)*P(2,1)
    coupling: im
    orders: {QED: 1}
