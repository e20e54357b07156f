<robot name="pointer" xmlns:xacro="http://www.ros.org/wiki/xacro">
  <xacro:arg name="length" default="0.1"/>
  <link name="base"/><link name="rod"/><link name="end"/>
  <joint name="turn" type="continuous"><parent link="base"/><child link="rod"/><axis xyz="0 0 1"/></joint>
  <joint name="tip" type="fixed"><parent link="rod"/><child link="end"/><origin xyz="$(arg length) 0 0"/></joint>
</robot>
