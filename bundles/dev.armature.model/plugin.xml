<?xml version="1.0" encoding="UTF-8"?>
<plugin>
  <extension-point id="meshReaders" name="Mesh readers" schema="schema/meshReaders.exsd"/>
  <extension point="org.eclipse.emf.ecore.generated_package">
    <package uri="https://armature.dev/robot/1" class="dev.armature.model.robot.RobotPackage"
        genModel="model/robot.genmodel"/>
  </extension>
</plugin>
