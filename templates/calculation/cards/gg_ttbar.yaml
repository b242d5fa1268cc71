# yaml-language-server: $schema=../card.schema.json
model_name: standard_model
restriction: five_flavours
incoming: [g, g]
outgoing: [t, tbar]
n_loop: 1
coupling_orders: {QED: 0}
values: {wt: 0}
