package dev.armature.ui.app;

import dev.armature.base.AtomicFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.Platform;

/** Makes projects, with copies of the examples in them. */
public final class ProjectCreator {
  private ProjectCreator() {}

  /** The folder of the examples that came with the product. */
  public static Path examples() {
    String folder = System.getProperty("armature.examples");
    return folder != null
        ? Path.of(folder)
        : IPath.fromOSString(Platform.getInstallLocation().getURL().getPath())
            .toPath()
            .resolve("examples");
  }

  /**
   * Makes a project in the workspace's folder and opens it. Files that are there already stay.
   *
   * @param examples the files to copy into it, as paths from {@link #examples}
   */
  public static void create(IProject project, List<Path> examples)
      throws IOException, CoreException {
    Path folder = project.getWorkspace().getRoot().getLocation().append(project.getName()).toPath();
    for (Path example : examples) {
      Path target = folder.resolve(example);
      if (!Files.exists(target)) {
        Files.createDirectories(target.getParent());
        AtomicFile.write(target, Files.readAllBytes(examples().resolve(example)));
      }
    }
    project
        .getWorkspace()
        .run(
            monitor -> {
              project.create(null);
              project.open(null);
              project.setDefaultCharset("UTF-8", null);
            },
            null);
  }
}
