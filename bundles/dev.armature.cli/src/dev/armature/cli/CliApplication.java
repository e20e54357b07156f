package dev.armature.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;

/** Runs one command inside Equinox, where the plug-ins are. */
public final class CliApplication implements IApplication {
  @Override
  public Object start(IApplicationContext context) {
    String[] arguments =
        (String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS);
    return Armature.execute(
        writer(FileDescriptor.out, false), writer(FileDescriptor.err, true), arguments);
  }

  @Override
  public void stop() {
    // A command ends by itself, or with the process.
  }

  private static PrintWriter writer(FileDescriptor stream, boolean eachLine) {
    return new PrintWriter(new FileOutputStream(stream), eachLine, StandardCharsets.UTF_8);
  }
}
