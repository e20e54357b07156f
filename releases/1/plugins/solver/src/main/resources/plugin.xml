<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="dev.armature.kinematics.solvers">
    <solver id="scara" name="SCARA arms, in closed form" class="com.example.scarasolver.ScaraSolver" priority="0"/>
  </extension>
</plugin>
