package dev.armature.ui.debug;

import dev.armature.debug.Front;
import dev.armature.runtime.control.Controls;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.interpret.Pause;
import dev.armature.runtime.run.Measurement;
import dev.armature.runtime.sensing.Pictures;
import dev.armature.scene.Posed;
import dev.armature.ui.device.Faults;
import dev.armature.ui.parts.Later;
import dev.armature.ui.parts.Windows;
import dev.armature.ui.plot.DeviceRun;
import dev.armature.ui.stop.Bench;
import dev.armature.ui.stop.Consent;
import dev.armature.ui.view.Stage;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.eclipse.core.runtime.ILog;
import org.eclipse.debug.core.ILaunchManager;
import org.eclipse.debug.core.model.IProcess;
import org.eclipse.debug.ui.DebugUITools;
import org.eclipse.debug.ui.IDebugUIConstants;
import org.eclipse.debug.ui.contexts.AbstractDebugContextProvider;
import org.eclipse.debug.ui.contexts.IDebugContextService;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;

/**
 * Shows one run on the stage, brings up the views that it needs, and asks before a device moves.
 */
final class WorkbenchFront implements Front {
  /** Milliseconds between two looks at the arm, however high the run's rate. */
  private static final int FRAME = 15;

  /** The last one ends up in front of those that it is stacked with. */
  private static final List<String> DEBUG_VIEWS =
      List.of(
          IDebugUIConstants.ID_DEBUG_VIEW,
          IDebugUIConstants.ID_BREAKPOINT_VIEW,
          IDebugUIConstants.ID_VARIABLE_VIEW);

  private static final String JOG_VIEW = "dev.armature.ui.jog.view";

  /** It is in the vision feature, which may not be installed. */
  private static final String CAMERA_VIEW = "dev.armature.ui.camera.view";

  /** The run that has the stage. For the UI thread. */
  private static @Nullable WorkbenchFront current;

  private record Moment(List<Posed> arms, double time) {}

  private final IWorkbench workbench = PlatformUI.getWorkbench();
  private final Display display = workbench.getDisplay();
  private final AtomicReference<@Nullable Moment> unseen = new AtomicReference<>();
  private final DeviceRun plotted = new DeviceRun(display);
  private final Pictures.Watcher firstPicture = (sensor, picture) -> pictured();
  private List<Posed> seen = List.of();
  private boolean debugging;
  private Runnable withdraw = () -> {};

  /** Null for a simulation. */
  private volatile Bench.@Nullable Claim claim;

  private BooleanSupplier stopped = () -> true;

  private WorkbenchFront() {}

  static Front open(IProcess process) {
    var front = new WorkbenchFront();
    front.later(() -> front.begin(process));
    if (front.workbench.getViewRegistry().find(CAMERA_VIEW) != null) {
      Pictures.watch(front.firstPicture);
    }
    return front;
  }

  @Override
  public void claim(String devices) throws DeviceFault {
    claim = Bench.get().claim(devices, null);
  }

  @Override
  public void started(Controls controls) {
    stopped = controls::isStopped;
    Bench.get().adopt(controls);
  }

  @Override
  public boolean confirm(String question) {
    boolean yes = Consent.ask("Move the Arm?", question, "&Move the Arm", stopped);
    if (yes) {
      Objects.requireNonNull(claim).set(Bench.State.MAY_MOVE);
    }
    return yes;
  }

  @Override
  public void measured(Measurement measurement) {
    plotted.add(measurement);
  }

  @Override
  public void faulted(String message) {
    later(() -> Faults.show(message));
  }

  @Override
  public void show(List<Posed> arms, double time) {
    if (unseen.getAndSet(new Moment(arms, time)) == null) {
      later(() -> display.timerExec(FRAME, this::catchUp));
    }
  }

  @Override
  public Optional<Consumer<Pause>> operator() {
    return Optional.of(pause -> later(() -> attend(pause)));
  }

  @Override
  public void ended() {
    Pictures.unwatch(firstPicture);
    Optional.ofNullable(claim).ifPresent(Bench.Claim::close);
    Bench.get().refresh();
    later(
        () -> {
          catchUp();
          boolean own = current == this;
          leave();
          if (own && claim != null) {
            leaveWhereItIs();
          }
        });
  }

