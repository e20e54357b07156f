<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="dev.armature.runtime.drivers">
    <driver id="scanner" name="Finds one servo" class="com.example.scanner.ScanningDriver"/>
  </extension>
</plugin>
