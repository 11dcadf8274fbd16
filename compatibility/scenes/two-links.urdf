<?xml version="1.0"?>
<!-- A made-up arm that turns and reaches out, with a finger that points down. -->
<robot name="arm">
  <link name="base"/>
  <link name="boom">
    <collision><origin xyz="0.08 0 0"/><geometry><box size="0.16 0.03 0.02"/></geometry></collision>
  </link>
  <link name="finger">
    <collision><geometry><sphere radius="0.008"/></geometry></collision>
  </link>
  <joint name="turn" type="revolute">
    <parent link="base"/><child link="boom"/><origin xyz="0 0 0.1"/><axis xyz="0 0 1"/>
    <limit lower="-2" upper="2" velocity="0.05" effort="10"/>
  </joint>
  <joint name="reach" type="prismatic">
    <parent link="boom"/><child link="finger"/><origin xyz="0.15 0 -0.09"/><axis xyz="1 0 0"/>
    <limit lower="0" upper="0.1" velocity="0.03" effort="40"/>
  </joint>
</robot>
