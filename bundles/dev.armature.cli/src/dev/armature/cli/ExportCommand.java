package dev.armature.cli;

import dev.armature.base.Location;
import dev.armature.export.ExportResult;
import dev.armature.export.MoveItExport;
import dev.armature.formats.urdf.Urdf;
import dev.armature.model.ModelFiles;
import dev.armature.model.robot.Arm;
import java.nio.file.Path;
import java.util.Arrays;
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
  enum ExportFormat {
    C("\\.(h|hpp|c|cpp)"),
    TRAJECTORY("\\.ya?ml"),
    URDF("\\.(urdf|xacro)"),
    MOVEIT("moveit_config"),
    XMI("\\.xmi");

    private final String ending;

    ExportFormat(String ending) {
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
  @Nullable ExportFormat format;

  @Mixin TaskOptions task = new TaskOptions();

  @Mixin ModelOptions model = new ModelOptions();

  @Override
  public Integer call() {
    ExportFormat chosen = format == null ? byEnding() : format;
    requireOtherFile(output, model.file);
    if (chosen == ExportFormat.C || chosen == ExportFormat.TRAJECTORY) {
      boolean written = task.write(this, model, chosen == ExportFormat.C, output);
      return written ? ArmatureCommand.SUCCESS : ArmatureCommand.BAD_INPUT;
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
    return ArmatureCommand.SUCCESS;
  }

  private ExportFormat byEnding() {
    String name = String.valueOf(output.getFileName()).toLowerCase(Locale.ROOT);
    return Arrays.stream(ExportFormat.values())
        .filter(known -> name.matches("(?s).*" + known.ending))
        .findFirst()
        .orElseThrow(
            () ->
                wrongUsage(
                    "the output's name must end in .h, .c, .yaml, _moveit_config, .urdf or .xmi,"
                        + " or else give --format"));
  }

  private void moveIt(Arm arm) {
    ExportResult result = MoveItExport.write(arm, Location.of(model.file), output);
    warn(result.diagnostics());
    result.summary().forEach(out()::println);
  }
}
