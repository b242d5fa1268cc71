# The Standard Model without Goldstone bosons and electroweak ghosts, and so for unitary gauge alone.
# The top quark is the one massive fermion. The covariant derivative is d - i ee Q A - i gw T W.
format_version: 1
extends: qcd
gauges: [unitary]
parameters:
  aEWM1: {value: 132.50698, lha: SMINPUTS 1}
  Gf: {value: 1.16639e-5, lha: SMINPUTS 2}
  MZ: {value: 91.188, lha: MASS 23}
  MH: {value: 120, lha: MASS 25}
  WZ: {value: 2.44140351, lha: DECAY 23}
  WW: {value: 2.04759951, lha: DECAY 24}
  WH: {value: 0.00575308848, lha: DECAY 25}
  ymt: {value: 164.5, lha: YUKAWA 6}
  aEW: 1/aEWM1
  ee: 2*sqrt(pi*aEW)
  MW: MZ*sqrt(1/2+sqrt(1/4-pi*aEW/(sqrt2*Gf*MZ^2)))
  sw2: 1-MW^2/MZ^2
  sw: sqrt(sw2)
  cw: sqrt(1-sw2)
  gw: ee/sw
  g1: ee/cw
  vev: 2*MW/gw
  lam: MH^2/(2*vev^2)
  yt: sqrt2*ymt/vev
  # Wolfenstein's form of the CKM matrix, to third order.
  lamWS: {value: 0.2253, lha: Wolfenstein 1}
  AWS: {value: 0.808, lha: Wolfenstein 2}
  rhoWS: {value: 0.132, lha: Wolfenstein 3}
  etaWS: {value: 0.341, lha: Wolfenstein 4}
  CKM1x1: 1-lamWS^2/2
  CKM1x2: lamWS
  CKM1x3: AWS*lamWS^3*(rhoWS-im*etaWS)
  CKM2x1: -lamWS
  CKM2x2: 1-lamWS^2/2
  CKM2x3: AWS*lamWS^2
  CKM3x1: AWS*lamWS^3*(1-rhoWS-im*etaWS)
  CKM3x2: -AWS*lamWS^2
  CKM3x3: 1
particles:
  a: {pdg: 22, spin: 1, tex: '\gamma'}
  Z: {pdg: 23, spin: 1, mass: MZ, width: WZ}
  W+: {anti: W-, pdg: 24, spin: 1, charge: 1, mass: MW, width: WW, tex: W^+, antitex: W^-}
  H: {pdg: 25, spin: 0, mass: MH, width: WH}
  e-: {anti: e+, pdg: 11, spin: 1/2, charge: -1, tex: e^-, antitex: e^+}
  mu-: {anti: mu+, pdg: 13, spin: 1/2, charge: -1, tex: '\mu^-', antitex: '\mu^+'}
  ta-: {anti: ta+, pdg: 15, spin: 1/2, charge: -1, tex: '\tau^-', antitex: '\tau^+'}
  ve: {anti: ve~, pdg: 12, spin: 1/2, tex: '\nu_e', antitex: '\bar{\nu}_e'}
  vm: {anti: vm~, pdg: 14, spin: 1/2, tex: '\nu_\mu', antitex: '\bar{\nu}_\mu'}
  vt: {anti: vt~, pdg: 16, spin: 1/2, tex: '\nu_\tau', antitex: '\bar{\nu}_\tau'}
lorentz:
  left: Gamma(3,2,-1)*ProjM(-1,1)
  metric: Metric(1,2)
vertices:
  quark-photon:
    for: {q: [d, u, s, c, b, t], Q: [-1/3, 2/3, -1/3, 2/3, -1/3, 2/3]}
    particles: [$q~, $q, a]
    lorentz: vector
    coupling: im*ee*($Q)
    orders: {QED: 1}
  lepton-photon: {for: {l: [e, mu, ta]}, particles: [$l+, $l-, a], lorentz: vector, coupling: -im*ee, orders: {QED: 1}}
  fermion-Z:
    for:
      F: [d~, u~, s~, c~, b~, t~, e+, mu+, ta+, ve~, vm~, vt~]
      f: [d, u, s, c, b, t, e-, mu-, ta-, ve, vm, vt]
      Q: [-1/3, 2/3, -1/3, 2/3, -1/3, 2/3, -1, -1, -1, 0, 0, 0]
      T: [-1/2, 1/2, -1/2, 1/2, -1/2, 1/2, -1/2, -1/2, -1/2, 1/2, 1/2, 1/2]
    particles: [$F, $f, Z]
    lorentz: ($T)*left - ($Q)*sw2*vector
    coupling: im*gw/cw
    orders: {QED: 1}
  lepton-W:
    for: {F: [ve~, vm~, vt~, e+, mu+, ta+], f: [e-, mu-, ta-, ve, vm, vt], W: [W+, W+, W+, W-, W-, W-]}
    particles: [$F, $f, $W]
    lorentz: left
    coupling: im*gw/sqrt2
    orders: {QED: 1}
  up-to-down:
    for: &light {U: [u, u, u, c, c, c, t, t], D: [d, s, b, d, s, b, d, s], V: [1x1, 1x2, 1x3, 2x1, 2x2, 2x3, 3x1, 3x2]}
    particles: [$U~, $D, W+]
    lorentz: left
    coupling: im*gw*conj(CKM$V)/sqrt2
    orders: {QED: 1}
  down-to-up: {for: *light, particles: [$D~, $U, W-], lorentz: left, coupling: im*gw*CKM$V/sqrt2, orders: {QED: 1}}
  top-to-bottom: {particles: [t~, b, W+], lorentz: left, coupling: im*gw*conj(CKM3x3)/sqrt2, orders: {QED: 1}}
  bottom-to-top: {particles: [b~, t, W-], lorentz: left, coupling: im*gw*CKM3x3/sqrt2, orders: {QED: 1}}
  top-Higgs: {particles: [t~, t, H], lorentz: 'Identity(2,1)', coupling: -im*yt/sqrt2, orders: {QED: 1}}
  three-vector: {for: {V: [a, Z], c: [ee, gw*cw]}, particles: [$V, W-, W+], lorentz: triple, coupling: im*$c, orders: {QED: 1}}
  four-vector:
    for: {A: [a, a, Z, W-], B: [a, Z, Z, W-], C: [W-, W-, W-, W+], c: [-ee^2, -ee*gw*cw, -gw^2*cw^2, gw^2]}
    particles: [$A, $B, $C, W+]
    lorentz: 2*pairs12 - pairs13 - pairs14
    coupling: im*($c)
    orders: {QED: 2}
  vector-Higgs:
    for: &massive {A: [W-, Z], B: [W+, Z], c: [gw^2, gw^2/cw^2]}
    particles: [$A, $B, H]
    lorentz: metric
    coupling: im*vev*$c/2
    orders: {QED: 1}
  vector-two-Higgs: {for: *massive, particles: [$A, $B, H, H], lorentz: metric, coupling: im*$c/2, orders: {QED: 2}}
  three-Higgs: {particles: [H, H, H], coupling: -6*im*lam*vev, orders: {QED: 1}}
  four-Higgs: {particles: [H, H, H, H], coupling: -6*im*lam, orders: {QED: 2}}
