package dev.armature.compatibility;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.armature.debug.TaskLaunchSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IProjectDescription;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IPath;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunchConfiguration;
import org.eclipse.debug.core.ILaunchConfigurationWorkingCopy;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.core.model.IProcess;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** The release's launch configurations open whole, and launch. */
class StoredLaunchesTest {
  private static final Path FOLDER = Path.of("launches").toAbsolutePath();
  private static final IWorkspace WORKSPACE = ResourcesPlugin.getWorkspace();
  private static final IProject PROJECT = WORKSPACE.getRoot().getProject("Launches");

  @BeforeAll
  static void openProject() throws CoreException {
    IProjectDescription description = WORKSPACE.newProjectDescription(PROJECT.getName());
    description.setLocation(IPath.fromPath(FOLDER));
    PROJECT.create(description, null);
    PROJECT.open(null);
  }

  @TestFactory
  Stream<DynamicTest> opensWhole() throws IOException {
    return ResultFile.tests(
        "launches.txt",
        frozen -> {
          ILaunchConfiguration stored = open(frozen.subject());
          TaskLaunchSettings launch = TaskLaunchSettings.read(stored);
          ILaunchConfigurationWorkingCopy saved = stored.getType().newInstance(null, "saved");
          launch.write(saved);
          Map<String, Object> lost = new HashMap<>(stored.getAttributes());
          lost.entrySet().removeAll(saved.getAttributes().entrySet());
          assertEquals(Map.of(), lost, "Opening and saving loses or changes these");
          return describe(launch);
        });
  }

  @Test
  void simulatesItsTaskAtItsRateAndWritesItsTrace() throws Exception {
    IProcess process =
        open("simulation.launch").launch(ILaunchManager.RUN_MODE, null).getProcesses()[0];
    while (!process.isTerminated()) {
      Thread.sleep(20);
    }
    assertEquals(0, process.getExitValue());
    List<String> rows = Files.readAllLines(FOLDER.resolve("trace.csv"));
    assertEquals(1.0 / 20, Double.parseDouble(rows.get(2).split(",")[0]), 1e-9);
    assertEquals(0.5, Double.parseDouble(rows.get(rows.size() - 1).split(",")[1]), 0.001);
  }

  private static ILaunchConfiguration open(String name) {
    return DebugPlugin.getDefault()
        .getLaunchManager()
        .getLaunchConfiguration(PROJECT.getFile(name));
  }

  private static Map<String, String> describe(TaskLaunchSettings launch) {
    Map<String, String> results = new LinkedHashMap<>();
    results.put("file", launch.file());
    results.put("task", launch.task());
    results.put("on device", "" + launch.target().onDevice());
    results.put("device", launch.target().device());
    results.put("port", launch.target().port());
    results.put("real time", "" + launch.target().realTime());
    results.put("rate", "" + launch.target().rate());
    results.put("speed", "" + launch.target().speed());
    results.put("trace", launch.trace());
    results.put("sources", "" + new TreeMap<>(launch.sources()));
    results.put("problem", launch.problem().orElse(""));
    results.replaceAll((key, value) -> value.isEmpty() ? ResultComparison.NONE : value);
    return results;
  }
}
