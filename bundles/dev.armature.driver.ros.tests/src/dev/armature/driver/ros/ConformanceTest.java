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
  /** Python is slow to start, so a plant serves until something befalls it. */
  private final Map<Rig.Way, Rig> rigs = new ConcurrentHashMap<>();

  /** The checks mostly wait, so the two drivers take theirs side by side. */
  @TestFactory
  List<DynamicTest> conform() throws Exception {
    List<DynamicTest> tests = new ArrayList<>();
    begin(Rig.Way.NODE, "driver: \"ros1\"", tests);
    begin(Rig.Way.BRIDGE_2, "driver: \"rosbridge\", ros: 2", tests);
    return tests;
  }

  private void begin(Rig.Way way, String driver, List<DynamicTest> tests) throws Exception {
    ExecutorService thread = Executors.newSingleThreadExecutor();
    for (Check check : DriverKit.checks(() -> new Plant(way, driver))) {
      var result = CompletableFuture.runAsync(check::run, thread);
      tests.add(dynamicTest(way + ": " + check, result::join));
    }
    thread.shutdown();
  }

  @AfterEach
  void discard() {
    rigs.values().forEach(Rig::close);
  }

  /** A controller has no switch for torque: it counts as on from its first command. */
  private final class Plant implements FakeArm {
    private final Rig.Way way;
    private final Peer peer;
    private final String program;
    private final double[] start;
    private final int earlier;
    private final int mark;
    private boolean spoilt;

    Plant(Rig.Way way, String driver) throws IOException {
      this.way = way;
      Rig rig = rigs.containsKey(way) ? rigs.get(way) : new Rig(way, "position");
      rigs.put(way, rig);
      peer = rig.plant;
      start = peer.order("where");
      earlier = peer.commands().size();
      mark = peer.mark();
      var text = new StringBuilder("arm A {\n dh standard {\n");
      rig.servos.keySet().forEach(joint -> text.append("joint " + joint + "(a: 100 mm)\n"));
      text.append("}\n}\ndevice D(arm: A, " + driver + ", port: \"" + peer.address() + "\"")
          .append(
              ", topic: \"" + rig.topic("arm") + "\", states: \"" + rig.space + "/joint_states\"")
          .append(", connect_timeout: 15 s, timeout: 1 s) {\n");
      rig.servos.forEach((joint, given) -> text.append("servo " + joint + "(" + given + ")\n"));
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
      return peer.mark() > mark;
    }

    @Override
    public void suffer(Mishap mishap) {
      spoilt = true;
      switch (mishap) {
        case FAULT -> peer.order("garble 1");
        case SILENCE -> peer.order("silence");
        case JAM -> peer.order("block 0");
        case UNPLUGGED -> peer.kill();
      }
    }

    @Override
    public Duration patience() {
      return Duration.ofSeconds(6);
    }

    @Override
    public void close() {
      if (spoilt) {
        rigs.remove(way).close();
      }
    }
  }
}
