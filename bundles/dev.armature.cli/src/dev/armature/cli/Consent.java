package dev.armature.cli;

import java.io.Console;
import java.io.PrintWriter;
import picocli.CommandLine.Option;

/** Asks the user before anything happens to a real arm. */
final class Consent {
  @Option(names = "--yes", description = "Go ahead without asking first.")
  boolean yes;

  /** Only a terminal is asked: what a pipe holds is not a person's answer. */
  boolean ask(String question, PrintWriter err) {
    Console terminal = System.console();
    err.flush();
    return yes
        || terminal != null
            && String.valueOf(terminal.readLine("%s [y/N] ", question))
                .strip()
                .matches("(?i)y|yes");
  }
}
