package dev.armature.ui.app;

import dev.armature.base.UserFiles;
import dev.armature.ui.stop.StopKeys;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.runtime.Platform;
import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.osgi.service.datalocation.Location;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.PlatformUI;

/** {@code armature ide [WORKSPACE]}: opens the workbench, without asking anything first. */
public final class IdeApplication implements IApplication {
  private static final int BAD_INPUT = 1;

  @Override
  public Object start(IApplicationContext context) {
    Optional<String> problem =
        claimWorkspace((String[]) context.getArguments().get(IApplicationContext.APPLICATION_ARGS));
    if (problem.isPresent()) {
      System.err.println("armature: " + problem.get());
      return BAD_INPUT;
    }
    Display.setAppName("Armature");
    Display display = PlatformUI.createDisplay();
    StopKeys.install(display);
    try {
      PlatformUI.createAndRunWorkbench(display, new IdeAdvisor());
      return EXIT_OK;
    } finally {
      display.dispose();
      Platform.getInstanceLocation().release();
    }
  }

  @Override
  public void stop() {
    if (PlatformUI.isWorkbenchRunning()) {
      PlatformUI.getWorkbench().getDisplay().syncExec(() -> PlatformUI.getWorkbench().close());
    }
  }

  // Equinox takes the path of this URL as it stands, so it must not be escaped as a URI's would be.
  @SuppressWarnings("deprecation")
  private static Optional<String> claimWorkspace(String[] arguments) {
    Location location = Platform.getInstanceLocation();
    if (location.isSet()) {
      return Optional.empty();
    }
    Path folder =
        arguments.length > 0
            ? Path.of(arguments[0])
            : Path.of(System.getProperty("user.home"), "armature-workspace");
    if (Files.isRegularFile(folder)) {
      return Optional.of(folder + " is a file. Give the folder that holds your projects.");
    }
    try {
      Files.createDirectories(folder);
      return location.set(folder.toRealPath().toFile().toURL(), true)
          ? Optional.empty()
          : Optional.of(
              "The workspace "
                  + folder
                  + " is open in another window. Close that, or give another folder.");
    } catch (IOException e) {
      return Optional.of(
          "Cannot use "
              + folder
              + " as a workspace: "
              + UserFiles.reason(e)
              + ". Give another folder.");
    }
  }
}
