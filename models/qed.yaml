# QED with three massive leptons.
format_version: 1
parameters:
  aEWM1: {value: 137.035999, lha: SMINPUTS 1}
  ee: 2*sqrt(pi/aEWM1)
  Me: {value: 0.000511, lha: MASS 11}
  MM: {value: 0.10566, lha: MASS 13}
  MTA: {value: 1.777, lha: MASS 15}
particles:
  a: {pdg: 22, spin: 1, tex: '\gamma'}
  e-: {anti: e+, pdg: 11, spin: 1/2, charge: -1, mass: Me, tex: e^-, antitex: e^+}
  mu-: {anti: mu+, pdg: 13, spin: 1/2, charge: -1, mass: MM, tex: '\mu^-', antitex: '\mu^+'}
  ta-: {anti: ta+, pdg: 15, spin: 1/2, charge: -1, mass: MTA, tex: '\tau^-', antitex: '\tau^+'}
vertices:
  lepton-photon:
    for: {l: [e, mu, ta]}
    particles: [$l+, $l-, a]
    lorentz: Gamma(3,2,1)
    coupling: -im*ee
    orders: {QED: 1}
