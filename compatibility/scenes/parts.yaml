# A fingertip pushes an object of two parts, which pushes a block.
version: 2
objects:
  - name: tee
    shape:
      type: parts
      parts:
        - {type: box, size: [0.02, 0.06, 0.02]}
        - {type: box, size: [0.06, 0.02, 0.02], position: [0, 0.03, 0]}
    mass: 0.1
    position: [0, 0, 0.00999]
  - name: block
    shape: {type: box, size: [0.03, 0.03, 0.02]}
    mass: 0.05
    position: [0.025, 0.002, 0.00999]
    goal: {position: [0.05, 0, 0.01]}
bodies:
  - {name: tip, shape: {type: sphere, radius: 0.006}, normal_stiffness: 1e8, shear_stiffness: 5e7, friction: 0.5,
     position: [-0.0157, 0.008, 0.008], limits: [0.003, 0.0005, 0, 0, 0, 0]}
  - {name: table, shape: {type: plane}, normal_stiffness: 1e8, shear_stiffness: 5e7, friction: 0.3}
planner: {method: cem, samples: 16, horizon: 2, iterations: 1, elites: 4}
