<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="dev.armature.kinematics.solvers">
    <solver id="analytic" name="Closed form, found from the geometry"
        class="dev.armature.solver.analytic.AnalyticSolver" priority="100"/>
  </extension>
</plugin>
