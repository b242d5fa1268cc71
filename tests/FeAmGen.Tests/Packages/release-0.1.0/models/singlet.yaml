# A real scalar that couples to the top quark and to itself.
format_version: 1
extends: qcd
parameters:
  MS: {value: 500, lha: MASS 35}
  y: MT/246
  kappa: 100
particles:
  S: {pdg: 35, spin: 0, mass: MS}
vertices:
  yukawa: {particles: [t~, t, S], lorentz: 'Identity(2,1)', coupling: -im*y, orders: {NP: 1}}
  cubic: {particles: [S, S, S], coupling: -im*kappa, orders: {NP: 1}}
