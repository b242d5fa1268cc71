# Forward scattering W+ t -> W+ t at two loops.
model_name: sm_tbW
unitary_gauge: true
incoming: [W+, t]
outgoing: [W+, t]
n_loop: 2
Amp_QCD_order: 4
Amp_QED_order: 0
Amp_SPC_order: 2
momentum_symmetry: [[K1, K3], [K2, K4]]
