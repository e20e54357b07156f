package dev.armature.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.Platform;
import org.eclipse.debug.core.DebugPlugin;
import org.eclipse.debug.core.ILaunch;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.core.model.IProcess;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.debug.ui.ILaunchShortcut;
import org.eclipse.ui.console.TextConsole;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LaunchTest {
  @RegisterExtension final Ide ide = new Ide();

  @Test
  void runAsRunsTheBellRaceAndPrintsToTheConsole() throws Exception {
    IProcess process = runAs(ide.example("bells.arm"));

    assertEquals("Armature task", process.getLaunch().getLaunchConfiguration().getType().getName());
    assertEquals(0, process.getExitValue());
    Ide.await(true, () -> console(process).contains("tool at pose(x: 260 mm, y: 150 mm, z: 80 mm"));
    assertTrue(console(process).contains("rings: 71"), console(process));
  }

  @Test
  void aTaskWithAnErrorDoesNotStart() throws Exception {
    ide.example("bells.arm");
    IProcess process =
        runAs(
            ide.write(
                "far.arm",
                """
                import "arms/anno.arm"
                task Far(arm: Anno) {
                  print "started"
                  move point(x: 2 m)
                }
                """));

    assertEquals(1, process.getExitValue());
    Ide.await(true, () -> console(process).startsWith("far.arm:4:3: error: "));
    assertEquals(1, console(process).lines().count());
  }

  /** Chooses "Armature task" as the Run As menu would, and waits for the end. */
  private static IProcess runAs(IFile file) throws Exception {
    ILaunchManager manager = DebugPlugin.getDefault().getLaunchManager();
    manager.removeLaunches(manager.getLaunches());
    var shortcut =
        (ILaunchShortcut)
            Stream.of(
                    Platform.getExtensionRegistry()
                        .getConfigurationElementsFor("org.eclipse.debug.ui.launchShortcuts"))
                .filter(element -> "Armature task".equals(element.getAttribute("label")))
                .findFirst()
                .orElseThrow()
                .createExecutableExtension("class");
    shortcut.launch(Ide.open(file), ILaunchManager.RUN_MODE);
    Ide.await(
        List.of(true), () -> Stream.of(manager.getLaunches()).map(ILaunch::isTerminated).toList());
    return manager.getProcesses()[0];
  }

  private static String console(IProcess process) {
    return DebugUITools.getConsole(process) instanceof TextConsole console
        ? console.getDocument().get()
        : "";
  }
}
