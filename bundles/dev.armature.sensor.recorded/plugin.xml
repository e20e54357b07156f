<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="dev.armature.runtime.sensors">
    <sensor id="recorded" name="A recorded file" class="dev.armature.sensor.recorded.RecordedSensor"
        source="A CSV table with a time column, or lines of JSON with a time each.">
      <setting name="loop" type="flag" default="false"
          doc="Begins again after the last sample. A single sample then holds for ever."/>
    </sensor>
  </extension>
</plugin>
