<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<fragment>
  <extension point="dev.armature.model.meshReaders">
    <reader id="corners" name="corner list" article="a" endings="corners crn"
        class="dev.armature.export.CornerListReader"/>
  </extension>
  <extension point="dev.armature.export.exporters">
    <exporter id="duration" name="durations" subject="task" endings=".duration"
        description="how long a task takes" class="dev.armature.export.DurationExporter"/>
  </extension>
</fragment>
