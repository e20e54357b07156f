package dev.armature.debug;

import dev.armature.base.Diagnostic;
import dev.armature.lang.Analysis;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.run.RunListener;
import dev.armature.runtime.run.RunResult;
import dev.armature.runtime.run.Runner;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.PlatformObject;
import org.eclipse.core.runtime.Status;
import org.eclipse.debug.core.DebugEvent;
import org.eclipse.debug.core.DebugException;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.model.IProcess;
import org.eclipse.debug.core.model.IStreamMonitor;
import org.eclipse.debug.core.model.IStreamsProxy;
import org.jspecify.annotations.Nullable;

/**
 * A running task as Eclipse sees it: a process with two streams and the command line's exit codes.
 */
final class TaskProcess extends PlatformObject implements IProcess, IStreamsProxy, RunListener {
  private static final int RUNNING = -1;

  private final ILaunch launch;
  private final TaskLaunch settings;
  private final TextStream out = new TextStream();
  private final TextStream err = new TextStream();
  private final Map<String, String> attributes =
      new ConcurrentHashMap<>(Map.of(ATTR_PROCESS_TYPE, "armature"));
  private volatile boolean cancelled;
  private volatile int exitValue = RUNNING;

  TaskProcess(ILaunch launch, TaskLaunch settings) {
    this.launch = launch;
    this.settings = settings;
  }

  void start() {
    launch.addProcess(this);
    fire(DebugEvent.CREATE);
    var thread = new Thread(this::runToEnd, "Armature task");
    thread.setDaemon(true);
    thread.start();
  }

  private void runToEnd() {
    int exit = 1;
    try {
      String task = settings.task().isEmpty() ? null : settings.task();
      Optional<RunResult> result =
          Runner.run(Analysis.of(settings.path()), task, settings.options(), this);
      result.ifPresent(ended -> ended.summary().forEach(out::println));
      exit = result.isPresent() ? 0 : 1;
      showTrace();
    } catch (DeviceFault fault) {
      err.println(fault.getMessage());
      exit = 3;
    } catch (RuntimeException | CoreException e) {
      err.println("This is a bug in Armature, not in your task; please report it: " + e);
      ILog.get().error("A task failed unexpectedly", e);
    } finally {
      exitValue = exit;
      fire(DebugEvent.TERMINATE);
    }
  }

  private void showTrace() throws CoreException {
    Optional<IFile> file = settings.resource();
    if (file.isPresent() && !settings.trace().isBlank()) {
      file.get().getProject().refreshLocal(IResource.DEPTH_INFINITE, null);
    }
  }

  private void fire(int kind) {
    DebugPlugin plugin = DebugPlugin.getDefault();
    if (plugin != null) {
      plugin.fireDebugEventSet(new DebugEvent[] {new DebugEvent(this, kind)});
    }
  }

  @Override
  public void print(String line) {
    out.println(line);
  }

  @Override
  public void report(Diagnostic diagnostic) {
    err.println(diagnostic.format(settings.path().toAbsolutePath().getParent()));
  }

  @Override
  public boolean isCancelled() {
    return cancelled;
  }

  @Override
  public String getLabel() {
    return "simulation";
  }

  @Override
  public ILaunch getLaunch() {
    return launch;
  }

  @Override
  public IStreamsProxy getStreamsProxy() {
    return this;
  }

  @Override
  public IStreamMonitor getOutputStreamMonitor() {
    return out;
  }

  @Override
  public IStreamMonitor getErrorStreamMonitor() {
    return err;
  }

  @Override
  public void write(String input) {
    // A task reads nothing from the console.
  }

  @Override
  public void setAttribute(String key, @Nullable String value) {
    attributes.compute(key, (k, old) -> value);
  }

  @Override
  public @Nullable String getAttribute(String key) {
    return attributes.get(key);
  }

  @Override
  public int getExitValue() throws DebugException {
    if (!isTerminated()) {
      throw new DebugException(Status.error("The task is still running."));
    }
    return exitValue;
  }

  @Override
  public boolean canTerminate() {
    return !isTerminated();
  }

  @Override
  public boolean isTerminated() {
    return exitValue != RUNNING;
  }

  @Override
  public void terminate() {
    cancelled = true;
  }

  @Override
  public <T> @Nullable T getAdapter(Class<T> adapter) {
    if (adapter == ILaunch.class) {
      return adapter.cast(launch);
    }
    return adapter == ILaunchConfiguration.class
        ? adapter.cast(launch.getLaunchConfiguration())
        : super.getAdapter(adapter);
  }
}
