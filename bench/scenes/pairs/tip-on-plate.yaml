# A 1 mm tip pushes a 150 mm plate, with default settings.
version: 2
object:
  shape: {type: box, size: [0.15, 0.15, 0.01]}
  mass: 0.6
  position: [0, 0, 0.005]
bodies:
  - name: tip
    shape: {type: sphere, radius: 0.001}
    position: [-0.0759, 0.02, 0.005]
    normal_stiffness: 1e10
    shear_stiffness: 5e9
    friction: 0.5
    limits: [0.002, 0.002, 0, 0, 0, 0]
  - name: table
    shape: {type: plane}
    normal_stiffness: 1e8
    shear_stiffness: 5e7
    friction: 0.3
goal: {position: [0.03, 0, 0.005]}
