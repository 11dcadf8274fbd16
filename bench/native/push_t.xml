<!-- The built-in task push-t, for MuJoCo. The pusher is a stiff position servo, and passes just over the table. -->
<mujoco model="push-t">
  <size nconmax="40" njmax="200"/>
  <option timestep="0.005" cone="elliptic"/>
  <default>
    <geom friction="0.3" solref="0.01 1" solimp="0.95 0.99 0.001"/>
  </default>
  <worldbody>
    <geom type="plane" size="1 1 0.1" contype="1" conaffinity="0"/>
    <body name="tee">
      <freejoint/>
      <geom type="box" size="0.01 0.035 0.01" pos="0 -0.005 0" density="961.5" contype="0" conaffinity="3"/>
      <geom type="box" size="0.03 0.01 0.01" pos="0 0.04 0" density="961.5" contype="0" conaffinity="3"/>
    </body>
    <body name="pusher" pos="0 0 0.0101">
      <joint name="x" type="slide" axis="1 0 0" damping="60"/>
      <joint name="y" type="slide" axis="0 1 0" damping="60"/>
      <geom type="sphere" size="0.01" mass="0.2" friction="0.5" contype="2" conaffinity="0"/>
    </body>
  </worldbody>
  <actuator>
    <position joint="x" kp="5000"/>
    <position joint="y" kp="5000"/>
  </actuator>
</mujoco>
