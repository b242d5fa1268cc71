# QCD corrections to b g -> W- t at two loops.
model_name: sm_tbW
unitary_gauge: true
incoming: [b, g]
outgoing: [W-, t]
n_loop: 2
Amp_QCD_order: 5
Amp_QED_order: 0
Amp_SPC_order: 1
values: {wt: 0}
