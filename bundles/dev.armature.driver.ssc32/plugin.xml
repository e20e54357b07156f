<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="dev.armature.runtime.drivers">
    <driver id="ssc32" name="Lynxmotion SSC-32U servo controller"
        class="dev.armature.driver.ssc32.Ssc32Driver"
        values="servo" port="serial" firstId="0">
      <setting name="baud" type="whole" default="9600" choices="9600, 38400, 115200"
          doc="Bits a second, as chosen with the board's button."/>
      <setting name="pulse_min" type="number" unit="ms" default="0.5" min="0.5" max="2.5" per="servo"
          doc="The pulse that turns a servo to its 0 deg."/>
      <setting name="pulse_max" type="number" unit="ms" default="2.5" min="0.5" max="2.5" per="servo"
          doc="The pulse that turns a servo to the end of its travel."/>
      <setting name="travel" type="number" unit="deg" default="180" min="1" max="3600" per="servo"
          doc="The angle through which a servo turns from pulse_min to pulse_max."/>
      <setting name="timeout" type="number" unit="s" default="1" min="0.2" max="15"
          doc="How long the board may stay silent before the run stops."/>
      <setting name="gripper_id" type="whole" min="0" max="31"
          doc="The channel of the gripper's servo."/>
      <setting name="gripper_open" type="number" unit="deg" min="0" max="360"
          doc="The servo's own angle when the gripper is open."/>
      <setting name="gripper_closed" type="number" unit="deg" min="0" max="360"
          doc="The servo's own angle when the gripper is closed."/>
    </driver>
  </extension>
</plugin>
