# A tray carries a lopsided box, with a smaller one on it. Only friction moves them.
version: 2
objects:
  - {name: base, shape: {type: box, size: [0.06, 0.05, 0.02]}, mass: 0.2, center_of_mass: [0.01, 0, 0],
     position: [0, 0, 0.0099], friction: 0.6}
  - {name: top, shape: {type: box, size: [0.03, 0.03, 0.03]}, mass: 0.08, position: [-0.005, 0.004, 0.0349],
     normal_stiffness: 2e7, shear_stiffness: 1e7, friction: 0.7, goal: {position: [0.02, 0.01, 0.04]}}
bodies:
  - {name: tray, shape: {type: box, size: [0.12, 0.12, 0.01]}, normal_stiffness: 1e7, shear_stiffness: 5e6, friction: 0.8,
     position: [0, 0, -0.005], limits: [0.003, 0.002, 0.001, 0, 0.02, 0.05]}
