<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="dev.armature.ui.jog.view" name="Jog" icon="icons/jog.svg" class="dev.armature.ui.jog.JogView"/>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="dev.armature.ui.perspective">
      <viewShortcut id="dev.armature.ui.jog.view"/>
    </perspectiveExtension>
  </extension>
</plugin>
