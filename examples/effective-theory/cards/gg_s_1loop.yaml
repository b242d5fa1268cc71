# Gluon fusion into the scalar at one loop, with one insertion of the dimension-5 operator.
model_name: scalar_eft
incoming: [g, g]
outgoing: [S]
n_loop: 1
coupling_orders: {NP: 1}
