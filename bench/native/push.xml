<!-- planar-push as near as MuJoCo allows: a servoed ball presses on the same box and drags it over the table. -->
<mujoco model="planar-push">
  <size nconmax="20" njmax="100"/>
  <worldbody>
    <geom name="table" type="plane" size="1 1 0.1" friction="0.25"/>
    <body name="box" pos="0 0 0.015">
      <freejoint/>
      <geom type="box" size="0.05 0.03 0.015" mass="0.1" friction="0.25"/>
    </body>
    <body name="bubble" pos="0 0 0.08">
      <joint name="x" type="slide" axis="1 0 0" damping="30"/>
      <joint name="y" type="slide" axis="0 1 0" damping="30"/>
      <joint name="z" type="slide" axis="0 0 1" damping="30"/>
      <joint name="yaw" axis="0 0 1" damping="0.1"/>
      <geom type="sphere" size="0.05" mass="0.9" friction="1 0.015" condim="4"/>
    </body>
  </worldbody>
  <actuator>
    <position joint="x" kp="2000"/>
    <position joint="y" kp="2000"/>
    <position joint="z" kp="2000"/>
    <position joint="yaw" kp="5"/>
  </actuator>
</mujoco>
