package com.example.scarasolver;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.armature.kinematics.ik.Target;
import dev.armature.kit.SolverKit;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class ScaraSolverTest {
  @TestFactory
  Stream<DynamicTest> conformsOnTheExample() {
    return checks("import \"example.arm\"");
  }

  @TestFactory
  Stream<DynamicTest> conformsOnAnArmThatIsBentAndHangsDown() {
    return checks(
        """
        arm Hanging {
          dh standard {
            joint shoulder(d: 400 mm, a: 300 mm, alpha: 180 deg)
            joint elbow(theta: 40 deg, a: 150 mm, range: -170 deg .. 100 deg)
            slider lift(range: 0 mm .. 200 mm)
          }
        }
        """);
  }

  private static Stream<DynamicTest> checks(String program) {
    return SolverKit.checks("scara", SolverKit.chain(program), Target.Kind.POSITION).stream()
        .map(check -> dynamicTest(check.name(), check::run));
  }
}
