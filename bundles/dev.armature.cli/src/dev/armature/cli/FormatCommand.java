package dev.armature.cli;

import dev.armature.base.AtomicFile;
import dev.armature.base.Diagnostic;
import dev.armature.base.InputException;
import dev.armature.base.UserFiles;
import dev.armature.lang.SourceParser;
import dev.armature.lang.load.ImportLoader;
import dev.armature.lang.syntax.ProgramFormatter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "format",
    description = {
      "Lay .arm files out in the standard way.",
      "Files are rewritten in place, with their comments, encoding and line ends. One with a syntax"
          + " error is left alone."
    })
final class FormatCommand extends Subcommand {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "The .arm files.")
  List<Path> files = List.of();

  @Option(
      names = "--check",
      description = "Change nothing; list the files that would change, and fail if any would.")
  boolean check;

  @Option(names = "--stdout", description = "Change nothing; print the formatted text.")
  boolean print;

  @Override
  public Integer call() {
    boolean succeeded = true;
    for (Path file : files) {
      try {
        succeeded &= format(file);
      } catch (InputException e) {
        printDiagnostics(List.of(e.diagnostic()));
        succeeded = false;
      }
    }
    return exitCode(succeeded);
  }

  private boolean format(Path file) {
    UserFiles.DecodedText text = UserFiles.readText(file, ImportLoader.MAX_MEGABYTES);
    List<Diagnostic> errors = new ArrayList<>();
    SourceParser.parse(file.toAbsolutePath().normalize(), text.content(), errors::add);
    if (!errors.isEmpty()) {
      printDiagnostics(errors);
      return false;
    }
    String formatted = ProgramFormatter.format(text.content());
    boolean differs = !formatted.equals(text.content());
    if (print) {
      out().print(formatted);
    } else if (differs && check) {
      println(file);
    } else if (differs) {
      AtomicFile.write(file, text.encode(formatted));
    }
    return !(differs && check);
  }
}
