package dev.armature.runtime.interpret;

import dev.armature.base.Show;
import dev.armature.collision.CollisionModel;
import dev.armature.kinematics.Pose;
import dev.armature.lang.Analysis;
import dev.armature.lang.ast.Expression;
import dev.armature.lang.ast.Task;
import dev.armature.lang.eval.Evaluator;
import dev.armature.lang.eval.Given;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Statements;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Cell;
import dev.armature.model.robot.Tool;
import dev.armature.runtime.device.ServoRanges;
import dev.armature.scene.Crew;
import dev.armature.scene.Stance;
import dev.armature.scene.World;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads a task's arguments: its arms, each with its tool and at its place in the cell. */
final class Lineup {
  private Lineup() {}

  /**
   * The arms as a task starts.
   *
   * @throws dev.armature.base.InputException if the arguments do not fit each other
   */
  static Crew of(Analysis analysis, Task task) {
    Given given =
        new Evaluator(analysis.declarations(), null)
            .given(Statements.TASK, task, task.getArguments());
    List<Arm> arms =
        given.items("arm").stream().map(value -> (Arm) ((Value.Thing) value).object()).toList();
    if (arms.isEmpty()) {
      throw given.error("arm", "bad-value", "This list has no arm. Name at least one.");
    }
    if (arms.size() > 1 && !given.has("at")) {
      throw given.error(
          "arm",
          "missing-argument",
          "Several arms cannot all stand at the cell's origin. Place them with at: [pose, pose].");
    }
    Cell cell = given.thing("cell", Cell.class).orElse(null);
    List<World> worlds = new ArrayList<>();
    for (Arm arm : arms) {
      Tool tool =
          own(given, "tool", worlds.size())
              .map(value -> (Tool) ((Value.Thing) value).object())
              .orElse(arm.getTool());
      Pose place =
          own(given, "at", worlds.size())
              .map(value -> ((Value.PoseValue) value).pose())
              .orElse(Pose.IDENTITY);
      World world =
          World.of(
              ServoRanges.compile(analysis, arm),
              tool,
              cell,
              new Stance(place, false),
              arms.size() > 1);
      worlds.forEach(earlier -> requireDistinct(given, earlier, world));
      worlds.add(world);
    }
    return new Crew(worlds);
  }

  /** Requires one value for each arm. */
  static void requireEach(List<Value> values, int arms, String label, Expression source) {
    if (values.size() != arms) {
      throw SourceFile.error(
          source,
          "arm-count",
          "The task has "
              + Show.count(arms, "arm")
              + ", but '"
              + label
              + "' has "
              + Show.count(values.size(), "value")
              + ". Give a list with one for each arm, in their order.");
    }
  }

  /** An arm's own item of an argument. One tool will do for all. */
  private static Optional<Value> own(Given given, String label, int arm) {
    if (!given.has(label) || given.get(label) instanceof Value.Thing) {
      return given.find(label);
    }
    requireEach(given.items(label), given.items("arm").size(), label, given.source(label));
    return Optional.of(given.items(label).get(arm));
  }

  private static void requireDistinct(Given given, World earlier, World world) {
    String name = earlier.arm().arm().getName();
    if (name.equals(world.arm().arm().getName())) {
      throw given.error(
          "arm",
          "duplicate-arm",
          "'"
              + name
              + "' is listed twice. For a second arm of its make, declare: arm Other(from: "
              + name
              + ")");
    }
    if (earlier.stance().place().position().distanceTo(world.stance().place().position())
        < CollisionModel.TOUCH) {
      throw given.error(
          "at",
          "place-occupied",
          name
              + " and "
              + world.arm().arm().getName()
              + " stand in the same place. Give each its own.");
    }
  }
}
