package dev.armature.benchmarks;

import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Range;
import dev.armature.kinematics.Segment;
import dev.armature.kinematics.Vector3;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.Map;

/** Runs the peer, kdl.cpp, on the same arms and targets, and remembers its figures. */
final class Kdl {
  private final String program;
  private final Map<String, Double> figures = new HashMap<>();

  Kdl(String program) {
    this.program = program;
  }

  /** A baseline's nanoseconds, by its name; or "solved", LMA's share of right answers. */
  double figure(String arm, String name) throws IOException, InterruptedException {
    if (!figures.containsKey(arm + name)) {
      Process peer =
          new ProcessBuilder(program, name.equals("solved") ? "LMA" : name)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      try (var out = new PrintWriter(peer.outputWriter())) {
        write(Problem.of(arm), out);
      }
      for (String line : peer.inputReader().lines().toList()) {
        String[] words = line.split(" ");
        figures.merge(arm + words[0], Double.valueOf(words[1]), Math::min);
      }
      if (peer.waitFor() != 0) {
        throw new IOException("the KDL peer failed on " + arm);
      }
    }
    return figures.get(arm + name);
  }

  private static void write(Problem problem, PrintWriter out) {
    Chain chain = problem.chain();
    out.println(chain.size() + " " + Problem.COUNT);
    for (Segment segment : chain.segments()) {
      Vector3 axis = segment.axis();
      Range range = chain.joints().get(segment.joint()).range();
      write(out, segment.origin().toArray());
      write(out, axis.x(), axis.y(), axis.z(), range.lower(), range.upper());
    }
    write(out, chain.tip().toArray());
    for (JointVector q : problem.joints()) {
      write(out, q.toArray());
      write(out, chain.forward(q).toArray());
    }
  }

  private static void write(PrintWriter out, double... values) {
    for (double value : values) {
      out.println(value);
    }
  }
}
