<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="dev.armature.runtime.sensors">
    <sensor id="json" name="Lines of JSON on a serial port or a socket" class="dev.armature.sensor.json.JsonSensor"
        source="A serial port; tcp:5005 or udp:5005 to listen on this computer; or connect:HOST:5005.">
      <setting name="pose" type="flag" default="true" doc="Whether each line has a pose."/>
      <setting name="numbers" type="text"
          doc="The names of the plain numbers that each line has, with commas between them."/>
      <setting name="lengths" type="text" default="m" choices="m, cm, mm, in" doc="The unit of a pose's position."/>
      <setting name="angles" type="text" default="rad" choices="rad, deg" doc="The unit of its roll, pitch and yaw."/>
      <setting name="baud" type="whole" default="115200" min="300" max="12000000" doc="Bits a second on a serial port."/>
    </sensor>
  </extension>
</plugin>
