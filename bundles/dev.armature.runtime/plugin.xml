<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="drivers" name="Arm drivers" schema="schema/drivers.exsd"/>
  <extension-point id="sensors" name="Sensors" schema="schema/sensors.exsd"/>
</plugin>
