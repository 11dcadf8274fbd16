# Capsules have points and no cells. A thin one pushes a block by its edge, where the block has a band, and a wide one
# holds it down. They are soft, so that they sink in far enough for their curvature to count.
version: 2
objects:
  - name: block
    shape: {type: box, size: [0.024, 0.02, 0.016]}
    mass: 0.05
    position: [0, 0, 0.0078]
    goal: {position: [0.01, 0.005, 0.008]}
bodies:
  - name: finger
    shape: {type: capsule, radius: 0.006, length: 0.01}
    normal_stiffness: 2e7
    shear_stiffness: 5e6
    friction: 0.4
    position: [-0.0168, 0.001, 0.0222]
    limits: [0.002, 0.002, 0.001, 0, 0, 0]
  - name: thumb
    shape: {type: capsule, radius: 0.024, length: 0.01}
    normal_stiffness: 5e6
    shear_stiffness: 1e6
    friction: 0.2
    position: [0.002, 0, 0.0433]
  - name: table
    shape: {type: plane}
    normal_stiffness: 1e7
    shear_stiffness: 1e6
    friction: 0.2
dynamics: {time_step: 0.1, epsilon: 2.5, substeps: 2}
cost: {pose: 1, effort: 0}
