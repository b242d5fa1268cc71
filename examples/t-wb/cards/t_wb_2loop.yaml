# QCD corrections to t -> W+ b at two loops.
model_name: sm_CKMdiag_Haa
unitary_gauge: true
incoming: [t]
outgoing: [W+, b]
n_loop: 2
Amp_QCD_order: 4
Amp_QED_order: 1
