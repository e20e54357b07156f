<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="dev.armature.ui.plot.view" name="Plots" icon="icons/plots.svg" class="dev.armature.ui.plot.PlotView"/>
  </extension>

  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="dev.armature.ui.perspective">
      <view id="dev.armature.ui.plot.view" relationship="stack" relative="dev.armature.ui.problems"/>
      <viewShortcut id="dev.armature.ui.plot.view"/>
    </perspectiveExtension>
  </extension>
</plugin>
