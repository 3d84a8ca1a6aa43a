# A large flow at a low head, in US units: twisted blades and a wide volute.
name: high-nq
speed: 1450 rpm
duty: {flow: 3170 gpm, head: 66 ft}
