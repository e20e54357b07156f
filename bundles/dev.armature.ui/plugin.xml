<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <!-- The product -->

  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application>
      <run class="dev.armature.ui.app.IdeApplication"/>
    </application>
  </extension>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product name="Armature" application="dev.armature.ui.application">
      <property name="appName" value="Armature"/>
      <property name="windowImages" value="icons/armature-16.png,icons/armature-32.png,icons/armature-128.png"/>
      <property name="aboutImage" value="icons/armature-128.png"/>
      <property name="aboutText" value="Armature&#10;&#10;Describe a robot arm, check its motions before anything moves, and run them.&#10;&#10;Licensed under the Apache License, Version 2.0."/>
      <property name="preferenceCustomization" value="plugin_customization.ini"/>
      <property name="cssTheme" value="org.eclipse.e4.ui.css.theme.e4_default"/>
      <property name="applicationCSSResources" value="platform:/plugin/org.eclipse.ui.themes/images/"/>
    </product>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="dev.armature.ui.perspective" name="Armature" icon="icons/armature.svg"
        class="dev.armature.ui.app.ArmaturePerspective"/>
  </extension>

  <!-- Checking -->

  <extension id="problem" name="Armature problem" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
    <attribute name="code"/>
  </extension>

  <!-- Launching -->

  <extension point="org.eclipse.debug.ui.launchConfigurationTypeImages">
    <launchConfigurationTypeImage id="dev.armature.ui.taskImage" configTypeID="dev.armature.debug.task"
        icon="icons/armature.svg"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchConfigurationTabGroups">
    <launchConfigurationTabGroup id="dev.armature.ui.taskTabs" type="dev.armature.debug.task"
        description="Check a task, then run it" class="dev.armature.ui.launch.TaskTabGroup"/>
  </extension>
  <extension point="org.eclipse.debug.ui.launchShortcuts">
    <shortcut id="dev.armature.ui.taskShortcut" label="Armature task" icon="icons/armature.svg" modes="run"
        class="dev.armature.ui.launch.TaskShortcut">
      <configurationType id="dev.armature.debug.task"/>
      <contextualLaunch>
        <enablement>
          <with variable="selection">
            <count value="1"/>
            <iterate>
              <or>
                <adapt type="org.eclipse.core.resources.IFile">
                  <test property="org.eclipse.core.resources.extension" value="arm"/>
                </adapt>
                <test property="org.eclipse.debug.ui.matchesPattern" value="*.arm"/>
              </or>
            </iterate>
          </with>
        </enablement>
      </contextualLaunch>
    </shortcut>
  </extension>
</plugin>
