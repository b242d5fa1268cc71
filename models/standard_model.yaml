# The Standard Model in Feynman or unitary gauge, with massless neutrinos. Each Yukawa coupling follows from its
# fermion's mass, and the CKM matrix is exactly unitary. The values are those of the Review of Particle Physics 2024.
format_version: 1
extends: sm
parameters:
  aS: {value: 0.1180}
  Gf: {value: 1.1663788e-5}
  MZ: {value: 91.1880}
  MW: {value: 80.3692, lha: MASS 24}
  MH: {value: 125.20}
  MD: {value: 0.00470, lha: MASS 1}
  MU: {value: 0.00216, lha: MASS 2}
  MS: {value: 0.0935, lha: MASS 3}
  MC: {value: 1.2730, lha: MASS 4}
  MB: {value: 4.183, lha: MASS 5}
  MT: {value: 172.57}
  ME: {value: 0.00051099895, lha: MASS 11}
  MMU: {value: 0.1056583755, lha: MASS 13}
  MTA: {value: 1.77693, lha: MASS 15}
  WZ: {value: 2.4955}
  WW: {value: 2.085}
  WH: {value: 0.0037}
  WT: {value: 1.42}

  # The electroweak inputs are Gf, MW and MZ.
  aEW: sqrt2*Gf*MW^2*sw2/pi
  yd: sqrt2*MD/vev
  yu: sqrt2*MU/vev
  ys: sqrt2*MS/vev
  yc: sqrt2*MC/vev
  yb: sqrt2*MB/vev
  yt: sqrt2*MT/vev
  ye: sqrt2*ME/vev
  ymu: sqrt2*MMU/vev
  yta: sqrt2*MTA/vev

  # The CKM matrix by the sines of three angles and a phase.
  sin12: {value: 0.22501, lha: CKMANGLES 1}
  sin23: {value: 0.04183, lha: CKMANGLES 2}
  sin13: {value: 0.003732, lha: CKMANGLES 3}
  deltaCP: {value: 1.147, lha: CKMANGLES 4}
  cos12: sqrt(1-sin12^2)
  cos23: sqrt(1-sin23^2)
  cos13: sqrt(1-sin13^2)
  CKM1x1: cos12*cos13
  CKM1x2: sin12*cos13
  CKM1x3: sin13*exp(-im*deltaCP)
  CKM2x1: -sin12*cos23-cos12*sin23*sin13*exp(im*deltaCP)
  CKM2x2: cos12*cos23-sin12*sin23*sin13*exp(im*deltaCP)
  CKM2x3: sin23*cos13
  CKM3x1: sin12*sin23-cos12*cos23*sin13*exp(im*deltaCP)
  CKM3x2: -cos12*sin23-sin12*cos23*sin13*exp(im*deltaCP)
  CKM3x3: cos23*cos13

  # The inputs of `sm` that these replace.
  aEWM1:
  ymt:
  lamWS:
  AWS:
  rhoWS:
  etaWS:
restrictions:
  five_flavours: {MD: 0, MU: 0, MS: 0, MC: 0, MB: 0, ME: 0, MMU: 0, MTA: 0, sin12: 0, sin23: 0, sin13: 0}
  four_flavours: {MD: 0, MU: 0, MS: 0, MC: 0, ME: 0, MMU: 0, MTA: 0, sin12: 0, sin23: 0, sin13: 0}
  diagonal_ckm: {sin12: 0, sin23: 0, sin13: 0}
particles:
  d: {mass: MD}
  u: {mass: MU}
  s: {mass: MS}
  c: {mass: MC}
  b: {mass: MB}
  e-: {mass: ME}
  mu-: {mass: MMU}
  ta-: {mass: MTA}
vertices:
  # `T` is twice the fermion's weak isospin.
  fermion-Higgs:
    for: &fermions
      F: [d~, u~, s~, c~, b~, t~, e+, mu+, ta+]
      f: [d, u, s, c, b, t, e-, mu-, ta-]
      y: [yd, yu, ys, yc, yb, yt, ye, ymu, yta]
      T: [-1, 1, -1, 1, -1, 1, -1, -1, -1]
    particles: [$F, $f, H]
    lorentz: Identity(2,1)
    coupling: -im*$y/sqrt2
    orders: {QED: 1}
  fermion-G0:
    for: *fermions
    particles: [$F, $f, G0]
    lorentz: ProjM(2,1)-ProjP(2,1)
    coupling: ($T)*$y/sqrt2
    orders: {QED: 1}
  up-to-down-Goldstone:
    for: &quarks [{U: [u, c, t], i: [1, 2, 3]}, {D: [d, s, b], j: [1, 2, 3]}]
    particles: [$U~, $D, G+]
    lorentz: y$D*ProjM(2,1)-y$U*ProjP(2,1)
    coupling: conj(CKM$ix$j)
    orders: {QED: 1}
  down-to-up-Goldstone:
    for: *quarks
    particles: [$D~, $U, G-]
    lorentz: y$U*ProjM(2,1)-y$D*ProjP(2,1)
    coupling: CKM$ix$j
    orders: {QED: 1}
  neutrino-to-lepton-Goldstone:
    for: &leptons {l: [e, mu, ta], v: [ve, vm, vt]}
    particles: [$v~, $l-, G+]
    lorentz: ProjM(2,1)
    coupling: y$l
    orders: {QED: 1}
  lepton-to-neutrino-Goldstone:
    for: *leptons
    particles: [$l+, $v, G-]
    lorentz: ProjP(2,1)
    coupling: -y$l
    orders: {QED: 1}

  # The top quark's vertices in `sm`, which those above include.
  top-Higgs:
  top-G0:
  top-to-down:
  down-to-top:
