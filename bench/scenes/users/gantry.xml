<!-- A parallel gripper on a gantry of five axes. Its sizes are made up. -->
<mujoco model="gantry">
  <compiler angle="radian"/>
  <worldbody>
    <body name="hand">
      <joint name="x" type="slide" axis="1 0 0" range="-0.3 0.3"/>
      <joint name="y" type="slide" axis="0 1 0" range="-0.3 0.3"/>
      <joint name="z" type="slide" axis="0 0 1" range="-0.3 0.3"/>
      <joint name="roll" axis="1 0 0" range="-1 1"/>
      <joint name="pitch" axis="0 1 0" range="-1 1"/>
      <body name="left"><joint name="left" type="slide" axis="0 1 0" range="0 0.04"/></body>
      <body name="right"><joint name="right" type="slide" axis="0 -1 0" range="0 0.04"/></body>
    </body>
  </worldbody>
</mujoco>
