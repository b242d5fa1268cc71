# The Standard Model with the t-b-W coupling counted in an order of its own, SPC.
format_version: 1
extends: sm
vertices:
  top-to-bottom: {orders: {QED: 0, SPC: 1}}
  bottom-to-top: {orders: {QED: 0, SPC: 1}}
