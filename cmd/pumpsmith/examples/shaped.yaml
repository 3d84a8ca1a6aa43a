# A pump from the shape of its curves: five conditions on the head, a power that peaks under the
# motor's rating, and no cavitation at any flow.
name: shaped
speed: 1450 rpm
duty: {flow: 100 m3/h, head: 28 m}
curve:
  shutoff_head: 40 m
  max_flow: 180 m3/h
  slope_at_shutoff: -0.01 m/(m3/h)   # the slopes may be left out
  slope_at_duty: -0.27 m/(m3/h)
# curve: {points: head.csv}          # or take the whole curve from a file
motor: {non_overloading: true, power: 15 kW}
suction: {cavitation_free: true}
# system: {static_head: 15 m, friction_head: 13 m, pumps: 2}
# family: {speeds: [1160, 960], diameters: [320 mm, 300 mm]}
