# The latency of four ways to hand over, against the delay of the backhaul:
#   akelab sweep examples/sweeps/backhaul-delay.yaml --svg backhaul-delay.svg
lab:
  # A rule that names no link applies to all but the radio.
  links: [{delay: 0ms}]
sweep:
  vary:
    links[0].delay: [0ms, 1ms, 2ms, 5ms, 10ms]
  x_label: One-way backhaul delay
  repeat: 30
  curves:
    - {name: Xn, kind: xn_vertical}
    - {name: N2, kind: n2}
    - {name: Xn with the target's secret, kind: xn_vertical, set: {variants.target_secret: true}}
    - {name: SEAI, kind: seai, set: {variants.seai: true}}
