# The massless quark form factor: a virtual photon decays into a quark pair. The projector gives 1 at tree level, times the coupling.
model_name: sm
incoming: [a]
outgoing: [u, ubar]
off_shell: [1]
n_loop: 2
coupling_orders: {QCD: 4, QED: 1}
exclude_particles: [t]
projector: DeltaFun(cla3,cla2)/ca * FermionChain(VB(3,k3,0),GA(epMU1),U(2,k2,0))/(2*(2-diim)*psq1)
