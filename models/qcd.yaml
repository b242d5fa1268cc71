# QCD with five massless quarks and the top quark.
format_version: 1
parameters:
  aS: {value: 0.118, lha: SMINPUTS 3}
  G: 2*sqrt(pi*aS)
  MT: {value: 172, lha: MASS 6}
  WT: {value: 1.50833649, lha: DECAY 6}
particles:
  g: {pdg: 21, spin: 1, colour: 8}
  ghG: {anti: ghG~, pdg: 9000005, spin: ghost, colour: 8, tex: c_g, antitex: '\bar{c}_g'}
  d: {anti: d~, pdg: 1, spin: 1/2, colour: 3, charge: -1/3, antitex: '\bar{d}'}
  u: {anti: u~, pdg: 2, spin: 1/2, colour: 3, charge: 2/3, antitex: '\bar{u}'}
  s: {anti: s~, pdg: 3, spin: 1/2, colour: 3, charge: -1/3, antitex: '\bar{s}'}
  c: {anti: c~, pdg: 4, spin: 1/2, colour: 3, charge: 2/3, antitex: '\bar{c}'}
  b: {anti: b~, pdg: 5, spin: 1/2, colour: 3, charge: -1/3, antitex: '\bar{b}'}
  t: {anti: t~, pdg: 6, spin: 1/2, colour: 3, charge: 2/3, antitex: '\bar{t}', mass: MT, width: WT}
lorentz:
  vector: Gamma(3,2,1)
  ghost: -P(3,1)
  triple: Metric(1,2)*(P(3,1)-P(3,2)) + Metric(2,3)*(P(1,2)-P(1,3)) + Metric(3,1)*(P(2,3)-P(2,1))
  pairs12: Metric(1,2)*Metric(3,4)
  pairs13: Metric(1,3)*Metric(2,4)
  pairs14: Metric(1,4)*Metric(2,3)
vertices:
  quark-gluon:
    for: {q: [d, u, s, c, b, t]}
    particles: [$q~, $q, g]
    colour: T(3,2,1)
    lorentz: vector
    coupling: im*G
    orders: {QCD: 1}
  ghost-gluon: {particles: [ghG, ghG~, g], colour: 'f(1,2,3)', lorentz: ghost, coupling: -G, orders: {QCD: 1}}
  three-gluon: {particles: [g, g, g], colour: 'f(1,2,3)', lorentz: triple, coupling: -G, orders: {QCD: 1}}
  four-gluon:
    particles: [g, g, g, g]
    coupling: -im*G^2
    orders: {QCD: 2}
    terms:
      - {colour: 'f(1,2,-1)*f(3,4,-1)', lorentz: pairs13 - pairs14}
      - {colour: 'f(1,3,-1)*f(2,4,-1)', lorentz: pairs12 - pairs14}
      - {colour: 'f(1,4,-1)*f(2,3,-1)', lorentz: pairs12 - pairs13}
