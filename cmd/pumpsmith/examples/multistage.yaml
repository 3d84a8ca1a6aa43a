# A boiler feed pump: four stages with diffusers and return vanes.
name: multistage
speed: 2950 rpm
stages: 4                                       # or auto
fluid: {temperature: 105 C}
duty: {flow: 120 m3/h, head: 220 m}
diffuser: {type: vaned, law: angular-momentum}  # or velocity, or classic
collector: {type: annular}                      # or volute
# crossover: {type: vaned}
# balance: {type: disc}                         # the default is a drum
# inlet: {type: chamber}                        # or cylinder, cone, elbow, spiral
