# e+ e- -> H Z at tree level.
model_name: sm
unitary_gauge: false
incoming: [e-, e+]
outgoing: [H, Z]
n_loop: 0
Amp_QCD_order: 0
Amp_QED_order: 2
