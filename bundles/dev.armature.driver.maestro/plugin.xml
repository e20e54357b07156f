<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="dev.armature.runtime.drivers">
    <driver id="maestro" name="Pololu Maestro servo controller"
        class="dev.armature.driver.maestro.MaestroDriver"
        values="servo" port="serial" firstId="0">
      <setting name="uart" type="flag" default="false"
          doc="Whether the link goes to the board's RX and TX pins, and not to its USB socket."/>
      <setting name="baud" type="whole" default="115200" min="300" max="200000"
          doc="Bits a second on the RX and TX pins. USB ignores it."/>
      <setting name="crc" type="flag" default="false"
          doc="Whether 'Enable CRC' is set in the Maestro Control Center."/>
      <setting name="pulse_min" type="number" unit="ms" default="0.5" min="0.4" max="3" per="servo"
          doc="The pulse that turns a servo to its 0 deg."/>
      <setting name="pulse_max" type="number" unit="ms" default="2.5" min="0.4" max="3" per="servo"
          doc="The pulse that turns a servo to the end of its travel."/>
      <setting name="travel" type="number" unit="deg" default="180" min="1" max="3600" per="servo"
          doc="The angle through which a servo turns from pulse_min to pulse_max."/>
      <setting name="timeout" type="number" unit="s" default="1" min="0.2" max="15"
          doc="How long the board may stay silent before the run stops."/>
      <setting name="gripper_id" type="whole" min="0" max="23"
          doc="The channel of the gripper's servo."/>
      <setting name="gripper_open" type="number" unit="deg" min="0" max="360"
          doc="The servo's own angle when the gripper is open."/>
      <setting name="gripper_closed" type="number" unit="deg" min="0" max="360"
          doc="The servo's own angle when the gripper is closed."/>
      <setting name="outputs" type="text"
          doc="The program's digital outputs and their channels, as in 'valve: 7, lamp: 11'."/>
      <setting name="inputs" type="text"
          doc="The program's digital inputs and their channels, as in 'button: 8'."/>
    </driver>
  </extension>
</plugin>
