# Two soft fingertips push the upright YCB mustard bottle 60 mm over a table, from behind.
#
# The mesh is not shipped. Save ycb/meshes/006_mustard_bottle_textured.obj from
# https://github.com/RobotLocomotion/models (commit 4723170) beside this file.
# It is from the YCB Object and Model Set (Calli and others), under CC BY 4.0.
version: 2
object:
  shape: {type: mesh, file: 006_mustard_bottle_textured.obj, units: m}
  mass: 0.6
  # Poses are those of the scan's own frame. This one stands the bottle over the origin, with its flat side to x.
  position: [0.0272, -0.0048, 0.0026]
  orientation: [0.8344, 0, 0, -0.5512]
bodies:
  - name: left
    shape: {type: sphere, radius: 0.025}
    normal_stiffness: 2e6
    shear_stiffness: 1e6
    friction: 1.0
    position: [-0.048, 0.026, 0.035]
    limits: [0.002, 0.0005, 0, 0, 0, 0]
  - name: right
    shape: {type: sphere, radius: 0.025}
    normal_stiffness: 2e6
    shear_stiffness: 1e6
    friction: 1.0
    position: [-0.048, -0.026, 0.035]
    limits: [0.002, 0.0005, 0, 0, 0, 0]
  - name: table
    shape: {type: plane}
    normal_stiffness: 1e7
    shear_stiffness: 5e6
    friction: 0.25
goal:
  position: [0.0872, -0.0048, 0.002]
  orientation: [0.8344, 0, 0, -0.5512]
cost: {pose: 1, effort: 1e-4}
