model_name: "singlet"
incoming: ["g", "g"]
outgoing: ["S", "S"]
n_loop: 1
unitary_gauge: false
DropTadpole: true
DropWFcorrection: true
QCDCT_order: 0
Amp_Min_Ep_Xpt: -2
Amp_Max_Ep_Xpt: 0
couplingfactor: "1"
momentum_symmetry: []
color_symmetry: []
