package dev.armature.ui.stop;

import dev.armature.runtime.control.RunControls;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.ui.common.UiThread;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Widget;
import org.jspecify.annotations.Nullable;

/**
 * Grants the hardware to one client at a time, and holds the speed override for all that runs.
 * Jogging and calibrating release the device when another client asks for it, and a task does not.
 * For any thread.
 */
public final class DeviceArbiter {
  private static final DeviceArbiter INSTANCE = new DeviceArbiter();

  /** What a real arm can do now. */
  public enum ActivityState {
    NOT_CONNECTED,
    CONNECTED,
    MAY_MOVE
  }

  /** The right to open a device, until it is closed. */
  public final class DeviceClaim implements AutoCloseable {
    private final String device;
    private final @Nullable Runnable requestRelease;
    private volatile ActivityState state = ActivityState.NOT_CONNECTED;

    private DeviceClaim(String device, @Nullable Runnable requestRelease) {
      this.device = device;
      this.requestRelease = requestRelease;
    }

    public void set(ActivityState next) {
      state = next;
      refresh();
    }

    @Override
    public void close() {
      synchronized (DeviceArbiter.this) {
        if (holder == this) {
          holder = null;
          DeviceArbiter.this.notifyAll();
        }
      }
      refresh();
    }
  }

  private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
  private volatile @Nullable DeviceClaim holder;
  private volatile int chosenSpeed = 100;

  private DeviceArbiter() {}

  public static DeviceArbiter get() {
    return INSTANCE;
  }

  /**
   * Waits until the hardware is free, so it is not for the UI thread.
   *
   * @param requestRelease asks the new holder to release the device, and returns at once; null if
   *     it will not
   * @throws DeviceFault if the present holder will not
   */
  public synchronized DeviceClaim claim(String device, @Nullable Runnable requestRelease)
      throws DeviceFault {
    for (DeviceClaim other = holder; other != null; other = holder) {
      if (other.requestRelease == null) {
        throw new DeviceFault("A task is running on " + other.device + ". Terminate it first.");
      }
      other.requestRelease.run();
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new DeviceFault(other.device + " is still in use. Disconnect it first.", e);
      }
    }
    var claim = new DeviceClaim(device, requestRelease);
    holder = claim;
    return claim;
  }

  public ActivityState state() {
    DeviceClaim now = holder;
    return now == null ? ActivityState.NOT_CONNECTED : now.state;
  }

  /** The state in words, with the device's name. */
  public String describe() {
    DeviceClaim now = holder;
    if (now == null || now.state == ActivityState.NOT_CONNECTED) {
      return "Not connected";
    }
    return now.device + (now.state == ActivityState.MAY_MOVE ? ": may move" : ": connected");
  }

  /** In per cent: that of the fastest thing that runs, or else the most that the next will get. */
  public int speed() {
    return RunControls.inUse().stream()
        .mapToInt(controls -> (int) Math.round(100 * controls.speed()))
        .max()
        .orElse(chosenSpeed);
  }

  /** Applies at once to all that runs. */
  public synchronized void setSpeed(int percent) {
    chosenSpeed = percent;
    RunControls.inUse().forEach(controls -> controls.setSpeed(percent / 100.0));
    refresh();
  }

  /** Something begins to run. It goes no faster than the user has chosen here. */
  public synchronized void applySpeedOverride(RunControls controls) {
    controls.setSpeed(Math.min(controls.speed(), chosenSpeed / 100.0));
    refresh();
  }

  /** Tells the listeners to look again, as when something has ceased to run. */
  public void refresh() {
    listeners.forEach(Runnable::run);
  }

  /** Runs something on the UI thread after each change, for as long as a widget lives. */
  void addListener(Widget widget, Runnable update) {

    Runnable listener = () -> UiThread.asyncExec(widget, update);
    listeners.add(listener);
    widget.addListener(SWT.Dispose, event -> listeners.remove(listener));
    update.run();
  }
}
