# Every shape of body on one box. Each of them can move, so that --model gives them all its law.
version: 1
object: {shape: {type: box, size: [0.2, 0.1, 0.03]}, samples: 1500, mass: 1, position: [0, 0, 0.0149]}
bodies:
  - &finger
    name: sphere
    shape: {type: sphere, radius: 0.03}
    normal_stiffness: 1e6
    shear_stiffness: 5e5
    friction: 0.8
    position: [-0.07, 0.022, 0.055]
    limits: [0.006, 0.006, 0.001, 0.02, 0.02, 0.05]
  - {<<: *finger, name: box, shape: {type: box, size: [0.03, 0.02, 0.02]}, position: [0, 0.025, 0.037]}
  - {<<: *finger, name: ellipsoid, shape: {type: ellipsoid, semi_axes: [0.04, 0.03, 0.02]}, position: [0.065, 0.02, 0.046]}
  - {<<: *finger, name: capsule, shape: {type: capsule, radius: 0.015, length: 0.03}, normal: body,
     position: [-0.05, -0.025, 0.041], orientation: [0.7071068, 0, 0.7071068, 0]}
  - {<<: *finger, name: mesh, shape: {type: mesh, file: wedge.obj, units: mm, resolution: 16}, position: [0.02, -0.045, 0.028]}
  - {<<: *finger, name: plane, shape: {type: plane}, normal: body, normal_stiffness: 1e7, shear_stiffness: 5e6, friction: 0.05,
     position: [0, 0, 0], limits: [0.0005, 0.0005, 0, 0, 0, 0]}
dynamics: {integrator: implicit, substeps: 4, iterations: 2}
goal: {position: [0.01, 0.005, 0.0149]}
