# A ball pushes a mesh off its centre, over a body that is a mesh too.
version: 2
object: {shape: {type: mesh, file: wedge.obj, units: mm}, mass: 0.2, position: [0, 0, -0.00001]}
bodies:
  - {name: tip, shape: {type: sphere, radius: 0.008}, normal_stiffness: 1e8, shear_stiffness: 5e7, friction: 0.8,
     position: [-0.0077, 0.015, 0.009], limits: [0.003, 0.0005, 0, 0, 0, 0]}
  - {name: slab, shape: {type: mesh, file: slab.obj, units: mm}, normal_stiffness: 1e8, shear_stiffness: 5e7, friction: 0.4}
goal: {position: [0.02, 0, 0]}
