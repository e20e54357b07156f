<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.debug.core.launchConfigurationTypes">
    <launchConfigurationType id="dev.armature.debug.task" name="Armature task" modes="run,debug"
        delegate="dev.armature.debug.TaskLaunchDelegate"/>
  </extension>

  <extension id="breakpoint" name="Armature breakpoint" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.debug.core.lineBreakpointMarker"/>
    <persistent value="true"/>
  </extension>

  <extension point="org.eclipse.debug.core.breakpoints">
    <breakpoint id="dev.armature.debug.statementBreakpoint" name="Armature breakpoints"
        markerType="dev.armature.debug.breakpoint" class="dev.armature.debug.StatementBreakpoint"/>
  </extension>
</plugin>
