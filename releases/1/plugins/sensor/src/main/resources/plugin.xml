<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="dev.armature.runtime.sensors">
    <sensor id="finder" name="Finder range finder over UDP" class="com.example.findersensor.FinderSensor"
        source="The address of this machine that it sends to, as HOST:PORT.">
      <setting name="reach" type="number" unit="mm" default="800" min="10"
          doc="What is further away counts as not seen."/>
    </sensor>
  </extension>
</plugin>
