package dev.armature.cli;

import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.base.Location;
import dev.armature.base.Show;
import dev.armature.formats.export.MoveItPackage;
import dev.armature.formats.urdf.Urdf;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Joint;
import dev.armature.model.CompiledArm;
import dev.armature.model.ModelFiles;
import dev.armature.model.robot.Arm;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description = {
      "Write a task as C or a ROS trajectory, an arm as URDF or for MoveIt, or a model as XMI.",
      "The output's ending says which, unless --format does:",
      "  c           .h, .c          a table and its player, for a microcontroller",
      "  trajectory  .yaml           a trajectory_msgs/JointTrajectory message",
      "  urdf        .urdf           an arm",
      "  moveit      _moveit_config  a folder with URDF, SRDF, limits and ros2_control",
      "  xmi         .xmi            every arm, tool, cell and device"
    },
    footer = {
      "%nExamples: armature export examples/bells.arm -o bells.h --rate 25",
      "          armature export examples/arms/anno.arm -o anno_moveit_config"
    })
final class ExportCommand extends Subcommand {
  enum Format {
    C("\\.(h|hpp|c|cpp)"),
    TRAJECTORY("\\.ya?ml"),
    URDF("\\.(urdf|xacro)"),
    MOVEIT("moveit_config"),
    XMI("\\.xmi");

    private final String ending;

    Format(String ending) {
      this.ending = ending;
    }

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUTPUT",
      description = "The file or folder to write.")
  Path output;

  @Option(names = "--format", paramLabel = "FORMAT", description = "${COMPLETION-CANDIDATES}.")
  @Nullable Format format;

  @Mixin TaskExport task = new TaskExport();

  @Mixin ModelOptions model = new ModelOptions();

  @Override
  public Integer call() {
    Format chosen = format == null ? byEnding() : format;
    requireOtherFile(output, model.file);
    if (chosen == Format.C || chosen == Format.TRAJECTORY) {
      boolean written = task.write(this, model, chosen == Format.C, output);
      return written ? Armature.SUCCESS : Armature.BAD_INPUT;
    }
    if (task.isGiven()) {
      throw wrongUsage(
          "--task, --rate, --max-time and --ros1 are for C and trajectories, not for " + chosen);
    }
    var source = model.model(this, true);
    switch (chosen) {
      case XMI -> ModelFiles.save(source, output);
      case MOVEIT -> moveIt(model.arm(source));
      default -> Urdf.write(model.arm(source), output);
    }
    return Armature.SUCCESS;
  }

  private Format byEnding() {
    String name = String.valueOf(output.getFileName()).toLowerCase(Locale.ROOT);
    return Arrays.stream(Format.values())
        .filter(known -> name.matches("(?s).*" + known.ending))
        .findFirst()
        .orElseThrow(
            () ->
                wrongUsage(
                    "the output's name must end in .h, .c, .yaml, _moveit_config, .urdf or .xmi,"
                        + " or else give --format"));
  }

  private void moveIt(Arm arm) {
    Chain chain = CompiledArm.of(arm).chain();
    if (chain.segments().size() > SelfCollisions.MOST_JOINTS) {
      throw new InputException(
          "too-complex",
          ("The arm has " + chain.segments().size() + " joints, and the limit for MoveIt is ")
              + (SelfCollisions.MOST_JOINTS + ". Export it as URDF, and use the Setup Assistant."),
          Location.of(model.file));
    }
    SelfCollisions collisions = SelfCollisions.of(arm);
    String name = MoveItPackage.write(collisions.arm(), collisions.unchecked(), output);
    List<String> unlimited =
        chain.joints().stream()
            .filter(
                joint -> Double.isInfinite(joint.limits().speed() + joint.limits().acceleration()))
            .map(Joint::name)
            .toList();
    if (!unlimited.isEmpty()) {
      String message =
          ("MoveIt cannot time a plan without speed and acceleration limits for "
                  + Show.all(unlimited))
              + ". Give them in the arm, or in config/joint_limits.yaml.";
      warn(List.of(Diagnostic.warning("missing-limit", message, Location.of(model.file))));
    }
    out()
        .println(
            output + ": build it with colcon, then: ros2 launch " + name + " moveit.launch.py");
  }
}
