# A real scalar with the potential m^2 phi^2/2 + g phi^3/3! + lam phi^4/4!.
format_version: 1
parameters:
  m: 1
  g: 1
  lam: 1
particles:
  phi: {spin: 0, mass: m, tex: '\phi'}
vertices:
  cubic: {particles: [phi, phi, phi], coupling: -im*g, orders: {PHI3: 1}}
  quartic: {particles: [phi, phi, phi, phi], coupling: -im*lam, orders: {PHI4: 1}}
