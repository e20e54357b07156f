package dev.armature.runtime.interpret;

import dev.armature.base.Show;
import dev.armature.base.Spelling;
import dev.armature.lang.ast.Call;
import dev.armature.lang.ast.On;
import dev.armature.lang.ast.Sync;
import dev.armature.lang.source.SourceFile;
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
final class Branches {
  /** One {@code on} block, and the arm that it is for. */
  record Plan(int lane, On block, Runnable work) {}

  private static final class Branch {
    final int lane;
    final String arm;
    final Strand strand;

    /** The names of the syncs in its text, and in the sequences that it calls. */
    final Set<String> syncs;

    @Nullable Site waitsAt;

    Branch(Plan plan, String arm, Set<String> syncs) {
      this.arm = arm;
      this.syncs = syncs;
      lane = plan.lane;
      strand = new Strand("Branch of " + arm, plan.work);
    }

    String awaited() {
      Site site = waitsAt;
      return site == null ? "" : ((Sync) site.node()).getName();
    }
  }

  private final Timeline timeline;
  private final Findings findings;
  private final Map<On, Set<String>> syncs = new HashMap<>();
  private final List<Branch> branches = new ArrayList<>();

  Branches(Timeline timeline, Findings findings) {
    this.timeline = timeline;
    this.findings = findings;
  }

  boolean areRunning() {
    return !branches.isEmpty();
  }

  /** The arms of the other branches that have not ended and do not wait at a sync. */
  List<String> othersAtWork() {
    return branches.stream()
        .filter(b -> b.lane != timeline.lane() && !b.strand.isDone() && b.waitsAt == null)
        .map(b -> b.arm)
        .toList();
  }

  /** Returns when every branch has ended. Each arm must be at rest, and in one plan at most. */
  void run(List<Plan> plans) {
    int before = timeline.lane();
    for (Plan plan : plans) {
      String arm = timeline.crew().worlds().get(plan.lane).arm().arm().getName();
      branches.add(new Branch(plan, arm, syncs.computeIfAbsent(plan.block, Branches::syncsIn)));
    }
    timeline.share(() -> running().strand.pause());
    try {
      while (!branches.stream().allMatch(branch -> branch.strand.isDone())) {
        proceed();
      }
    } finally {
      branches.forEach(branch -> branch.strand.close());
      branches.clear();
      timeline.share(null);
      timeline.use(before);
    }
  }

  /** Returns when every branch that has a sync of this name has come to one. */
  void meet(Site site, Sync sync) {
    String name = sync.getName();
    List<Branch> party = partyOf(name);
    if (party.size() < 2) {
      List<String> others =
          branches.stream()
              .flatMap(b -> b.syncs.stream())
              .filter(other -> !other.equals(name))
              .toList();
      String advice = "Add 'sync " + name + "' to the branch that this one is to wait for.";
      throw SourceFile.error(
          sync,
          "lone-sync",
          areRunning()
              ? "No other branch has 'sync "
                  + name
                  + "'. "
                  + Spelling.closest(name, others)
                      .map(meant -> "Did you mean '" + meant + "'?")
                      .orElse(advice)
              : "'sync' makes the branches of 'parallel' wait for each other, and this is in none."
                  + " Remove it.");
    }
    Branch own = running();
    own.waitsAt = site;
    if (party.stream().allMatch(branch -> branch.awaited().equals(name))) {
      party.forEach(branch -> branch.waitsAt = null);
    }
    own.strand.pause();
  }

  private void proceed() {
    for (Branch branch : branches) {
      if (!branch.strand.isDone() && branch.waitsAt == null && !timeline.isBusy(branch.lane)) {
        timeline.use(branch.lane);
        branch.strand.resume();
        return;
      }
    }
    if (timeline.isIdle()) {
      throw deadlock();
    }
    timeline.advance();
  }

  /** An earlier error may have cut a branch's loop short, and is then the one to mend. */
  private Halt deadlock() {
    Branch stuck =
        branches.stream().filter(branch -> branch.waitsAt != null).findFirst().orElseThrow();
    String name = stuck.awaited();
    List<String> reasons =
        partyOf(name).stream()
            .filter(branch -> !branch.awaited().equals(name))
            .map(Branches::whereabouts)
            .toList();
    if (findings.errors() == 0) {
      timeline.use(stuck.lane);
      findings.error(
          Objects.requireNonNull(stuck.waitsAt),
          "deadlock",
          stuck.arm
              + " would wait at 'sync "
              + name
              + "' for ever: "
              + Show.all(reasons)
              + ". Let the branches pass their syncs in the same order, and equally often.");
    }
    return new Halt();
  }

  private static String whereabouts(Branch branch) {
    Site site = branch.waitsAt;
    return site == null
        ? "the branch of " + branch.arm + " has ended"
        : branch.arm
            + " waits at 'sync "
            + branch.awaited()
            + "' in line "
            + site.location().line();
  }

  private List<Branch> partyOf(String name) {
    return branches.stream().filter(branch -> branch.syncs.contains(name)).toList();
  }

  private Branch running() {
    return branches.stream()
        .filter(branch -> branch.lane == timeline.lane())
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
