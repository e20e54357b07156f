package dev.armature.cli;

import dev.armature.lang.ide.server.ArmLanguageServer;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "lsp",
    description = {
      "Serve .arm files to another editor.",
      "It speaks the Language Server Protocol on standard input and output, until the editor says"
          + " to exit."
    })
final class LspCommand extends Subcommand {
  @Option(
      names = "--stdio",
      description = "Use standard input and output, as it does anyway. Many editors add this.")
  boolean stdio;

  @Override
  public Integer call() {
    PrintStream standard = System.out;
    System.setOut(System.err); // a plug-in that prints would corrupt the protocol
    try {
      return exitCode(ArmLanguageServer.serve(System.in, new FileOutputStream(FileDescriptor.out)));
    } finally {
      System.setOut(standard);
    }
  }
}
