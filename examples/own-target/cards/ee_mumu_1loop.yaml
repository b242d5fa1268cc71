# Muon pairs at one loop in QED. physics.proj has a target of its own that runs on each amplitude.
model_name: qed
incoming: [e-, e+]
outgoing: [mu-, mu+]
n_loop: 1
