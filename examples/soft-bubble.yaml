# A Soft Bubble, half an ellipsoid of semi-axes 60 x 40 x 28 mm, drags a box 50 mm and turns it 30 degrees.
# The upper half of the ellipsoid touches nothing, so the whole one serves. The stiffnesses are not measured ones.
version: 2
object:
  shape: {type: box, size: [0.1, 0.06, 0.03]}
  mass: 0.1
  position: [0, 0, 0.01487]
bodies:
  - name: bubble
    shape: {type: ellipsoid, semi_axes: [0.06, 0.04, 0.028]}
    normal_stiffness: 1e6
    shear_stiffness: 5e5
    friction: 1.0
    position: [0, 0, 0.0528]
    limits: [0.006, 0.006, 0.001, 0, 0, 0.05]
  - name: table
    shape: {type: plane}
    normal_stiffness: 1e7
    shear_stiffness: 5e6
    friction: 0.25
goal: {position: [0.04, 0.03, 0.01487], orientation: [0.9659258, 0, 0, 0.2588190]}
cost: {pose: 1, effort: 4e-4}
