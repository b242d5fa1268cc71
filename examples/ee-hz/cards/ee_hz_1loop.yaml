# Electroweak corrections to e+ e- -> H Z at one loop.
model_name: sm
unitary_gauge: false
incoming: [e-, e+]
outgoing: [H, Z]
n_loop: 1
Amp_QCD_order: 0
Amp_QED_order: 4
