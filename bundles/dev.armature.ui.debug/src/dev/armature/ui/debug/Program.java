package dev.armature.ui.debug;

import dev.armature.debug.TaskLaunch;
import dev.armature.lang.Analysis;
import dev.armature.lang.ast.Task;
import dev.armature.model.robot.Device;
import dev.armature.ui.check.CheckService;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.eclipse.core.runtime.ICoreRunnable;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.widgets.Display;

/** The names that a launch of a file can choose from. */
record Program(List<String> tasks, List<String> devices) {
  /** Reads a file in the background, and hands the result over on the UI thread. */
  static void read(String file, Consumer<Program> then) {
    Display display = Display.getCurrent();
    ICoreRunnable reading =
        monitor -> {
          Program program = of(TaskLaunch.of(file, ""));
          if (!display.isDisposed()) {
            display.asyncExec(() -> then.accept(program));
          }
        };
    Job.createSystem("Reading " + file, reading).schedule();
  }

  private static Program of(TaskLaunch settings) {
    if (settings.problem().isPresent()) {
      return new Program(List.of(), List.of());
    }
    Analysis analysis = Analysis.of(settings.path(), CheckService.get()::unsaved);
    return new Program(
        analysis.tasks().stream().map(Task::getName).filter(Objects::nonNull).toList(),
        analysis.declared(Device.class).stream().map(Device::getName).toList());
  }
}
