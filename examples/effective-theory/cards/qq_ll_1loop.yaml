# The QCD correction to the four-fermion contact interaction.
model_name: scalar_eft
incoming: [q, qbar]
outgoing: [l-, l+]
n_loop: 1
coupling_orders: {NP: 2, QCD: 2}
