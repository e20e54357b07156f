<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<fragment>
  <extension point="dev.armature.runtime.drivers">
    <driver id="dummy" name="An arm that a test controls" values="servo"
        class="dev.armature.runtime.dummy.DummyDriver">
      <setting name="baud" type="whole" default="9600" choices="9600, 115200" doc="Bits a second."/>
      <setting name="feedback" type="flag" default="true" doc="Whether it can tell where it is."/>
      <setting name="mode" type="text" choices="fast, exact" doc="Has no effect."/>
      <setting name="travel" type="number" unit="deg" min="90" max="360" per="servo"
          doc="How far a servo turns."/>
    </driver>
  </extension>
</fragment>
