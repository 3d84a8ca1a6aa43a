# An end-suction water pump, from its duty. What is stated is held exactly, and all else is chosen.
name: process
speed: 2900 rpm
duty: {flow: 100 m3/h, head: 32 m}

# Take the # from any line below to pin that choice.
# rotation: ccw                  # seen from the drive end; the default is cw
# fluid: {temperature: 60 C}     # or density, viscosity and vapour_pressure
impeller:
  # blades: 7
  # outlet_angle: 22 deg         # angles are from the tangential direction
  # thickness: 3 mm
  # trailing_edge: under-filed   # or cut, or round
  # fillet_radius: 1.5 mm
collector:
  # section: trapezoidal         # or circular, or rectangular
  # law: constant-velocity       # or angular-momentum, or kuczewski
  # discharge_diameter: 80 mm
