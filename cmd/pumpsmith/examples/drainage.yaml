# A submersible pump that may run anywhere on its curve. The motor is chosen, and what it has
# to spare is spent on more flow.
name: drainage
speed: 2900 rpm
curve: {shutoff_head: 30 m, max_flow: 72 m3/h}
motor: {non_overloading: true, surplus: flow}   # or surplus: head; standard: nema
suction: {cavitation_free: true}
impeller: {type: semi-open}                     # or open, or closed
diffuser: {type: radial-axial}                  # leads into a jacket round the motor
