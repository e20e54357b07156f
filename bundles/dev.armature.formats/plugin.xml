<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="dev.armature.model.meshReaders">
    <reader id="stl" name="STL" article="an" endings="stl" class="dev.armature.formats.mesh.StlReader"/>
  </extension>
</plugin>
