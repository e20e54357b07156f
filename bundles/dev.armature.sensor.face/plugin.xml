<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="dev.armature.runtime.sensors">
    <sensor id="face" name="A face, found by Viola-Jones" class="dev.armature.sensor.face.FaceSensor"
        source="camera, or camera:1 for the second one; a Motion JPEG AVI file; a folder of pictures; or one picture.">
      <setting name="rate" type="number" unit="Hz" default="30" min="0.01" max="1000"
          doc="Pictures a second in a folder. A video has its own rate."/>
      <setting name="smallest" type="whole" default="60" min="20" max="480"
          doc="The width in pixels of the smallest face to look for. A larger one is quicker."/>
      <setting name="mirror" type="flag" default="false" doc="Swaps left and right."/>
      <setting name="cascade" type="text" doc="An OpenCV cascade file to use in place of the one for frontal faces."/>
    </sensor>
  </extension>
</plugin>
