# One pusher brings two objects to their goals.
version: 2
objects:
  - name: brick
    shape: {type: box, size: [0.06, 0.03, 0.02]}
    mass: 0.04
    position: [0.08, 0.04, 0.01]
    goal: {position: [-0.03, -0.04, 0.01], orientation: [0.9238795, 0, 0, 0.3826834]}
  - name: tile
    shape: {type: box, size: [0.04, 0.04, 0.02]}
    mass: 0.03
    position: [0.08, -0.04, 0.01]
    goal: {position: [-0.03, 0.04, 0.01]}
bodies:
  - name: pusher
    shape: {type: sphere, radius: 0.01}
    normal_stiffness: 1e8
    shear_stiffness: 5e7
    friction: 0.5
    position: [0, 0.1, 0.0101]
    limits: [0.007, 0.007, 0, 0, 0, 0]  # at most 10 mm in a step
  - {name: table, shape: {type: plane}, normal_stiffness: 1e8, shear_stiffness: 5e7, friction: 0.3}
goals:
  from: goal
  distance: [0, 0.04]
  degrees: [0, 180]
  starts: {distance: [0, 0.04], degrees: [0, 180]}
