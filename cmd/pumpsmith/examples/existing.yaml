# An impeller that exists. With no head to size for, it is completed, rated and drawn.
name: existing
speed: 1450 rpm
# duty: {flow: 80 m3/h}            # where to rate it; the default is where its inlet suits the flow
impeller:
  outlet_diameter: 250 mm
  outlet_width: 18 mm
  outlet_angle: 24 deg
  eye_diameter: 110 mm
  inlet_angle: 20 deg
  blades: 6
  thickness: 4 mm
