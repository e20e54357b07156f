package dev.armature.driver.ros;

import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.armature.kit.Check;
import dev.armature.kit.DriverKit;
import dev.armature.kit.FakeArm;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Both drivers pass the kit that strangers' drivers get, with a position controller. */
class ConformanceTest {
  /** Python is slow to start, so a plant serves until a failure is injected. */
  private final Map<RosTestFixture.TransportKind, RosTestFixture> fixtures =
      new ConcurrentHashMap<>();

  /** The checks mostly wait, so the two drivers take theirs side by side. */
  @TestFactory
  List<DynamicTest> conform() throws Exception {
    List<DynamicTest> tests = new ArrayList<>();
    begin(RosTestFixture.TransportKind.NODE, "driver: \"ros1\"", tests);
    begin(RosTestFixture.TransportKind.BRIDGE_2, "driver: \"rosbridge\", ros: 2", tests);
    return tests;
  }

  private void begin(RosTestFixture.TransportKind kind, String driver, List<DynamicTest> tests)
      throws Exception {
    ExecutorService thread = Executors.newSingleThreadExecutor();
    for (Check check : DriverKit.checks(() -> new Plant(kind, driver))) {
      var result = CompletableFuture.runAsync(check::run, thread);
      tests.add(dynamicTest(kind + ": " + check, result::join));
    }
    thread.shutdown();
  }

  @AfterEach
  void discard() {
    fixtures.values().forEach(RosTestFixture::close);
  }

  /** A controller has no switch for torque: it counts as on from its first command. */
  private final class Plant implements FakeArm {
    private final RosTestFixture.TransportKind kind;
    private final PythonPeer peer;
    private final String program;
    private final double[] start;
    private final int earlier;
    private final int mark;
    private boolean faulted;

    Plant(RosTestFixture.TransportKind kind, String driver) throws IOException {
      this.kind = kind;
      RosTestFixture fixture =
          fixtures.containsKey(kind) ? fixtures.get(kind) : new RosTestFixture(kind, "position");
      fixtures.put(kind, fixture);
      peer = fixture.plant;
      start = peer.control("where");
      earlier = peer.commands().size();
      mark = peer.lineCount();
      var text = new StringBuilder("arm A {\n dh standard {\n");
      fixture.servos.keySet().forEach(joint -> text.append("joint " + joint + "(a: 100 mm)\n"));
      text.append("}\n}\ndevice D(arm: A, " + driver + ", port: \"" + peer.address() + "\"")
          .append(
              ", topic: \""
                  + fixture.topic("arm")
                  + "\", states: \""
                  + fixture.namespace
                  + "/joint_states\"")
          .append(", connect_timeout: 15 s, timeout: 1 s) {\n");
      fixture.servos.forEach((joint, given) -> text.append("servo " + joint + "(" + given + ")\n"));
      program = text + "}\n";
    }

    @Override
    public String program() {
      return program;
    }

    @Override
    public double position(int joint) {
      return start[joint];
    }

    @Override
    public List<Double> goals(int joint) {
      return peer.commands().stream().skip(earlier).map(command -> command[joint]).toList();
    }

    @Override
    public boolean isPowered(int joint) {
      return !goals(joint).isEmpty();
    }

    @Override
    public boolean wasContacted() {
      return peer.lineCount() > mark;
    }

    @Override
    public void suffer(Mishap mishap) {
      faulted = true;
      switch (mishap) {
        case FAULT -> peer.control("garble 1");
        case SILENCE -> peer.control("silence");
        case JAM -> peer.control("block 0");
        case UNPLUGGED -> peer.kill();
      }
    }

    @Override
    public Duration patience() {
      return Duration.ofSeconds(6);
    }

    @Override
    public void close() {
      if (faulted) {
        fixtures.remove(kind).close();
      }
    }
  }
}
