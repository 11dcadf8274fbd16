<!-- The arm of seven joints, with a parallel gripper that opens to 80 mm. Its sizes are made up. -->
<mujoco model="arm">
  <default>
    <geom type="capsule" size="0.04"/>
  </default>
  <worldbody>
    <body name="base" pos="0 0 0">
      <geom size="0.06" fromto="0 0 0.06 0 0 0.1"/>
      <body name="waist" pos="0 0 0.15">
        <joint name="waist" axis="0 0 1" range="-170 170"/>
        <geom size="0.05" fromto="0 0 0.02 0 0 0.1"/>
        <body name="shoulder" pos="0 0 0.12">
          <joint name="shoulder" axis="0 1 0" range="-120 120"/>
          <geom size="0.045" fromto="0 0 0 0 0 0.13"/>
          <body name="upper_arm" pos="0 0 0.18">
            <joint name="upper_arm" axis="0 0 1" range="-170 170"/>
            <geom fromto="0 0 0.02 0 0 0.15"/>
            <body name="elbow" pos="0 0 0.17">
              <joint name="elbow" axis="0 1 0" range="-150 150"/>
              <geom fromto="0 0 0 0 0 0.12"/>
              <body name="forearm" pos="0 0 0.17">
                <joint name="forearm" axis="0 0 1" range="-170 170"/>
                <geom size="0.035" fromto="0 0 0.02 0 0 0.13"/>
                <body name="wrist" pos="0 0 0.15">
                  <joint name="wrist" axis="0 1 0" range="-120 120"/>
                  <geom size="0.03" fromto="0 0 0 0 0 0.03"/>
                  <body name="flange" pos="0 0 0.07">
                    <joint name="flange" axis="0 0 1" range="-175 175"/>
                    <geom type="cylinder" size="0.025" fromto="0 0 0 0 0 0.02"/>
                    <geom type="box" size="0.015 0.055 0.01" pos="0 0 0.03"/>
                    <body name="tool" pos="0 0 0.085"/>
                    <body name="left" pos="0 0 0.04">
                      <joint name="grip" type="slide" axis="0 1 0" range="0 0.04" actuatorfrcrange="-20 20"/>
                      <geom type="box" size="0.008 0.003 0.025" pos="0 0.011 0.025"/>
                    </body>
                    <body name="right" pos="0 0 0.04">
                      <joint name="grip_right" type="slide" axis="0 -1 0" range="0 0.04" actuatorfrcrange="-20 20"/>
                      <geom type="box" size="0.008 0.003 0.025" pos="0 -0.011 0.025"/>
                    </body>
                  </body>
                </body>
              </body>
            </body>
          </body>
        </body>
      </body>
    </body>
  </worldbody>
  <equality>
    <joint joint1="grip_right" joint2="grip"/>
  </equality>
</mujoco>
