<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.debug.core.launchConfigurationTypes">
    <launchConfigurationType id="dev.armature.debug.task" name="Armature task" modes="run"
        delegate="dev.armature.debug.TaskLaunchDelegate"/>
  </extension>
</plugin>
