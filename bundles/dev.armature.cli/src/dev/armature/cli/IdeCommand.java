package dev.armature.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/**
 * Documents {@code ide}. The launcher starts the workbench itself, and comes here only for help.
 */
@Command(name = "ide", description = "Open the workbench.")
final class IdeCommand extends Subcommand {
  @Parameters(
      arity = "0..1",
      paramLabel = "WORKSPACE",
      description =
          "The folder that holds your projects. Default: armature-workspace in your home folder.")
  @Nullable Path workspace;

  @Override
  public Integer call() {
    throw wrongUsage("start the workbench through the armature script");
  }
}
