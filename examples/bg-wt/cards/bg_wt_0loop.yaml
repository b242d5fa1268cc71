# b g -> W- t at tree level.
model_name: sm_tbW
unitary_gauge: true
incoming: [b, g]
outgoing: [W-, t]
n_loop: 0
Amp_QCD_order: 1
Amp_QED_order: 0
Amp_SPC_order: 1
values: {wt: 0}
