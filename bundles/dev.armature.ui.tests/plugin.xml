<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="dev.armature.runtime.drivers">
    <driver id="workbench" name="Servos in memory, for the workbench's tests"
        class="dev.armature.ui.tests.device.MemoryDriver" values="servo" port="serial" firstId="1">
      <setting name="blind" type="flag" default="false" doc="Whether the servos cannot report."/>
      <setting name="gripper_id" type="whole" doc="The id of the gripper's servo."/>
      <setting name="gripper_open" type="number" unit="deg" doc="Its angle when open."/>
      <setting name="gripper_closed" type="number" unit="deg" doc="Its angle when closed."/>
    </driver>
  </extension>
</plugin>
