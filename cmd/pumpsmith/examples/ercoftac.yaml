# The ERCOFTAC test rig: a given impeller and diffuser, in air, with no casing. It is only predicted and drawn.
name: ercoftac
speed: 2000 rpm
fluid: {density: 1.2 kg/m3, viscosity: 15 cSt}
duty: {flow: 1042 m3/h}
impeller:
  type: semi-open
  blades: 7
  tip_clearance: 0.4 mm
  inlet_diameter: 240 mm
  inlet_width: 40 mm
  inlet_angle: 25 deg
  outlet_diameter: 420 mm
  outlet_width: 40 mm
  outlet_angle: 20 deg
diffuser:
  type: vaned
  vanes: 12
  inlet_diameter: 444 mm
  inlet_width: 40 mm
  inlet_angle: 16 deg
  outlet_diameter: 664 mm
  outlet_angle: 22 deg
collector: {type: none}
