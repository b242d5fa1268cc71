# The Standard Model of the FeAmGen.jl paper, in Feynman or unitary gauge. Only the top quark has a mass and a Yukawa
# coupling, and ymt is not MT; `standard_model` ties them.
# The Higgs doublet is (-i G+, (vev + H + i G0)/sqrt2).
format_version: 1
extends: sm_unitary
gauges: [unitary, feynman]
particles:
  G0: {pdg: 250, spin: 0, mass: MZ, width: WZ, goldstone: true, tex: G^0}
  G+: {anti: G-, pdg: 251, spin: 0, charge: 1, mass: MW, width: WW, goldstone: true, tex: G^+, antitex: G^-}
  ghA: {anti: ghA~, pdg: 9000001, spin: ghost, tex: 'c_\gamma', antitex: '\bar{c}_\gamma'}
  ghZ: {anti: ghZ~, pdg: 9000002, spin: ghost, mass: MZ, width: WZ, tex: c_Z, antitex: '\bar{c}_Z'}
  ghWp: {anti: ghWp~, pdg: 9000003, spin: ghost, charge: 1, mass: MW, width: WW, tex: c_+, antitex: '\bar{c}_+'}
  ghWm: {anti: ghWm~, pdg: 9000004, spin: ghost, charge: -1, mass: MW, width: WW, tex: c_-, antitex: '\bar{c}_-'}
lorentz:
  current: P(1,2)-P(1,3)
vertices:
  # The Higgs potential.
  Higgs-Goldstones: {for: &pairs {A: [G0, G-], B: [G0, G+]}, particles: [$A, $B, H], coupling: -2*im*lam*vev, orders: {QED: 1}}
  two-Higgs-Goldstones: {for: *pairs, particles: [$A, $B, H, H], coupling: -2*im*lam, orders: {QED: 2}}
  four-Goldstones:
    for: {A: [G0, G0, G-], B: [G0, G0, G+], C: [G0, G-, G-], D: [G0, G+, G+], n: [6, 2, 4]}
    particles: [$A, $B, $C, $D]
    coupling: -$n*im*lam
    orders: {QED: 2}

  # The top quark's Yukawa coupling.
  top-G0: {particles: [t~, t, G0], lorentz: 'ProjM(2,1)-ProjP(2,1)', coupling: yt/sqrt2, orders: {QED: 1}}
  top-to-down:
    for: &downs {D: [d, s, b], j: [1, 2, 3]}
    particles: [t~, $D, G+]
    lorentz: ProjP(2,1)
    coupling: -yt*conj(CKM3x$j)
    orders: {QED: 1}
  down-to-top: {for: *downs, particles: [$D~, t, G-], lorentz: 'ProjM(2,1)', coupling: yt*CKM3x$j, orders: {QED: 1}}

  # The doublet's kinetic term. `s` is the sign of the W's charge.
  neutral-current:
    for: {V: [a, Z, Z], A: [G-, G-, G0], B: [G+, G+, H], c: [im*ee, im*gw*(cw^2-sw^2)/(2*cw), gw/(2*cw)]}
    particles: [$V, $A, $B]
    lorentz: current
    coupling: -$c
    orders: {QED: 1}
  W-G0-current:
    for: &charges {W: [W+, W-], G: [G-, G+], s: [1, -1]}
    particles: [$W, G0, $G]
    lorentz: current
    coupling: -($s)*im*gw/2
    orders: {QED: 1}
  W-Higgs-current: {for: *charges, particles: [$W, $G, H], lorentz: current, coupling: -gw/2, orders: {QED: 1}}
  W-Goldstone:
    for: &mixed [*charges, {V: [a, Z], c: [ee, -ee*sw/cw]}]
    particles: [$V, $W, $G]
    lorentz: metric
    coupling: ($s)*($c)*gw*vev/2
    orders: {QED: 1}
  W-Goldstone-Higgs: {for: *mixed, particles: [$V, $W, $G, H], lorentz: metric, coupling: ($s)*($c)*gw/2, orders: {QED: 2}}
  W-Goldstone-G0: {for: *mixed, particles: [$V, $W, $G, G0], lorentz: metric, coupling: -im*($c)*gw/2, orders: {QED: 2}}
  vectors-charged-Goldstones:
    for: {A: [a, a, Z, W-], B: [a, Z, Z, W+], c: [2*ee^2, ee*gw*(cw^2-sw^2)/cw, gw^2*(cw^2-sw^2)^2/(2*cw^2), gw^2/2]}
    particles: [$A, $B, G-, G+]
    lorentz: metric
    coupling: im*$c
    orders: {QED: 2}
  vectors-G0: {for: {A: [W-, Z], B: [W+, Z], c: [gw^2, gw^2/cw^2]}, particles: [$A, $B, G0, G0], lorentz: metric, coupling: im*$c/2, orders: {QED: 2}}

  # Ghosts. `w` is a charged ghost, and `s` the sign of its charge.
  charged-ghost-neutral-vector:
    for: &triples
      - &ghosts {w: [ghWp, ghWm], W: [W+, W-], X: [W-, W+], G: [G+, G-], Y: [G-, G+], s: [1, -1]}
      - {V: [a, Z], n: [ghA, ghZ], c: [ee, gw*cw], d: [ee, gw*(cw^2-sw^2)/(2*cw)]}
    particles: [$w, $w~, $V]
    lorentz: ghost
    coupling: -($s)*im*$c
    orders: {QED: 1}
  ghost-absorbs-W: {for: *triples, particles: [$w, $n~, $X], lorentz: ghost, coupling: ($s)*im*$c, orders: {QED: 1}}
  ghost-emits-W: {for: *triples, particles: [$n, $w~, $W], lorentz: ghost, coupling: ($s)*im*$c, orders: {QED: 1}}
  ghost-absorbs-Goldstone: {for: *triples, particles: [$w, $n~, $Y], coupling: -($s)*$d*gw*vev/2, orders: {QED: 1}}
  ghost-emits-Goldstone: {for: *ghosts, particles: [ghZ, $w~, $G], coupling: -($s)*gw^2*vev/(4*cw), orders: {QED: 1}}
  ghost-G0: {for: *ghosts, particles: [$w, $w~, G0], coupling: ($s)*gw^2*vev/4, orders: {QED: 1}}
  ghost-Higgs: {for: {w: [ghWp, ghWm, ghZ], c: [gw^2, gw^2, gw^2/cw^2]}, particles: [$w, $w~, H], coupling: -im*$c*vev/4, orders: {QED: 1}}
