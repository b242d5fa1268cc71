# QCD corrections to u dbar -> W+ at one loop.
model_name: sm_CKMdiag_Haa
unitary_gauge: true
incoming: [u, dbar]
outgoing: [W+]
n_loop: 1
Amp_QCD_order: 2
Amp_QED_order: 1
