package dev.armature.motion;

import dev.armature.base.Show;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.ik.InverseKinematics;
import dev.armature.kinematics.ik.Target;
import dev.armature.motion.Trace.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;

/** Finds the joint path of a line, an arc or a glide, or says why there is none. */
final class ToolCourse {
  /** Above this {@link Resolver#gain}, the arm is near a singularity. */
  private static final double HIGH_GAIN = 50;

  private final Motion motion;
  private final Chain chain;
  private final double[] start;
  private final ToolPath tool;
  private final Set<Integer> locked;
  private final String noun;
  private final List<Finding> warnings = new ArrayList<>();

  ToolCourse(Motion motion, double[] start) {
    this.motion = motion;
    this.start = start;
    chain = motion.chain();
    Pose here = chain.forward(JointVector.of(start));
    if (motion instanceof Motion.Line line) {
      noun = "line";
      requireFinite(line.target().pose().isFinite());
      tool = ToolPath.line(here, line.target());
      locked = line.locked();
    } else if (motion instanceof Motion.Arc arc) {
      noun = "arc";
      requireFinite(arc.target().pose().isFinite() && arc.via().isFinite());
      tool = ToolPath.arc(here, arc.via(), arc.target());
      locked = arc.locked();
    } else {
      noun = "glide";
      tool = ToolPath.glide(here, (Motion.Glide) motion);
      locked = ((Motion.Glide) motion).locked();
    }
    requireFinite(tool.span(chain.length()) < 1e15);
    if (locked.stream().anyMatch(j -> j < 0 || j >= chain.size())) {
      throw new IllegalArgumentException("no such joints to lock: " + locked);
    }
  }

  private void requireFinite(boolean finite) {
    if (!finite) {
      throw Requests.bad(
          "This " + noun + " holds a value that is huge or no number. Check how it is worked out.");
    }
  }

  /** The warnings that {@link #path} raised. */
  List<Finding> warnings() {
    return warnings;
  }

  Spline path() {
    if (tool.span(chain.length()) <= Course.NOTHING) {
      return Spline.constant(start);
    }
    Trace trace = follow(tool, locked);
    if (trace.outcome() == Outcome.ORIENTATION) {
      trace = withoutOrientation(trace);
    }
    if (motion instanceof Motion.Glide glide && needsDamping(trace, glide)) {
      trace = damped(trace);
    }
    if (trace.outcome() != Outcome.DONE) {
      throw explain(trace);
    }
    if (trace.gain() > HIGH_GAIN) {
      warn(
          "near-singularity",
          "The arm is near a singularity "
              + tool.place(trace.at())
              + " this "
              + noun
              + ": its joints turn up to "
              + Show.digits(trace.gain(), 2)
              + " times as far as the tool, which may have to slow down. Keep farther from it.");
    }
    return Objects.requireNonNull(trace.path());
  }

  /** An arm with joints to spare tries again without each joint that would leave its range. */
  private Trace follow(ToolPath path, Set<Integer> held) {
    Trace trace = run(path, held, false);
    if (trace.outcome() == Outcome.OUT_OF_RANGE
        && chain.size() - held.size() > path.kind().constraints()) {
      Set<Integer> more = new TreeSet<>(held);
      if (more.add(trace.joint())) {
        Trace other = follow(path, more);
        return other.outcome() == Outcome.DONE ? other : trace;
      }
    }
    return trace;
  }

  /** Traces with the chain that the locks leave, and puts the locked joints back in. */
  private Trace run(ToolPath path, Set<Integer> held, boolean damped) {
    Chain free = chain;
    int[] index = new int[chain.size() - held.size()];
    double[] from = new double[index.length];
    for (int j = chain.size() - 1, k = index.length; j >= 0; j--) {
      if (held.contains(j)) {
        free = free.locking(j, start[j]);
      } else {
        index[--k] = j;
        from[k] = start[j];
      }
    }
    Trace trace =
        damped ? DampedGlide.trace(free, path, from) : new Tracer(free, path, from).trace();
    Spline found = trace.path();
    return new Trace(
        trace.outcome(),
        found == null || held.isEmpty() ? found : found.among(index, start),
        trace.at(),
        trace.gain(),
        trace.joint() < 0 ? -1 : index[trace.joint()]);
  }

