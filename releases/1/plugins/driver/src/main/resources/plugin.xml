<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="dev.armature.runtime.drivers">
    <driver id="acme" name="Acme controller over TCP" class="com.example.acmedriver.AcmeDriver">
      <setting name="timeout" type="number" unit="ms" default="500" min="10" max="1500"
          doc="How long an answer may take."/>
    </driver>
  </extension>
</plugin>
