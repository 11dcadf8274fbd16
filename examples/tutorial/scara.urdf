<?xml version="1.0"?>
<!-- A made-up SCARA arm, with a finger that points down. -->
<robot name="scara">
  <link name="base">
    <collision><origin xyz="0 0 0.1"/><geometry><cylinder radius="0.04" length="0.19"/></geometry></collision>
  </link>
  <link name="upper_arm">
    <collision><origin xyz="0.125 0 0"/><geometry><box size="0.29 0.05 0.03"/></geometry></collision>
  </link>
  <link name="forearm">
    <collision><origin xyz="0.125 0 0"/><geometry><box size="0.28 0.04 0.03"/></geometry></collision>
  </link>
  <link name="finger">
    <collision><origin xyz="0 0 0.1"/><geometry><cylinder radius="0.005" length="0.17"/></geometry></collision>
  </link>
  <joint name="shoulder" type="revolute">
    <parent link="base"/><child link="upper_arm"/><origin xyz="0 0 0.21"/><axis xyz="0 0 1"/>
    <limit lower="-2.6" upper="2.6" velocity="0.15" effort="20"/>
  </joint>
  <joint name="elbow" type="revolute">
    <parent link="upper_arm"/><child link="forearm"/><origin xyz="0.25 0 -0.035"/><axis xyz="0 0 1"/>
    <limit lower="-2.6" upper="2.6" velocity="0.15" effort="10"/>
  </joint>
  <joint name="lift" type="prismatic">
    <parent link="forearm"/><child link="finger"/><origin xyz="0.25 0 -0.175"/><axis xyz="0 0 1"/>
    <limit lower="0" upper="0.12" velocity="0.05" effort="40"/>
  </joint>
</robot>
