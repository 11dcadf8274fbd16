<!-- A hand whose four fingers stand round its palm, each with a joint that spreads it and three that curl it.
     Its sizes are made up. -->
<mujoco model="hand">
  <default>
    <joint axis="0 -1 0" actuatorfrcrange="-0.7 0.7"/>
    <geom type="capsule" size="0.007"/>
  </default>
  <worldbody>
    <body name="palm">
      <geom type="cylinder" size="0.07 0.005" pos="0 0 -0.013"/>
      <body name="east_0" pos="0.06 0 0" euler="0 0 0">
        <joint name="east_spread" axis="1 0 0" range="-25 25"/>
        <body name="east_1" pos="0 0 0.01">
          <joint name="east_base" range="-60 45"/>
          <geom fromto="0 0 0 0 0 0.045"/>
          <body name="east_2" pos="0 0 0.045">
            <joint name="east_middle" range="0 110"/>
            <geom fromto="0 0 0 0 0 0.035"/>
            <body name="east_3" pos="0 0 0.035">
              <joint name="east_end" range="0 90"/>
              <geom fromto="0 0 0 0 0 0.02"/>
              <body name="east_tip" pos="0 0 0.028"/>
            </body>
          </body>
        </body>
      </body>
      <body name="north_0" pos="0 0.06 0" euler="0 0 90">
        <joint name="north_spread" axis="1 0 0" range="-25 25"/>
        <body name="north_1" pos="0 0 0.01">
          <joint name="north_base" range="-60 45"/>
          <geom fromto="0 0 0 0 0 0.045"/>
          <body name="north_2" pos="0 0 0.045">
            <joint name="north_middle" range="0 110"/>
            <geom fromto="0 0 0 0 0 0.035"/>
            <body name="north_3" pos="0 0 0.035">
              <joint name="north_end" range="0 90"/>
              <geom fromto="0 0 0 0 0 0.02"/>
              <body name="north_tip" pos="0 0 0.028"/>
            </body>
          </body>
        </body>
      </body>
      <body name="west_0" pos="-0.06 0 0" euler="0 0 180">
        <joint name="west_spread" axis="1 0 0" range="-25 25"/>
        <body name="west_1" pos="0 0 0.01">
          <joint name="west_base" range="-60 45"/>
          <geom fromto="0 0 0 0 0 0.045"/>
          <body name="west_2" pos="0 0 0.045">
            <joint name="west_middle" range="0 110"/>
            <geom fromto="0 0 0 0 0 0.035"/>
            <body name="west_3" pos="0 0 0.035">
              <joint name="west_end" range="0 90"/>
              <geom fromto="0 0 0 0 0 0.02"/>
              <body name="west_tip" pos="0 0 0.028"/>
            </body>
          </body>
        </body>
      </body>
      <body name="south_0" pos="0 -0.06 0" euler="0 0 270">
        <joint name="south_spread" axis="1 0 0" range="-25 25"/>
        <body name="south_1" pos="0 0 0.01">
          <joint name="south_base" range="-60 45"/>
          <geom fromto="0 0 0 0 0 0.045"/>
          <body name="south_2" pos="0 0 0.045">
            <joint name="south_middle" range="0 110"/>
            <geom fromto="0 0 0 0 0 0.035"/>
            <body name="south_3" pos="0 0 0.035">
              <joint name="south_end" range="0 90"/>
              <geom fromto="0 0 0 0 0 0.02"/>
              <body name="south_tip" pos="0 0 0.028"/>
            </body>
          </body>
        </body>
      </body>
    </body>
  </worldbody>
</mujoco>
