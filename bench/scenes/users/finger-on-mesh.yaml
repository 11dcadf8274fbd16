# Two fingertips, each pressed in by 1 mm, pinch a rounded bar and roll it. The benchmark writes the mesh, which is synthetic.
version: 2
object: {shape: {type: mesh, file: bar.obj}, mass: 0.05}
bodies:
  - &tip
    name: top
    shape: {type: sphere, radius: 0.01}
    position: [0, 0, 0.024]
    limits: [0.002, 0.002, 0.0001, 0, 0, 0.05]
    normal_stiffness: 1e8
    shear_stiffness: 5e7
    friction: 1.0
  - {<<: *tip, name: bottom, position: [0, 0, -0.024]}
goal: {position: [0.01, 0, 0]}
