package dev.armature.kit;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.ik.Target.Kind;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.Driver;
import dev.armature.runtime.driver.Setpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The solvers and the simulator. The other drivers are checked beside their emulators. */
class BuiltInConformanceTest {
  private static Stream<DynamicTest> solver(String id, String file, Kind kind) throws IOException {
    Path arm = Path.of(System.getProperty("armature.root"), "examples", "arms", file + ".arm");
    Chain chain = SolverKit.chain(Files.readString(arm));
    return SolverKit.checks(id, chain, kind).stream()
        .map(check -> dynamicTest(id + ", " + file + ", " + kind + ": " + check, check::run));
  }

  @TestFactory
  Stream<DynamicTest> solvers() throws IOException {
    return Stream.of(
            solver("analytic", "anno", Kind.POSE),
            solver("analytic", "screw-arm", Kind.POSE),
            solver("numeric", "anno", Kind.POSE),
            solver("numeric", "anno", Kind.APPROACH),
            solver("numeric", "lift-arm", Kind.POSITION))
        .flatMap(tests -> tests);
  }

  @TestFactory
  Stream<DynamicTest> simulator() throws Exception {
    return DriverKit.checks(Simulated::new).stream().map(c -> dynamicTest(c.name(), c::run));
  }

  /** The simulator is its own arm, so this asks it, and remembers what it said when last open. */
  private static final class Simulated implements FakeArm {
    private final List<JointVector> seen = new ArrayList<>();
    private Driver driver;
    private boolean contacted;

    private void poll() {
      try {
        JointVector at = driver.read().orElse(null);
        contacted |= at != null;
        if (at != null) {
          driver.write(new Setpoint(0, at, JointVector.zero(2))); // refused with the motors off
          seen.add(at);
        }
      } catch (DeviceFault motorsOff) {
        contacted = true;
      }
    }

    @Override
    public String program() {
      return InMemoryArm.ARM + "device D(arm: A, driver: \"simulator\", rate: 1000 Hz)";
    }

    @Override
    public double position(int joint) {
      return 0.5;
    }

    @Override
    public List<Double> goals(int joint) {
      poll();
      return seen.stream().map(at -> at.get(joint)).toList();
    }

    @Override
    public boolean isPowered(int joint) {
      return !goals(joint).isEmpty();
    }

    @Override
    public boolean wasContacted() {
      poll();
      return contacted;
    }

    @Override
    public Set<Mishap> mishaps() {
      return Set.of();
    }

    @Override
    public void suffer(Mishap mishap) {
      throw new UnsupportedOperationException("an ideal arm has no failures");
    }

    @Override
    public Duration patience() {
      return Duration.ofSeconds(20);
    }

    @Override
    public void drivenBy(Driver instance) {
      driver = instance;
    }

    @Override
    public void close() {}
  }
}
