package dev.armature.ui.debug;

import dev.armature.debug.WorkbenchRunListener;
import dev.armature.interpreter.NudgeSession;
import dev.armature.interpreter.run.PeriodMeasurement;
import dev.armature.runtime.control.RunControls;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.sensing.PictureBroadcaster;
import dev.armature.scene.ArmState;
import dev.armature.ui.common.UiThread;
import dev.armature.ui.common.WorkbenchWindows;
import dev.armature.ui.device.FaultDialog;
import dev.armature.ui.plot.DeviceRun;
import dev.armature.ui.stop.ConfirmationDialog;
import dev.armature.ui.stop.DeviceArbiter;
import dev.armature.ui.stop.DeviceArbiter.ActivityState;
import dev.armature.ui.stop.DeviceArbiter.DeviceClaim;
import dev.armature.ui.view.SceneViewModel;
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
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.IWorkbenchWindow;
import org.eclipse.ui.PartInitException;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;

/**
 * Shows one run in the 3D view, brings up the views that it needs, and asks before a device moves.
 */
final class RunPresenter implements WorkbenchRunListener {
  /** Milliseconds between two updates of the view, however high the run's rate. */
  private static final int FRAME_MILLIS = 15;

  /** The last one ends up in front of those that it is stacked with. */
  private static final List<String> DEBUG_VIEWS =
      List.of(
          IDebugUIConstants.ID_DEBUG_VIEW,
          IDebugUIConstants.ID_BREAKPOINT_VIEW,
          IDebugUIConstants.ID_VARIABLE_VIEW);

  private static final String JOG_VIEW = "dev.armature.ui.jog.view";

  /** It is in the vision feature, which may not be installed. */
  private static final String CAMERA_VIEW = "dev.armature.ui.camera.view";

  /** The run that the 3D view shows. For the UI thread. */
  private static @Nullable RunPresenter current;

  private record RunSnapshot(List<ArmState> arms, double time) {}

  private final IWorkbench workbench = PlatformUI.getWorkbench();
  private final AtomicReference<@Nullable RunSnapshot> pendingSnapshot = new AtomicReference<>();
  private final DeviceRun deviceRun = new DeviceRun();
  private final PictureBroadcaster.PictureListener pictureListener =
      (sensor, picture) -> firstPictureArrived();
  private List<ArmState> shownArms = List.of();
  private boolean debugging;
  private Runnable cleanup = () -> {};

  /** Null for a simulation. */
  private volatile @Nullable DeviceClaim claim;

  private BooleanSupplier stopped = () -> true;

  private RunPresenter() {}

  static WorkbenchRunListener open(IProcess process) {
    var presenter = new RunPresenter();
    presenter.onUiThread(() -> presenter.begin(process));
    if (presenter.workbench.getViewRegistry().find(CAMERA_VIEW) != null) {
      PictureBroadcaster.addListener(presenter.pictureListener);
    }
    return presenter;
  }

  @Override
  public void claim(String devices) throws DeviceFault {
    claim = DeviceArbiter.get().claim(devices, null);
  }

  @Override
  public void started(RunControls controls) {
    stopped = controls::isStopped;
    DeviceArbiter.get().applySpeedOverride(controls);
  }

  @Override
  public boolean confirm(String question) {
    boolean yes = ConfirmationDialog.ask("Move the Arm?", question, "&Move the Arm", stopped);
    if (yes) {
      Objects.requireNonNull(claim).set(ActivityState.MAY_MOVE);
    }
    return yes;
  }

  @Override
  public void measured(PeriodMeasurement measurement) {
    deviceRun.add(measurement);
  }

  @Override
  public void faulted(String message) {
    onUiThread(() -> FaultDialog.show(message));
  }

  @Override
  public void show(List<ArmState> arms, double time) {
    if (pendingSnapshot.getAndSet(new RunSnapshot(arms, time)) == null) {
      onUiThread(() -> workbench.getDisplay().timerExec(FRAME_MILLIS, this::showPendingSnapshot));
    }
  }

  @Override
  public Optional<Consumer<NudgeSession>> operator() {
    return Optional.of(nudge -> onUiThread(() -> showNudge(nudge)));
  }

