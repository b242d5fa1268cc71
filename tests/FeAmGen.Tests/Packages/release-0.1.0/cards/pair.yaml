name: pair
model_name: singlet
partons: [g]
incoming: [parton, parton]
outgoing: [S, S]
n_loop: 1
