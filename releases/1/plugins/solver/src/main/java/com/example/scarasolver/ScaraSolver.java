package com.example.scarasolver;

import dev.armature.kinematics.Axis;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Vector3;
import dev.armature.kinematics.ik.IkQuery;
import dev.armature.kinematics.ik.Solver;
import dev.armature.kinematics.ik.Target;
import java.util.List;
import java.util.Optional;

/**
 * Solves a position for a SCARA: two joints and a slider, all along one direction. It only proposes
 * values; Armature shifts them by whole turns, checks them and takes the nearest.
 */
public final class ScaraSolver implements Solver {
  private static final double TINY = 1e-12;

  /** Reads the geometry from the axes at zero, so any notation of the arm will do. */
  @Override
  public Optional<Prepared> prepare(Chain chain, Target.Kind kind) {
    if (kind != Target.Kind.POSITION || chain.size() != 3 || !chain.isDirect()) {
      return Optional.empty();
    }
    JointVector zero = JointVector.zero(3);
    List<Axis> axes = chain.axes(zero);
    var scara = new Scara(axes.get(0), axes.get(1), axes.get(2), chain.forward(zero).position());
    return scara.isOne() ? Optional.of(scara) : Optional.empty();
  }

  /** It has no state, since several threads may ask at once. */
  private record Scara(Axis shoulder, Axis elbow, Axis lift, Vector3 tip) implements Prepared {
    boolean isOne() {
      return shoulder.turns()
          && elbow.turns()
          && !lift.turns()
          && elbow.sineTo(shoulder.direction()) < TINY
          && lift.sineTo(shoulder.direction()) < TINY
          && shoulder.distanceTo(elbow.point()) > TINY
          && elbow.distanceTo(tip) > TINY;
    }

    @Override
    public void solve(IkQuery query, Candidates candidates) {
      Vector3 target = query.target().pose().position();
      double height = target.minus(tip).dot(lift.direction());
      Vector3 upper = flat(elbow.point().minus(shoulder.point()));
      Vector3 fore = flat(tip.minus(elbow.point()));
      Vector3 way = flat(target.minus(shoulder.point()));

      // The law of cosines gives the bend. Out of reach it is clamped, and Armature drops the miss.
      double cosine =
          (way.dot(way) - upper.dot(upper) - fore.dot(fore)) / (2 * upper.norm() * fore.norm());
      double bend = Math.acos(Math.max(-1, Math.min(1, cosine)));

      // Both branches are offered, in range or not.
      for (double side : new double[] {bend, -bend}) {
        double q2 = side - angle(elbow, upper, fore);
        Vector3 bent = flat(elbow.motion(q2).apply(tip).minus(shoulder.point()));
        // On the shoulder's axis any angle will do, so the arm keeps the one that it has.
        double q1 = way.norm() < TINY ? query.near().get(0) : angle(shoulder, bent, way);
        candidates.offer(q1, q2, height);
      }
    }

    /** The part of a vector that lies across the axes. */
    private Vector3 flat(Vector3 vector) {
      return vector.minus(shoulder.direction().times(vector.dot(shoulder.direction())));
    }

    /** The turn about an axis that takes one flat vector toward another. */
    private static double angle(Axis axis, Vector3 from, Vector3 to) {
      return Math.atan2(from.cross(to).dot(axis.direction()), from.dot(to));
    }
  }
}