  @Override
  public void ended() {
    PictureBroadcaster.removeListener(pictureListener);
    Optional.ofNullable(claim).ifPresent(DeviceClaim::close);
    DeviceArbiter.get().refresh();
    onUiThread(
        () -> {
          showPendingSnapshot();
          boolean wasCurrent = current == this;
          stopPresenting();
          if (wasCurrent && claim != null) {
            keepMeasuredPosture();
          }
        });
  }

  private void begin(IProcess process) {
    if (current != null) {
      current.stopPresenting();
    }
    current = this;
    DeviceRun.show(false);
    IWorkbenchWindow window = WorkbenchWindows.current();
    // Starts the view behind its tab, in time for the first picture.
    window.getActivePage().findView(CAMERA_VIEW);
    debugging = process.getLaunch().getLaunchMode().equals(ILaunchManager.DEBUG_MODE);
    if (debugging) {
      showDebugViews(window.getActivePage());
    } else {
      addDebugContext(window, process);
    }
  }

  private void showNudge(NudgeSession nudge) {
    showPendingSnapshot();
    if (current == this) {
      SceneViewModel.get().beginNudge(nudge);
      bringForward(JOG_VIEW);
      nudge.addListener(
          updated -> {
            if (updated.isOver()) {
              onUiThread(this::showVariablesAgain);
            }
          });
    }
  }

  private void showVariablesAgain() {
    if (debugging && current == this && SceneViewModel.get().nudge().isEmpty()) {
      bringForward(IDebugUIConstants.ID_VARIABLE_VIEW);
    }
  }

  /** The Camera view would cover the Jog view, which a nudge needs more. */
  private void firstPictureArrived() {
    PictureBroadcaster.removeListener(pictureListener);
    onUiThread(
        () -> {
          if (SceneViewModel.get().nudge().isEmpty()) {
            bringForward(CAMERA_VIEW);
          }
        });
  }

  /** The focus stays where the user is working. */
  private void bringForward(String view) {
    IWorkbenchPage page = WorkbenchWindows.current().getActivePage();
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
    cleanup = () -> closed.forEach(view -> page.hideView(page.findViewReference(view)));
    // Values are short and expand, so the room is better spent on the list.
    for (String view : List.of("Variables", "Breakpoints")) {
      DebugUITools.getPreferenceStore()
          .setDefault(view + ".detail.orientation", "Variables.detail.orientation.hidden");
    }
    DEBUG_VIEWS.forEach(this::bringForward);
  }

  /** The tool bar's Terminate acts on the Debug view's selection, and a plain run has none. */
  private void addDebugContext(IWorkbenchWindow window, IProcess process) {
    var provider =
        new AbstractDebugContextProvider(null) {
          @Override
          public ISelection getActiveContext() {
            return new StructuredSelection(process);
          }
        };
    IDebugContextService service = DebugUITools.getDebugContextManager().getContextService(window);
    service.addDebugContextProvider(provider);
    cleanup = () -> service.removeDebugContextProvider(provider);
  }

  private void showPendingSnapshot() {
    RunSnapshot snapshot = pendingSnapshot.getAndSet(null);
    if (snapshot != null && current == this) {
      shownArms = snapshot.arms();
      SceneViewModel.get().showLive(snapshot.arms(), snapshot.time());
    }
  }

  /** After a fault or a stop, a real arm is not where the timeline has it. */
  private void keepMeasuredPosture() {
    SceneViewModel viewModel = SceneViewModel.get();
    for (ArmState arm : shownArms) {
      int armIndex = viewModel.armNames().indexOf(arm.world().arm().arm().getName());
      if (armIndex >= 0 && viewModel.arms().get(armIndex).joints().size() == arm.joints().size()) {
        viewModel.jogTo(armIndex, arm.joints());
      }
    }
  }

  private void stopPresenting() {
    if (current == this) {
      current = null;
      cleanup.run();
      SceneViewModel.get().endLive();
    }
  }

  /** A workbench that is closing still counts, since the user may cancel that. */
  private void onUiThread(Runnable work) {
    UiThread.asyncExec(
        () -> {
          if (workbench.getWorkbenchWindowCount() > 0
              && WorkbenchWindows.current().getActivePage() != null) {
            work.run();
          }
        });
  }
}
