package dev.armature.debug;

import dev.armature.runtime.run.RunOptions;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;

/**
 * What a launch configuration says. Users store and share these, so the keys never change, and a
 * key that is missing has a default.
 *
 * @param file a path in the workspace, such as /Examples/bells.arm, or else one on disk
 * @param task empty for the file's only task
 * @param trace empty for none; a relative path starts at the file's folder
 */
public record TaskLaunch(String file, String task, int rate, String trace) {
  public static final String TYPE = "dev.armature.debug.task";

  private static final String FILE = "dev.armature.file";
  private static final String TASK = "dev.armature.task";
  private static final String RATE = "dev.armature.rate";
  private static final String TRACE = "dev.armature.trace";

  /** A plain simulation of a task. */
  public static TaskLaunch of(String file, String task) {
    return new TaskLaunch(file, task, (int) RunOptions.DEFAULT_RATE, "");
  }

  public static TaskLaunch read(ILaunchConfiguration configuration) throws CoreException {
    return new TaskLaunch(
        configuration.getAttribute(FILE, ""),
        configuration.getAttribute(TASK, ""),
        configuration.getAttribute(RATE, (int) RunOptions.DEFAULT_RATE),
        configuration.getAttribute(TRACE, ""));
  }

  public void write(ILaunchConfigurationWorkingCopy configuration) {
    configuration.setAttribute(FILE, file);
    configuration.setAttribute(TASK, task);
    configuration.setAttribute(RATE, rate);
    configuration.setAttribute(TRACE, trace);
    configuration.setMappedResources(resource().map(found -> new IResource[] {found}).orElse(null));
  }

  /** The file, if it is in the workspace. */
  public Optional<IFile> resource() {
    IResource member =
        ResourcesPlugin.getWorkspace().getRoot().findMember(IPath.fromPortableString(file));
    return member instanceof IFile found ? Optional.of(found) : Optional.empty();
  }

  /** The file on disk. */
  public Path path() {
    return resource().map(IFile::getLocation).map(IPath::toPath).orElseGet(() -> Path.of(file));
  }

  public RunOptions options() {
    return new RunOptions(rate, trace.isBlank() ? null : path().resolveSibling(trace), null);
  }

  /** What keeps it from being launched, if anything does. */
  public Optional<String> problem() {
    if (file.isBlank()) {
      return Optional.of("Choose the .arm file that has the task.");
    }
    if (rate < RunOptions.LOWEST_RATE || rate > RunOptions.HIGHEST_RATE) {
      return Optional.of("The rate is " + rate + " Hz. Give one from 1 to 10000.");
    }
    try {
      options();
      return path().toFile().isFile()
          ? Optional.empty()
          : Optional.of("There is no file " + file + ". Choose another.");
    } catch (InvalidPathException e) {
      return Optional.of("This is not a possible path: " + e.getInput());
    }
  }
}