  private void begin(IProcess process) {
    WorkbenchFront before = current;
    if (before != null) {
      before.leave();
    }
    current = this;
    DeviceRun.show(false);
    IWorkbenchWindow window = Windows.current();
    // Starts the view behind its tab, in time for the first picture.
    window.getActivePage().findView(CAMERA_VIEW);
    debugging = process.getLaunch().getLaunchMode().equals(ILaunchManager.DEBUG_MODE);
    if (debugging) {
      showDebugViews(window.getActivePage());
    } else {
      offerToToolBar(window, process);
    }
  }

  private void attend(Pause pause) {
    catchUp();
    if (current == this) {
      Stage.get().attend(pause);
      bringForward(JOG_VIEW);
      pause.watch(
          answered -> {
            if (answered.isOver()) {
              later(this::uncoverVariables);
            }
          });
    }
  }

  private void uncoverVariables() {
    if (debugging && current == this && Stage.get().pause().isEmpty()) {
      bringForward(IDebugUIConstants.ID_VARIABLE_VIEW);
    }
  }

  /** The Camera view would cover the Jog view, which a nudge needs more. */
  private void pictured() {
    Pictures.unwatch(firstPicture);
    later(
        () -> {
          if (Stage.get().pause().isEmpty()) {
            bringForward(CAMERA_VIEW);
          }
        });
  }

  /** The focus stays where the user is working. */
  private void bringForward(String view) {
    IWorkbenchPage page = Windows.current().getActivePage();
    try {
      page.bringToTop(page.showView(view, null, IWorkbenchPage.VIEW_VISIBLE));
    } catch (PartInitException e) {
      ILog.get().log(e.getStatus());
    }
  }

  /** Those that were closed are closed again at the end, since they cover other views. */
  private void showDebugViews(IWorkbenchPage page) {
    List<String> closed =
        DEBUG_VIEWS.stream().filter(view -> page.findViewReference(view) == null).toList();
    withdraw = () -> closed.forEach(view -> page.hideView(page.findViewReference(view)));
    // Values are short and expand, so the room is better spent on the list.
    for (String view : List.of("Variables", "Breakpoints")) {
      DebugUITools.getPreferenceStore()
          .setDefault(view + ".detail.orientation", "Variables.detail.orientation.hidden");
    }
    DEBUG_VIEWS.forEach(this::bringForward);
  }

  /** The tool bar's Terminate acts on the Debug view's selection, and a plain run has none. */
  private void offerToToolBar(IWorkbenchWindow window, IProcess process) {
    var provider =
        new AbstractDebugContextProvider(null) {
          @Override
          public ISelection getActiveContext() {
            return new StructuredSelection(process);
          }
        };
    IDebugContextService service = DebugUITools.getDebugContextManager().getContextService(window);
    service.addDebugContextProvider(provider);
    withdraw = () -> service.removeDebugContextProvider(provider);
  }

  private void catchUp() {
    Moment moment = unseen.getAndSet(null);
    if (moment != null && current == this) {
      seen = moment.arms();
      Stage.get().showLive(moment.arms(), moment.time());
    }
  }

  /** After a fault or a stop, a real arm is not where the timeline has it. */
  private void leaveWhereItIs() {
    Stage stage = Stage.get();
    for (Posed arm : seen) {
      int lane = stage.armNames().indexOf(arm.world().arm().arm().getName());
      if (lane >= 0 && stage.arms().get(lane).joints().size() == arm.joints().size()) {
        stage.pose(lane, arm.joints());
      }
    }
  }

  private void leave() {
    if (current == this) {
      current = null;
      withdraw.run();
      Stage.get().endLive();
    }
  }

  /** A workbench that is closing still counts, since the user may cancel that. */
  private void later(Runnable work) {
    Later.on(
        display,
        () -> {
          if (workbench.getWorkbenchWindowCount() > 0
              && Windows.current().getActivePage() != null) {
            work.run();
          }
        });
  }
}
