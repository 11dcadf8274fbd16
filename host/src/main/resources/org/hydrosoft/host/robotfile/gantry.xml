<!-- A slow gantry with a wrist of three joints, and a parallel gripper that opens along y. Its limits are made up. -->
<robot name="gantry">
  <link name="base"/>
  <link name="bridge"/>
  <link name="carriage"/>
  <link name="ram"/>
  <link name="rolled"/>
  <link name="pitched"/>
  <link name="hand"/>
  <link name="left"/>
  <link name="right"/>
  <joint name="x" type="prismatic">
    <parent link="base"/><child link="bridge"/><axis xyz="1 0 0"/>
    <limit lower="-0.3" upper="0.3" velocity="0.02" effort="100"/>
  </joint>
  <joint name="y" type="prismatic">
    <parent link="bridge"/><child link="carriage"/><axis xyz="0 1 0"/>
    <limit lower="-0.3" upper="0.3" velocity="0.02" effort="100"/>
  </joint>
  <joint name="z" type="prismatic">
    <parent link="carriage"/><child link="ram"/><axis xyz="0 0 1"/>
    <limit lower="-0.3" upper="0.3" velocity="0.02" effort="100"/>
  </joint>
  <joint name="roll" type="revolute">
    <parent link="ram"/><child link="rolled"/><axis xyz="1 0 0"/>
    <limit lower="-1" upper="1" velocity="0.2" effort="10"/>
  </joint>
  <joint name="pitch" type="revolute">
    <parent link="rolled"/><child link="pitched"/><axis xyz="0 1 0"/>
    <limit lower="-1" upper="1" velocity="0.2" effort="10"/>
  </joint>
  <joint name="yaw" type="revolute">
    <parent link="pitched"/><child link="hand"/><axis xyz="0 0 1"/>
    <limit lower="-1" upper="1" velocity="0.2" effort="10"/>
  </joint>
  <joint name="grip" type="prismatic">
    <parent link="hand"/><child link="left"/><axis xyz="0 1 0"/>
    <limit lower="0" upper="0.04" velocity="0.02" effort="140"/>
  </joint>
  <joint name="grip_right" type="prismatic">
    <parent link="hand"/><child link="right"/><axis xyz="0 -1 0"/>
    <limit lower="0" upper="0.04" velocity="0.02" effort="140"/>
    <mimic joint="grip"/>
  </joint>
</robot>
