# A small flow at a high head: a narrow impeller with plain blades.
name: low-nq
speed: 2900 rpm
rotation: ccw                      # counter-clockwise, seen from the drive end
duty: {flow: 25 m3/h, head: 50 m}
collector: {section: trapezoidal}
