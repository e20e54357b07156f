<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="dev.armature.kinematics.solvers">
    <solver id="numeric" name="Damped least squares with restarts"
        class="dev.armature.solver.numeric.NumericSolver" priority="10"/>
  </extension>
</plugin>
