package dev.armature.runtime.interpret;

import dev.armature.base.InputException;
import dev.armature.base.Show;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.lang.eval.Given;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Expect;
import dev.armature.model.robot.Socket;
import dev.armature.runtime.interpret.Targets.Written;
import dev.armature.scene.Grip;
import dev.armature.scene.Names;
import dev.armature.scene.Stance;
import dev.armature.scene.World;
import java.util.List;
import java.util.Optional;

/** Carries out {@code step}: takes the free end to a socket, and makes it the end that is held. */
final class Steps {
  /** How far an end is lifted unless the step says, as a part of the arm's length. */
  private static final double USUAL_LIFT = 0.05;

  private static final double LONGEST_LATCH = 3600;

  private final TaskState state;
  private final Targets targets;
  private final Latches latches;
  private final Observer observer;

  Steps(TaskState state, Targets targets, Latches latches, Observer observer) {
    this.state = state;
    this.targets = targets;
    this.latches = latches;
    this.observer = observer;
  }

  /**
   * After an error on the way, the arm is taken to have arrived, so that later steps are checked.
   */
  void step(Site site, Written target, List<Written> via, MotionSettings settings) {
    Mover mover = state.mover();
    mover.settle(site);
    Socket goal;
    try {
      goal = goal(site, target);
    } catch (InputException e) {
      state.findings.report(site, e.diagnostic());
      throw new Halt(); // there is no telling where the arm is meant to stand from here on
    }
    var seat = new Written(new Value.PoseValue(Stance.seatIn(goal)), target.source());
    List<JointVector> seated = targets.quietly(site, seat, mover.joints(), settings);
    if (seated.isEmpty()) {
      targets.all(site, seat, mover.joints(), settings); // which says why
      mover.lose();
    } else if (!mover.isLost()) {
      try {
        double lift = lift(settings);
        latches.ready(site, settings.given());
        new Stride(site, settings, state, targets, observer).take(goal, lift, target, via);
      } catch (InputException e) {
        state.findings.report(site, e.diagnostic());
        mover.lose();
      }
    }
    if (mover.isLost() && !seated.isEmpty()) {
      mover.resumeAt(seated.get(0));
    }
    state.workcell().standOn(goal);
    latches.handOver(site, state.findings.hasUpset() ? Given.NONE : settings.given());
  }

  private Socket goal(Site site, Written target) {
    World world = state.workcell().world();
    if (world.socket().isEmpty()) {
      throw SourceFile.error(
          site.node(),
          "not-on-socket",
          world.arm().arm().getName()
              + " does not stand on a socket, so it cannot walk. Declare one in the cell, and start"
              + " there with the task's 'at'.");
    }
    if (world.held().isPresent()) {
      throw SourceFile.error(
          site.node(),
          Grip.Reason.ALREADY_HOLDING.code(),
          "The end that is to latch still holds "
              + Names.part(world.held().get())
              + ". Release it first.");
    }
    Pose pose = target.value() instanceof Value.PoseValue value ? value.pose() : null;
    Socket goal = pose == null ? null : Stance.socketAt(world.cell(), pose).orElse(null);
    if (goal == null) {
      List<String> names = Stance.sockets(world.cell()).stream().map(Socket::getName).toList();
      throw SourceFile.error(
          target.source(),
          "not-a-socket",
          Expect.quote(target.source())
              + " is not a socket of the task's cell. Step to "
              + Show.either(names)
              + ".");
    }
    for (World other : state.timeline.crew().worlds()) {
      if (other.socket().equals(Optional.of(goal))) {
        throw SourceFile.error(
            target.source(),
            "place-occupied",
            other.arm().arm().getName()
                + " stands on socket '"
                + goal.getName()
                + "'. Step to a free one.");
      }
    }
    return goal;
  }

  private static double lift(MotionSettings settings) {
    Given given = settings.given();
    if (given.number("latch") < 0 || given.number("latch") > LONGEST_LATCH) {
      throw given.error(
          "latch",
          "bad-value",
          "A latch cannot take "
              + given.get("latch").show()
              + ". Give a time from 0 to "
              + Show.time(LONGEST_LATCH)
              + ".");
    }
    double lift = given.number("lift", USUAL_LIFT * settings.chain().length());
    if (lift <= 0) {
      throw given.error(
          "lift",
          "bad-value",
          "A lift of "
              + Show.length(lift)
              + " does not clear the socket. Give a distance above zero.");
    }
    return lift;
  }
}
