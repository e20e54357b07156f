<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.views">
    <view id="dev.armature.ui.camera.view" name="Camera" icon="icons/camera.svg" class="dev.armature.ui.camera.CameraView"/>
  </extension>

  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="dev.armature.ui.perspective">
      <view id="dev.armature.ui.camera.view" relationship="stack" relative="dev.armature.ui.jog.view"/>
      <viewShortcut id="dev.armature.ui.camera.view"/>
    </perspectiveExtension>
  </extension>
</plugin>
