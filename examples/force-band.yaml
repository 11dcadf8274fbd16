# planar-push with the bubble's normal force kept between 8 and 11 N. Left free, the planner eases off
# to lessen the table's friction.
version: 2
object:
  shape: {type: box, size: [0.1, 0.06, 0.03]}
  mass: 0.1
  position: [0, 0, 0.01483]
bodies:
  - name: bubble
    shape: {type: sphere, radius: 0.05}
    normal_stiffness: 1e6
    shear_stiffness: 5e5
    friction: 1.0
    position: [0, 0, 0.0718]
    limits: [0.008, 0.008, 0.001, 0, 0, 0.05]
    normal_force: [8, 11]
  - name: table
    shape: {type: plane}
    normal_stiffness: 1e7
    shear_stiffness: 5e6
    friction: 0.25
goal: {position: [0.08, 0.06, 0.01483]}
cost: {pose: 1, effort: 8e-4}
