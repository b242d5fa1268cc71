# t -> W+ b at tree level.
model_name: sm_CKMdiag_Haa
unitary_gauge: true
incoming: [t]
outgoing: [W+, b]
n_loop: 0
Amp_QCD_order: 0
Amp_QED_order: 1
