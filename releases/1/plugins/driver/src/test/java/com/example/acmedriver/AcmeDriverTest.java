package com.example.acmedriver;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.armature.kit.DriverKit;
import dev.armature.kit.FakeArm;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class AcmeDriverTest {
  @TestFactory
  Stream<DynamicTest> conforms() throws Exception {
    return DriverKit.checks(() -> new Fixture(new FakeController(0))).stream()
        .map(check -> dynamicTest(check.name(), check::run));
  }

  /** What the kit needs to know of the fake controller, and to do to it. */
  private record Fixture(FakeController controller) implements FakeArm {
    @Override
    public String program() {
      return """
          arm Three {
            dh standard {
              joint j1(a: 100 mm)
              joint j2(a: 100 mm)
              joint j3(a: 100 mm)
            }
          }

          device Desk(arm: Three, driver: "acme", port: "%s", timeout: 1 s)
          """
          .formatted(controller.address());
    }

    @Override
    public double position(int joint) {
      return controller.position[joint];
    }

    @Override
    public List<Double> goals(int joint) {
      return controller.pursued.stream().map(goal -> goal[joint]).toList();
    }

    @Override
    public boolean isPowered(int joint) {
      return controller.powered;
    }

    @Override
    public boolean wasContacted() {
      return controller.contacted;
    }

    @Override
    public void suffer(Mishap mishap) throws IOException {
      switch (mishap) {
        case FAULT -> controller.overloaded = true;
        case SILENCE -> controller.silent = true;
        case JAM -> controller.jammed = true;
        case UNPLUGGED -> controller.unplug();
      }
    }

    @Override
    public void close() throws IOException {
      controller.unplug();
    }
  }
}
