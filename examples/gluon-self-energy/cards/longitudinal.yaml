# The coefficient of p p/p^2 delta, which gauge invariance makes zero.
name: longitudinal
model_name: qcd
incoming: [g]
outgoing: [g]
n_loop: 1
off_shell: true
momentum_symmetry: [K1, K2]
exclude_particles: [t]
flavour_sum: [d, u, s, c, b]
couplingfactor: G^2
projector: DeltaAdj(clb1,cla2)/(ca^2-1) * FV(K1,epMU1)*FV(K1,epMU2)/SP(K1,K1)
