package dev.armature.cli;

import dev.armature.formats.urdf.Urdf;
import dev.armature.lang.source.FileKind;
import dev.armature.model.ModelFiles;
import dev.armature.model.robot.RobotModel;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description = {
      "Write an arm as URDF, or a whole model as XMI.",
      "The output's ending says which. XMI holds every arm, tool, cell and device."
    },
    footer = "%nExample: armature export examples/arms/anno.arm -o anno.urdf")
final class ExportCommand extends Subcommand {
  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "F.urdf|F.xmi",
      description = "The file to write.")
  Path output;

  @Mixin ModelOptions model = new ModelOptions();

  @Override
  public Integer call() {
    FileKind kind =
        FileKind.of(output)
            .filter(k -> k != FileKind.PROGRAM)
            .orElseThrow(() -> wrongUsage("the output's name must end in .urdf or .xmi"));
    requireOtherFile(output, model.file);
    RobotModel source = model.model(this, true);
    if (kind == FileKind.XMI) {
      ModelFiles.save(source, output);
    } else {
      Urdf.write(model.arm(source), output);
    }
    return Armature.SUCCESS;
  }
}
