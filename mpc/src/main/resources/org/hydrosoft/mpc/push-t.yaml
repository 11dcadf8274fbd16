# Push-T: a round pusher, which starts clear of it, brings a T to a pose on a table.
version: 2
object:
  shape:
    type: parts
    parts:
      - {type: box, size: [0.02, 0.08, 0.02]}
      - {type: box, size: [0.06, 0.02, 0.02], position: [0, 0.04, 0]}
  mass: 0.05
  position: [0.1, 0.05, 0.01]
  orientation: [0.7071068, 0, 0, -0.7071068]
bodies:
  - name: pusher
    shape: {type: sphere, radius: 0.01}
    normal_stiffness: 1e8
    shear_stiffness: 5e7
    friction: 0.5
    position: [0, 0.1, 0.0101]
    limits: [0.007, 0.007, 0, 0, 0, 0]  # at most 10 mm in a step
  - {name: table, shape: {type: plane}, normal_stiffness: 1e8, shear_stiffness: 5e7, friction: 0.3}
goal: {position: [0, 0, 0.01]}
goals:
  from: goal
  distance: [0, 0.05]
  degrees: [0, 180]
  starts: {distance: [0, 0.05], degrees: [0, 180]}
