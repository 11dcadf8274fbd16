<!-- A made-up gripper on a lift. One joint closes both jaws. -->
<mujoco model="hand">
  <worldbody>
    <body name="palm" pos="0 0 0.06">
      <joint name="lift" type="slide" axis="0 0 1" range="0 0.1"/>
      <geom type="box" size="0.01 0.04 0.005"/>
      <body name="left" pos="0 0.03 -0.04">
        <joint name="grip" type="slide" axis="0 -1 0" range="0 0.025"/>
        <geom type="box" size="0.008 0.003 0.008"/>
      </body>
      <body name="right" pos="0 -0.03 -0.04">
        <joint name="follow" type="slide" axis="0 1 0" range="0 0.025"/>
        <geom type="box" size="0.008 0.003 0.008"/>
      </body>
    </body>
  </worldbody>
  <equality><joint joint1="follow" joint2="grip"/></equality>
  <actuator><position joint="grip" kp="2000" forcerange="-8 8"/></actuator>
</mujoco>
