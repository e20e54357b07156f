<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<launchConfiguration type="dev.armature.debug.task">
    <stringAttribute key="dev.armature.device" value=""/>
    <stringAttribute key="dev.armature.file" value="/Launches/follow.arm"/>
    <booleanAttribute key="dev.armature.onDevice" value="false"/>
    <stringAttribute key="dev.armature.port" value=""/>
    <intAttribute key="dev.armature.rate" value="20"/>
    <booleanAttribute key="dev.armature.realTime" value="false"/>
    <mapAttribute key="dev.armature.sources">
        <mapEntry key="goal" value="goal.csv"/>
    </mapAttribute>
    <intAttribute key="dev.armature.speed" value="50"/>
    <stringAttribute key="dev.armature.task" value="Follow"/>
    <stringAttribute key="dev.armature.trace" value="trace.csv"/>
    <listAttribute key="org.eclipse.debug.core.MAPPED_RESOURCE_PATHS">
        <listEntry value="/Launches/follow.arm"/>
    </listAttribute>
    <listAttribute key="org.eclipse.debug.core.MAPPED_RESOURCE_TYPES">
        <listEntry value="1"/>
    </listAttribute>
</launchConfiguration>
