<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<launchConfiguration type="dev.armature.debug.task">
    <stringAttribute key="dev.armature.device" value="Desk"/>
    <stringAttribute key="dev.armature.file" value="/Launches/follow.arm"/>
    <booleanAttribute key="dev.armature.onDevice" value="true"/>
    <stringAttribute key="dev.armature.port" value="COM7"/>
    <intAttribute key="dev.armature.rate" value="50"/>
    <booleanAttribute key="dev.armature.realTime" value="true"/>
    <mapAttribute key="dev.armature.sources">
        <mapEntry key="goal" value=""/>
        <mapEntry key="other" value="camera:1"/>
    </mapAttribute>
    <intAttribute key="dev.armature.speed" value="25"/>
    <stringAttribute key="dev.armature.task" value="Follow"/>
    <stringAttribute key="dev.armature.trace" value="轨迹 &amp; &lt;more&gt;.csv"/>
    <listAttribute key="org.eclipse.debug.core.MAPPED_RESOURCE_PATHS">
        <listEntry value="/Launches/follow.arm"/>
    </listAttribute>
    <listAttribute key="org.eclipse.debug.core.MAPPED_RESOURCE_TYPES">
        <listEntry value="1"/>
    </listAttribute>
</launchConfiguration>
