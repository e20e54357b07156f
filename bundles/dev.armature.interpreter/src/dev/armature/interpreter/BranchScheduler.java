package dev.armature.interpreter;

import dev.armature.base.DiagnosticCode;
import dev.armature.base.DisplayFormat;
import dev.armature.base.SpellingSuggester;
import dev.armature.lang.ast.Call;
import dev.armature.lang.ast.On;
import dev.armature.lang.ast.Sync;
import dev.armature.lang.source.SourceFile;
import dev.armature.planner.MotionTimeline;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;

/**
 * Runs the branches of a {@code parallel} block in the order of the task's time. A branch runs
 * until its arm is busy or it waits at a {@code sync}; when none can go on, time passes. Branches
 * that can go on at the same moment do so in the order of the text.
 */
final class BranchScheduler {
  /** One {@code on} block, and the arm that it is for. */
  record BranchDefinition(int armIndex, On block, Runnable work) {}

  private static final class RunningBranch {
    final int armIndex;
    final String arm;
    final Coroutine coroutine;

    /** The names of the syncs in its text, and in the sequences that it calls. */
    final Set<String> syncs;

    @Nullable CallFrame waitsAt;

    RunningBranch(BranchDefinition definition, String arm, Set<String> syncs) {
      this.arm = arm;
      this.syncs = syncs;
      armIndex = definition.armIndex;
      coroutine = new Coroutine("Branch of " + arm, definition.work);
    }

    String awaited() {
      CallFrame frame = waitsAt;
      return frame == null ? "" : ((Sync) frame.node()).getName();
    }
  }

  private final MotionTimeline<CallFrame> timeline;
  private final TaskState state;
  private final Map<On, Set<String>> syncs = new HashMap<>();
  private final List<RunningBranch> branches = new ArrayList<>();

  BranchScheduler(TaskState state) {
    this.state = state;
    timeline = state.timeline;
  }

  boolean areRunning() {
    return !branches.isEmpty();
  }

  /** The arms of the other branches that have not ended and do not wait at a sync. */
  List<String> othersAtWork() {
    return branches.stream()
        .filter(b -> b.armIndex != state.armIndex() && !b.coroutine.isDone() && b.waitsAt == null)
        .map(b -> b.arm)
        .toList();
  }

  /**
   * Returns when every branch has ended. Each arm must be at rest, and in one definition at most.
   */
  void run(List<BranchDefinition> definitions) {
    int before = state.armIndex();
    for (BranchDefinition definition : definitions) {
      String arm = timeline.cellWorld().worlds().get(definition.armIndex).arm().arm().getName();
      branches.add(
          new RunningBranch(
              definition, arm, syncs.computeIfAbsent(definition.block, BranchScheduler::syncsIn)));
    }
    timeline.setYield(() -> running().coroutine.pause());
    try {
      while (!branches.stream().allMatch(branch -> branch.coroutine.isDone())) {
        proceed();
      }
    } finally {
      branches.forEach(branch -> branch.coroutine.close());
      branches.clear();
      timeline.setYield(null);
      state.selectArm(before);
    }
  }

  /** Returns when every branch that has a sync of this name has come to one. */
  void meet(CallFrame frame, Sync sync) {
    state.motionQueue().flush(frame);
    String name = sync.getName();
    List<RunningBranch> participants = participantsIn(name);
    if (participants.size() < 2) {
      List<String> others =
          branches.stream()
              .flatMap(b -> b.syncs.stream())
              .filter(other -> !other.equals(name))
              .toList();
      String advice = "Add 'sync " + name + "' to the branch that this one is to wait for.";
      throw SourceFile.error(
          sync,
          DiagnosticCode.LONE_SYNC,
          areRunning()
              ? "No other branch has 'sync "
                  + name
                  + "'. "
                  + SpellingSuggester.closest(name, others)
                      .map(meant -> "Did you mean '" + meant + "'?")
                      .orElse(advice)
              : "'sync' makes the branches of 'parallel' wait for each other, and this is in none."
                  + " Remove it.");
    }
    RunningBranch own = running();
    own.waitsAt = frame;
    if (participants.stream().allMatch(branch -> branch.awaited().equals(name))) {
      participants.forEach(branch -> branch.waitsAt = null);
    }
    own.coroutine.pause();
  }

  private void proceed() {
    for (RunningBranch branch : branches) {
      if (!branch.coroutine.isDone()
          && branch.waitsAt == null
          && !timeline.isBusy(branch.armIndex)) {
        state.selectArm(branch.armIndex);
        branch.coroutine.resume();
        return;
      }
    }
    if (timeline.isIdle()) {
      throw deadlock();
    }
    timeline.advance();
  }

  /** An earlier error may have cut a branch's loop short, and is then the one to mend. */
  private TaskAbortedException deadlock() {
    RunningBranch stuck =
        branches.stream().filter(branch -> branch.waitsAt != null).findFirst().orElseThrow();
    String name = stuck.awaited();
    List<String> reasons =
        participantsIn(name).stream()
            .filter(branch -> !branch.awaited().equals(name))
            .map(BranchScheduler::describePosition)
            .toList();
    if (state.reporter.errors() == 0) {
      state.selectArm(stuck.armIndex);
      state.reporter.report(
          Objects.requireNonNull(stuck.waitsAt),
          DiagnosticCode.DEADLOCK,
          stuck.arm
              + " would wait at 'sync "
              + name
              + "' for ever: "
              + DisplayFormat.andList(reasons)
              + ". Let the branches pass their syncs in the same order, and equally often.");
    }
    return new TaskAbortedException();
  }

  private static String describePosition(RunningBranch branch) {
    CallFrame frame = branch.waitsAt;
    return frame == null
        ? "the branch of " + branch.arm + " has ended"
        : branch.arm
            + " waits at 'sync "
            + branch.awaited()
            + "' in line "
            + frame.location().line();
  }

  private List<RunningBranch> participantsIn(String name) {
    return branches.stream().filter(branch -> branch.syncs.contains(name)).toList();
  }

  private RunningBranch running() {
    return branches.stream()
        .filter(branch -> branch.armIndex == state.armIndex())
        .findFirst()
        .orElseThrow();
  }

  private static Set<String> syncsIn(On block) {
    Set<String> names = new TreeSet<>();
    Set<EObject> seen = new HashSet<>();
    Deque<EObject> pending = new ArrayDeque<>(List.of(block));
    while (!pending.isEmpty()) {
      for (EObject node : EcoreUtil2.eAllContentsAsList(pending.pop())) {
        if (node instanceof Sync sync) {
          names.add(sync.getName());
        } else if (node instanceof Call call && seen.add(call.getSequence().getTarget())) {
          pending.push(call.getSequence().getTarget());
        }
      }
    }
    return names;
  }
}
