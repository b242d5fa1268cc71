# QCD corrections to t -> W+ b at three loops.
model_name: sm_CKMdiag_Haa
unitary_gauge: true
incoming: [t]
outgoing: [W+, b]
n_loop: 3
Amp_QCD_order: 6
Amp_QED_order: 1
