<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<fragment>
  <extension point="dev.armature.kinematics.solvers">
    <solver id="careless" name="Two links, carelessly" priority="-1"
        class="dev.armature.kinematics.ik.ThirdPartySolvers$Careless"/>
    <solver id="idle" name="Finds nothing" priority="5"
        class="dev.armature.kinematics.ik.ThirdPartySolvers$Idle"/>
    <solver id="throwing" name="Throws" priority="-2"
        class="dev.armature.kinematics.ik.ThirdPartySolvers$Throwing"/>
    <solver id="absent" name="Has no class" priority="-3" class="com.example.Absent"/>
  </extension>
</fragment>
