# A ball pushes one block into another, off their centres. The oracle needs every number stated.
version: 2
objects:
  - name: first
    shape: {type: box, size: [0.04, 0.04, 0.03]}
    mass: 0.1
    normal_stiffness: 2e7
    shear_stiffness: 2e6
    friction: 0.6
    position: [0, 0, 0.01494]
  - name: second
    shape: {type: box, size: [0.03, 0.024, 0.02]}
    mass: 0.08
    normal_stiffness: 1e7
    shear_stiffness: 4e6
    friction: 0.3
    position: [0.03498, 0.004, 0.0099]
    goal: {position: [0.05, 0.01, 0.01]}
bodies:
  - name: ball
    shape: {type: sphere, radius: 0.008}
    normal_stiffness: 1e8
    shear_stiffness: 2e7
    friction: 0.5
    position: [-0.0279, -0.003, 0.01]
    limits: [0.002, 0.002, 0.001, 0, 0, 0]
  - name: table
    shape: {type: plane}
    normal_stiffness: 1e7
    shear_stiffness: 1e6
    friction: 0.3
dynamics: {time_step: 0.1, epsilon: 2.5, substeps: 2}
cost: {pose: 1, effort: 0}
