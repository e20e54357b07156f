package dev.armature.kit;

import static dev.armature.kit.Check.require;

import dev.armature.kinematics.JointVector;
import dev.armature.kit.FakeArm.Mishap;
import dev.armature.runtime.device.Traits;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.Driver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Checks a {@link Driver} against a {@link FakeArm}: its lifecycle, its stop and its faults. In
 * every check, each call must return in time and throw nothing but a {@link DeviceFault}.
 */
public final class DriverKit {
  @FunctionalInterface
  private interface Rule {
    void check(Bench bench) throws DeviceFault, IOException;
  }

  private final FakeArm.Factory arms;
  private final List<Check> checks = new ArrayList<>();

  private DriverKit(FakeArm.Factory arms) {
    this.arms = arms;
  }

  /**
   * The checks of the driver that the fake's {@linkplain FakeArm#program program} names.
   *
   * @throws Exception if no fake can be made; one is, to ask for its mishaps
   */
  public static List<Check> checks(FakeArm.Factory arms) throws Exception {
    Set<Mishap> mishaps;
    try (FakeArm arm = arms.create()) {
      mishaps = arm.mishaps();
    }
    var kit = new DriverKit(arms);
    kit.add("describe opens nothing", DriverKit::describe);
    kit.add("looking moves nothing", DriverKit::look);
    kit.add("read says where the arm is", DriverKit::read);
    kit.add("the goal comes before the torque", DriverKit::enable);
    kit.add("each joint follows its setpoints", DriverKit::follow);
    kit.add("hold keeps the torque", bench -> stop(bench, "hold", Driver::hold));
    kit.add("rest keeps the torque", bench -> stop(bench, "rest", Driver::rest));
    kit.add("close leaves the arm to the next run", DriverKit::close);
    kit.add("release lets go, or is refused", DriverKit::release);
    kit.add("close needs no connection", Bench::disconnect);
    if (mishaps.contains(Mishap.JAM)) {
      kit.add("hold stops where the arm is", DriverKit::holdJammed);
    }
    if (mishaps.contains(Mishap.FAULT)) {
      kit.add("a fault becomes a DeviceFault", bench -> notice(bench, Mishap.FAULT));
    }
    if (mishaps.contains(Mishap.SILENCE)) {
      kit.add("silence becomes a DeviceFault", bench -> notice(bench, Mishap.SILENCE));
    }
    if (mishaps.contains(Mishap.UNPLUGGED)) {
      kit.add("a lost link becomes a DeviceFault", bench -> notice(bench, Mishap.UNPLUGGED));
      kit.add("close follows a failure to connect", DriverKit::connectToNothing);
    }
    return List.copyOf(kit.checks);
  }

  private void add(String name, Rule rule) {
    checks.add(
        new Check(
            name,
            () -> {
              try (FakeArm arm = arms.create();
                  var bench = new Bench(arm)) {
                rule.check(bench);
              }
            }));
  }

  private static void describe(Bench bench) {
    for (Traits.Problem problem : bench.describe().problems()) {
      throw new AssertionError("describe refuses the fake's device: " + problem.message());
    }
    bench.settle();
    require(!bench.arm.wasContacted(), "describe has contacted the arm. Leave that to connect.");
  }

  private static void look(Bench bench) throws DeviceFault {
    bench.connect();
    bench.read();
    bench.disconnect();
    bench.settle();
    for (int joint : bench.joints().toArray()) {
      require(
          !bench.arm.isPowered(joint) && bench.arm.goals(joint).isEmpty(),
          "connect, read or close has turned " + bench.name(joint) + " on. Only enable may.");
    }
  }

  private static void read(Bench bench) throws DeviceFault {
    boolean promised = bench.describe().hasFeedback();
    Optional<JointVector> found = bench.connect();
    require(
        found.isPresent() == promised,
        promised
            ? "read gives nothing. If the arm cannot tell, describe must call noFeedback."
            : "read gives a position, though describe has called noFeedback.");
    found.ifPresent(
        at ->
            require(
                bench.every(j -> bench.isNear(at.get(j), bench.start.get(j))),
                "read gives " + at + " for an arm at " + bench.start + "."));
  }

  private static void enable(Bench bench) throws DeviceFault {
    bench.enable();
    bench.settle();
    for (int joint : bench.joints().toArray()) {
      for (double goal : bench.arm.goals(joint)) {
        require(
            bench.isNear(goal, bench.start.get(joint)),
            "%s was on with the goal %s while it stood at %s, so it would leap. Send the goal first."
                .formatted(bench.name(joint), goal, bench.start.get(joint)));
      }
    }
  }

  private static void follow(Bench bench) throws DeviceFault {
    bench.enable();
    JointVector end = bench.move();
    bench.awaitStanding(
        "read does not follow the arm to " + end + ".",
        () ->
            bench
                .read()
                .map(at -> bench.every(j -> bench.isNear(at.get(j), end.get(j))))
                .orElse(true));
  }

  private static void stop(Bench bench, String name, Bench.Call stop) throws DeviceFault {
    bench.enable();
    JointVector end = bench.move();
    bench.call(name, stop);
    bench.settle();
    requirePowered(bench, name);
    double slack = bench.arm.tolerance();
    for (int joint : bench.joints().toArray()) {
      double from = bench.start.get(joint);
      double to = end.get(joint);
      for (double goal : bench.arm.goals(joint)) {
        require(
            goal >= Math.min(from, to) - slack && goal <= Math.max(from, to) + slack,
            "%s was sent to %s, off its way from %s to %s."
                .formatted(bench.name(joint), goal, from, to));
      }
    }
  }

  private static void holdJammed(Bench bench) throws DeviceFault, IOException {
    bench.enable();
    bench.arm.suffer(Mishap.JAM);
    bench.move();
    bench.call("hold", Driver::hold);
    bench.await(
        "After hold, a jammed joint still pushes toward its last setpoint. Make its position the"
            + " goal.",
        () -> bench.aimsAt(0, bench.start));
  }

  private static void close(Bench bench) throws DeviceFault {
    bench.enable();
    bench.call("rest", Driver::rest);
    bench.disconnect();
    bench.settle();
    requirePowered(bench, "close");
    bench.renew();
    bench.connect();
    bench.settle();
    requirePowered(bench, "The next run's connect");
  }

  private static void release(Bench bench) throws DeviceFault {
    bench.enable();
    bench.call("rest", Driver::rest);
    bench.disconnect();
    bench.renew();
    bench.connect();
    if (!bench.refuses("release", Driver::release)) {
      bench.await(
          "release has returned, but a motor is still on.",
          () -> bench.every(joint -> !bench.arm.isPowered(joint)));
    }
  }

  private static void notice(Bench bench, Mishap mishap) throws DeviceFault, IOException {
    bench.enable();
    bench.step(bench.start);
    bench.arm.suffer(mishap);
    Bench.faults(
        () -> {
          bench.awaitStanding("Neither write nor read has noticed " + mishap + ".", () -> false);
          return false;
        });
    bench.refuses("hold", Driver::hold);
  }

  private static void connectToNothing(Bench bench) throws DeviceFault, IOException {
    bench.arm.suffer(Mishap.UNPLUGGED);
    require(
        Bench.faults(() -> bench.connect().isPresent()),
        "connect and read have succeeded, though the arm is unplugged.");
    bench.disconnect();
  }

  private static void requirePowered(Bench bench, String call) {
    require(
        bench.every(bench.arm::isPowered), call + " has turned a motor off: the arm would fall.");
  }
}
