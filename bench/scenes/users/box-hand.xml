<!-- A hand of sixteen joints whose links are boxes, with round tips, and whose palm is three boxes. Its sizes are made up. -->
<mujoco model="hand">
  <default>
    <joint axis="0 -1 0" actuatorfrcrange="-1 1"/>
    <geom type="box"/>
  </default>
  <worldbody>
    <body name="palm">
      <geom size="0.012 0.04 0.01" pos="-0.025 0 -0.01"/>
      <geom size="0.012 0.04 0.01" pos="0 0 -0.01"/>
      <geom size="0.012 0.04 0.01" pos="0.025 0 -0.01"/>
      <body name="east_1" pos="0.045 0 0" euler="0 0 0">
        <joint name="east_spread" axis="1 0 0" range="-25 25"/>
        <joint name="east_base" range="-60 45"/>
        <geom size="0.008 0.012 0.018" pos="0 0 0.02"/>
        <body name="east_2" pos="0 0 0.04">
          <joint name="east_middle" range="-20 110"/>
          <geom size="0.008 0.011 0.015" pos="0 0 0.017"/>
          <body name="east_3" pos="0 0 0.034">
            <joint name="east_end" range="-20 110"/>
            <geom size="0.007 0.01 0.007" pos="0 0 0.008"/>
            <geom type="sphere" size="0.01" pos="0 0 0.02"/>
          </body>
        </body>
      </body>
      <body name="north_1" pos="0 0.045 0" euler="0 0 90">
        <joint name="north_spread" axis="1 0 0" range="-25 25"/>
        <joint name="north_base" range="-60 45"/>
        <geom size="0.008 0.012 0.018" pos="0 0 0.02"/>
        <body name="north_2" pos="0 0 0.04">
          <joint name="north_middle" range="-20 110"/>
          <geom size="0.008 0.011 0.015" pos="0 0 0.017"/>
          <body name="north_3" pos="0 0 0.034">
            <joint name="north_end" range="-20 110"/>
            <geom size="0.007 0.01 0.007" pos="0 0 0.008"/>
            <geom type="sphere" size="0.01" pos="0 0 0.02"/>
          </body>
        </body>
      </body>
      <body name="west_1" pos="-0.045 0 0" euler="0 0 180">
        <joint name="west_spread" axis="1 0 0" range="-25 25"/>
        <joint name="west_base" range="-60 45"/>
        <geom size="0.008 0.012 0.018" pos="0 0 0.02"/>
        <body name="west_2" pos="0 0 0.04">
          <joint name="west_middle" range="-20 110"/>
          <geom size="0.008 0.011 0.015" pos="0 0 0.017"/>
          <body name="west_3" pos="0 0 0.034">
            <joint name="west_end" range="-20 110"/>
            <geom size="0.007 0.01 0.007" pos="0 0 0.008"/>
            <geom type="sphere" size="0.01" pos="0 0 0.02"/>
          </body>
        </body>
      </body>
      <body name="south_1" pos="0 -0.045 0" euler="0 0 270">
        <joint name="south_spread" axis="1 0 0" range="-25 25"/>
        <joint name="south_base" range="-60 45"/>
        <geom size="0.008 0.012 0.018" pos="0 0 0.02"/>
        <body name="south_2" pos="0 0 0.04">
          <joint name="south_middle" range="-20 110"/>
          <geom size="0.008 0.011 0.015" pos="0 0 0.017"/>
          <body name="south_3" pos="0 0 0.034">
            <joint name="south_end" range="-20 110"/>
            <geom size="0.007 0.01 0.007" pos="0 0 0.008"/>
            <geom type="sphere" size="0.01" pos="0 0 0.02"/>
          </body>
        </body>
      </body>
    </body>
  </worldbody>
</mujoco>
