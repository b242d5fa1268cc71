# Top pair production in QCD at tree level.
model_name: sm
unitary_gauge: false
incoming: [parton, parton]
outgoing: [t, tbar]
n_loop: 0
Amp_QCD_order: 2
Amp_QED_order: 0
partons: [g, u, ubar, d, dbar, b, bbar]
values: {wt: 0}
