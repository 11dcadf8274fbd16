# A round pad hangs over the edge of the upper of two blocks, and drags and twists it.
version: 2
objects:
  - name: upper
    shape: {type: box, size: [0.05, 0.04, 0.02]}
    mass: 0.05
    normal_stiffness: 1e7
    shear_stiffness: 1e6
    friction: 0.3
    position: [0, 0, 0.02987]
    goal: {position: [0.01, 0.01, 0.03]}
  - name: lower
    shape: {type: box, size: [0.09, 0.08, 0.02]}
    mass: 0.1
    normal_stiffness: 1e7
    shear_stiffness: 1e6
    friction: 0.3
    position: [0.002, 0, 0.00996]
bodies:
  - name: pad
    shape: {type: cylinder, radius: 0.012, length: 0.008}
    normal_stiffness: 1e7
    shear_stiffness: 3e6
    friction: 1.0
    position: [0, 0.01, 0.0435]
    limits: [0.002, 0.002, 0.0002, 0, 0, 0.04]
  - name: table
    shape: {type: plane}
    normal_stiffness: 1e7
    shear_stiffness: 1e6
    friction: 0.25
dynamics: {time_step: 0.1, epsilon: 2.5, substeps: 2}
cost: {pose: 1, effort: 0}
