# The coefficient of (g - p p/p^2) delta in the one-loop gluon self-energy, with nl massless quarks.
name: transverse
model_name: qcd
incoming: [g]
outgoing: [g]
n_loop: 1
off_shell: true
momentum_symmetry: [K1, K2]
exclude_particles: [t]
flavour_sum: [d, u, s, c, b]
couplingfactor: G^2
projector: DeltaAdj(clb1,cla2)/(ca^2-1) * (LMT(epMU1,epMU2) - FV(K1,epMU1)*FV(K1,epMU2)/SP(K1,K1))/(diim-1)
