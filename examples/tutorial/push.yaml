version: 2
object:
  shape: {type: mesh, file: part.obj, units: mm}
  mass: 0.15
  position: [0.3, 0, 0]
robots:
  - file: scara.urdf
    start: {elbow: 1.5}   # which way the elbow bends
    reach: {link: finger, position: [0.24, 0, 0.015]}
bodies:
  - name: tip
    link: scara/finger
    shape: {type: sphere, radius: 0.01}
    normal_stiffness: 1e8
    shear_stiffness: 5e7
    friction: 0.8
  - name: table
    shape: {type: plane}
    normal_stiffness: 1e8
    shear_stiffness: 5e7
    friction: 0.3
goal: {position: [0.36, 0.04, 0], orientation: [0.966, 0, 0, 0.259]}   # turned by 30°
