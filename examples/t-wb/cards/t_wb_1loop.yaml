# QCD corrections to t -> W+ b at one loop.
model_name: sm_CKMdiag_Haa
unitary_gauge: true
incoming: [t]
outgoing: [W+, b]
n_loop: 1
Amp_QCD_order: 2
Amp_QED_order: 1
