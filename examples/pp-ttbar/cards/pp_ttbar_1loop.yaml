# Top pair production in QCD at one loop.
model_name: sm
unitary_gauge: false
incoming: [parton, parton]
outgoing: [t, tbar]
n_loop: 1
Amp_QCD_order: 4
Amp_QED_order: 0
partons: [g, u, ubar, d, dbar, b, bbar]
values: {wt: 0}
