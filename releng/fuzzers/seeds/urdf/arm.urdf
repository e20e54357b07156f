<robot name="r" xmlns:armature="a">
<material name="m"><color rgba="1 0.5 0 1"/></material>
<link name="a"><inertial><origin xyz="0 0 1"/><mass value="1"/><inertia ixx="1" ixy="0" ixz="0" iyy="1" iyz="0" izz="1"/></inertial></link>
<link name="b"><visual><origin rpy="0 pi/2 0"/><geometry><box size="1 1 1"/></geometry><material name="m"/></visual>
<collision><geometry><cylinder radius="1" length="2" armature:capsule="true"/></geometry></collision></link>
<link name="c"><collision><geometry><mesh filename="package://p/m.stl" scale="1 1 1"/></geometry></collision></link>
<link name="d"><visual><geometry><sphere radius="1"/></geometry></visual></link><link name="tcp"/>
<joint name="j" type="revolute"><parent link="a"/><child link="b"/><axis xyz="0 0 1"/><limit lower="-1" upper="2" velocity="90 deg/s"/></joint>
<joint name="k" type="prismatic"><parent link="b"/><child link="c"/><origin xyz="0 0 5 mm"/><mimic joint="j" multiplier="2" offset="1"/></joint>
<joint name="f" type="fixed"><parent link="c"/><child link="d"/></joint>
<joint name="g" type="fixed"><parent link="d"/><child link="tcp"/></joint>
<armature:arm base="a" tip="c" radius="1"><armature:tool link="d" center="tcp"><armature:gripper time="1" reach="1"/></armature:tool><armature:touch first="a" second="c"/></armature:arm>
</robot>