  /**
   * An arm with few joints may still do what matters: arrive as asked, or glide without turning.
   */
  private Trace withoutOrientation(Trace failed) {
    boolean glides = motion instanceof Motion.Glide;
    if (glides && tool.turn().norm() > 0) {
      return failed;
    }
    Trace trace = follow(tool.positionOnly(), locked);
    int joints = chain.size() - locked.size();
    if (trace.outcome() != Outcome.DONE) {
      return glides || joints <= Target.Kind.POSITION.constraints() ? trace : failed;
    }
    if (!glides && tool.at(1).angleTo(endOf(trace)) > InverseKinematics.LOOSE_ANGLE) {
      return failed;
    }
    if (joints > Target.Kind.POSITION.constraints()) {
      warn(
          "orientation-not-held",
          "With "
              + Show.count(joints, "joint")
              + " the arm cannot control the tool's orientation along this "
              + noun
              + ", so it keeps only to the positions. Move in a direction that the arm allows.");
    }
    return trace;
  }

  private boolean needsDamping(Trace trace, Motion.Glide glide) {
    if (tool.span(chain.length()) > DampedGlide.LONGEST) {
      return false;
    }
    if (trace.outcome() != Outcome.DONE) {
      return trace.outcome() != Outcome.OUT_OF_RANGE;
    }
    Spline path = Objects.requireNonNull(trace.path());
    for (int j = 0; j < chain.size() && trace.gain() > HIGH_GAIN; j++) {
      double speed = path.steepest(j) * path.length() / glide.duration();
      if (speed > chain.joints().get(j).limits().speed()) {
        return true;
      }
    }
    return false;
  }

  private Trace damped(Trace exact) {
    boolean few = chain.size() - locked.size() <= Target.Kind.POSITION.constraints();
    ToolPath path = few && tool.turn().norm() == 0 ? tool.positionOnly() : tool;
    Trace trace = run(path, locked, true);
    if (trace.outcome() == Outcome.DONE) {
      Pose end = endOf(trace);
      String cause =
          switch (exact.outcome()) {
            case OUT_OF_REACH -> "the edge of the workspace ";
            case ORIENTATION -> "a direction that the arm has no joint for ";
            default -> "a singularity ";
          };
      warn(
          "glide-damped",
          "This glide meets "
              + cause
              + tool.place(exact.at())
              + " its way, and is damped: the tool ends "
              + Show.length(path.at(1).distanceTo(end))
              + " and "
              + Show.angle(path.at(1).angleTo(end))
              + " from where it should. Shorten it, or start elsewhere.");
    }
    return trace;
  }

  private Pose endOf(Trace trace) {
    Spline path = Objects.requireNonNull(trace.path());
    return chain.forward(JointVector.of(path.at(path.length())));
  }

  private void warn(String code, String message) {
    warnings.add(new Finding(code, message));
  }

  private Refusal explain(Trace trace) {
    String where = tool.place(trace.at()) + " this " + noun;
    String detour = " Go round that place, or use a move, which need not keep to a path.";
    return switch (trace.outcome()) {
      case OUT_OF_RANGE -> new Refusal("out-of-range", rangeEnd(trace) + where + "." + detour);
      case OUT_OF_REACH ->
          new Refusal(
              "leaves-workspace",
              "The tool leaves the workspace "
                  + where
                  + ". Keep the whole of it within reach, or use a move.");
      case ORIENTATION ->
          new Refusal(
              "unreachable-orientation",
              "With "
                  + Show.count(chain.size() - locked.size(), "free joint")
                  + " the arm cannot hold the tool's orientation from "
                  + where
                  + ". Give a point as the target, or use a move.");
      case SINGULAR ->
          new Refusal(
              "crosses-singularity",
              "The arm meets a singularity "
                  + where
                  + ", where joints would have to jump."
                  + detour);
      case FLIPS ->
          new Refusal(
              "flips-branch",
              "The arm crosses a singularity "
                  + where
                  + ", and would flip to another configuration."
                  + detour);
      case TOO_LONG, DONE ->
          new Refusal(
              "motion-too-long",
              "This "
                  + noun
                  + " needs more than "
                  + Trace.MOST_SEGMENTS
                  + " steps to follow. Split it into shorter ones.");
    };
  }

  private String rangeEnd(Trace trace) {
    Spline path = Objects.requireNonNull(trace.path());
    Ranges.Excursion excursion = Objects.requireNonNull(Ranges.first(chain, path));
    Joint joint = excursion.joint();
    String end = joint.kind().show(joint.range().clamp(excursion.value()));
    return "Joint " + joint.name() + " passes " + end + ", the end of its range, ";
  }
}
