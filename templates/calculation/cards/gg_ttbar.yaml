# yaml-language-server: $schema=../card.schema.json
model_name: qcd
incoming: [g, g]
outgoing: [t, tbar]
n_loop: 1
