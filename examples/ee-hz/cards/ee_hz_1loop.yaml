# Electroweak corrections to e+ e- -> H Z at one loop.
model_name: sm
unitary_gauge: false
incoming: [e-, e+]
outgoing: [H, Z]
n_loop: 1
Amp_QCD_order: 0
Amp_QED_order: 4
# Gauge invariance needs the top's Yukawa mass to be its pole mass, and no width.
values: {ymt: 172, wz: 0}
