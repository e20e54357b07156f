<robot name="$(arg n)">
<xacro:arg name="n" default="r"/>
<xacro:property name="v" value="${[1, 2.5, 'x']}"/>
<xacro:property name="o"><origin xyz="0 0 ${v[-2] ** 2 % 3}"/></xacro:property>
<xacro:macro name="m" params="i p:=^|a *b">
<link name="l${i}"/>
<joint name="j${i}" type="continuous"><parent link="${p}"/><child link="l${i}"/><xacro:insert_block name="b"/></joint>
<xacro:if value="${i > 1 and not 'y' in v}"><xacro:m i="${i - 1}" p="l${i}"><origin rpy="${radians(max(1, 2))} ${pi if i == 2 else round(0.5, 1)} $(eval len(v) // 2)"/></xacro:m></xacro:if>
</xacro:macro>
<xacro:include filename="$(dirname)/none.xacro" optional="true"/>
<link name="a"/><xacro:m i="2"><xacro:insert_block name="o"/></xacro:m>
</robot>
