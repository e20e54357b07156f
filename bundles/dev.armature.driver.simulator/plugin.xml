<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="dev.armature.runtime.drivers">
    <driver id="simulator" name="An ideal arm, in virtual time"
        class="dev.armature.driver.simulator.SimulatorDriver"/>
  </extension>
</plugin>
