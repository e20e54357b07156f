<?xml version="1.0" encoding="UTF-8"?>
<feature id="dev.armature.vision.feature" label="Armature Vision" version="0.1.0.qualifier" provider-name="Armature">
  <description>The face sensor, with OpenCV, and the Camera view.</description>
  <license url="https://www.apache.org/licenses/LICENSE-2.0">Apache License, Version 2.0. The face cascade is under the Intel License Agreement for the Open Source Computer Vision Library, which stands at the head of its file.</license>

  <plugin id="dev.armature.sensor.face" version="0.0.0"/>
  <plugin id="dev.armature.ui.camera" version="0.0.0"/>
  <plugin id="org.openpnp.opencv" version="0.0.0"/>
</feature>
