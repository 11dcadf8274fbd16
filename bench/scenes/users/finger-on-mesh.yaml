# A fingertip, pressed 1 mm into a rounded bar, drags it over a table. The benchmark writes the mesh, which is synthetic.
version: 2
object: {shape: {type: mesh, file: bar.obj}, mass: 0.1, position: [0, 0, 0.015]}
bodies:
  - name: tip
    shape: {type: sphere, radius: 0.01}
    position: [0, 0, 0.039]
    limits: [0.005, 0.005, 0.0002, 0, 0, 0.05]
    normal_stiffness: 1e8
    shear_stiffness: 5e7
    friction: 1.0
  - {name: table, shape: {type: plane}, normal_stiffness: 1e8, shear_stiffness: 5e7, friction: 0.3}
goal: {position: [0.02, 0.01, 0.015]}
