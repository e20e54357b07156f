package dev.armature.interpreter;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Vector3;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A task that waits in a {@code nudge} for its operator. It is for any thread, and returns at once.
 * The task checks each request, and moves the arm or says why not.
 *
 * <pre>
 * operator                 task
 * shift(...)          -&gt;
 *                     &lt;-   "1 mm and 0 deg from where it paused."
 * turn(3, 2 rad)      -&gt;
 *                     &lt;-   "That would turn the tool by ..."
 * proceed()           -&gt;
 *                     &lt;-   over
 * </pre>
 */
public final class NudgeSession {
  /** What the operator asks for. Each starts from where the one before ends. */
  sealed interface NudgeRequest {}

  record ShiftTool(Vector3 offset, Vector3 turn, boolean inTool) implements NudgeRequest {}

  record TurnJoint(int joint, double amount) implements NudgeRequest {}

  record GoTo(JointVector joints) implements NudgeRequest {}

  record Proceed() implements NudgeRequest {}

  private final String message;
  private final Chain chain;
  private final BlockingQueue<NudgeRequest> requests = new LinkedBlockingQueue<>();
  private final List<Consumer<NudgeSession>> listeners = new CopyOnWriteArrayList<>();
  private volatile JointVector goal;
  private volatile String status = "";
  private volatile boolean refused;
  private volatile boolean over;

  NudgeSession(String message, Chain chain, JointVector joints) {
    this.message = message;
    this.chain = chain;
    goal = joints;
  }

  /** The program's words for the operator. */
  public String message() {
    return message;
  }

  public Chain chain() {
    return chain;
  }

  /** Where the requests so far take the arm. */
  public JointVector goal() {
    return goal;
  }

  /** The answer to the latest request. */
  public String status() {
    return status;
  }

  /** Whether that answer is a refusal. */
  public boolean isRefused() {
    return refused;
  }

  public boolean isOver() {
    return over;
  }

  /** It is told of each answer and of the end, on the task's thread. */
  public void addListener(Consumer<NudgeSession> listener) {
    listeners.add(listener);
  }

  /**
   * Moves the tool.
   *
   * @param turn roll, pitch and yaw about its centre
   * @param inTool whether both are along the tool's axes, and not the cell's
   */
  public void shift(Vector3 offset, Vector3 turn, boolean inTool) {
    requests.add(new ShiftTool(offset, turn, inTool));
  }

  public void turn(int joint, double amount) {
    requests.add(new TurnJoint(joint, amount));
  }

  public void goTo(JointVector joints) {
    requests.add(new GoTo(joints));
  }

  /** Lets the task go on, once the arm has done what was asked. */
  public void proceed() {
    requests.add(new Proceed());
  }

  @Nullable NudgeRequest next(long milliseconds) {
    try {
      return requests.poll(milliseconds, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new TaskAbortedException();
    }
  }

  void answer(JointVector joints, String text, boolean refusal) {
    goal = joints;
    refused = refusal;
    status = text;
    listeners.forEach(listener -> listener.accept(this));
  }

  void end() {
    over = true;
    listeners.forEach(listener -> listener.accept(this));
  }
}
