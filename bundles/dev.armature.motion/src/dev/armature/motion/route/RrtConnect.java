package dev.armature.motion.route;

import dev.armature.kinematics.JointVector;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/**
 * RRT-Connect (Kuffner and LaValle, 2000): a tree from the start and one from the goals take turns
 * to step towards a random point, and after each step the other runs straight for the new node.
 *
 * <p>The random points begin close to the ends, and more and more of them spread to the whole
 * ranges, so that a small obstacle gets a small detour.
 */
final class RrtConnect {
  private static final double FIRST_SPREAD = 0.05;
  private static final double SPREAD_PER_TRY = 0.003;

  /** Steps are of random length, down to this fraction of the way, to suit wide and tight spots. */
  private static final double SHORTEST_STEP = 0.02;

  /** How often a run that is blocked is tried again at half its length. */
  private static final int HALVINGS = 3;

  private record TreeNode(JointVector q, double[] seconds, @Nullable TreeNode parent) {}

  private final ConfigurationSpace space;
  private final ValidityChecker validity;
  private final Random random;

  RrtConnect(ConfigurationSpace space, ValidityChecker validity, Random random) {
    this.space = space;
    this.validity = validity;
    this.random = random;
  }

  /** The corners of a free way from the start to one of the goals, with both its ends. */
  Optional<List<JointVector>> search(JointVector start, List<JointVector> goals, int tries) {
    List<TreeNode> outward = new ArrayList<>(List.of(node(start, null)));
    List<TreeNode> inward = new ArrayList<>(goals.stream().map(goal -> node(goal, null)).toList());
    for (int i = 0; i < tries; i++) {
      // The smaller tree is the one that is hemmed in, so it gets three turns out of four.
      boolean fromStart = outward.size() <= inward.size() == (i % 4 != 3);
      List<JointVector> ends = List.of(start, goals.get(random.nextInt(goals.size())));
      double widest = Math.min(1, FIRST_SPREAD + SPREAD_PER_TRY * i);
      JointVector aim = space.sample(random, ends, upTo(widest, FIRST_SPREAD));
      TreeNode stepped = step(fromStart ? outward : inward, aim);
      if (stepped != null) {
        TreeNode met = run(fromStart ? inward : outward, stepped.q);
        if (met != null) {
          return Optional.of(fromStart ? join(stepped, met) : join(met, stepped));
        }
      }
    }
    return Optional.empty();
  }

  private @Nullable TreeNode step(List<TreeNode> tree, JointVector aim) {
    TreeNode from = nearest(tree, aim);
    double fraction = upTo(1, SHORTEST_STEP);
    // Moving only some joints follows a floor, a slot or a guide, where any other step is blocked.
    return grow(
        tree,
        from,
        random.nextBoolean()
            ? ConfigurationSpace.between(from.q, aim, fraction)
            : ConfigurationSpace.partly(from.q, aim, fraction, random));
  }

  /** The node from which the aim can be reached; if there is none, the tree grows part way. */
  private @Nullable TreeNode run(List<TreeNode> tree, JointVector aim) {
    TreeNode from = nearest(tree, aim);
    if (validity.isFree(from.q, aim)) {
      return from;
    }
    for (int i = 1; i <= HALVINGS; i++) {
      if (grow(tree, from, ConfigurationSpace.between(from.q, aim, Math.pow(0.5, i))) != null) {
        break;
      }
    }
    return null;
  }

  private @Nullable TreeNode grow(List<TreeNode> tree, TreeNode from, JointVector to) {
    if (to.equals(from.q) || !validity.isOpen(to) || !validity.isFree(from.q, to)) {
      return null;
    }
    TreeNode node = node(to, from);
    tree.add(node);
    return node;
  }

  /** The most in one case out of three; otherwise any scale down to the least is as likely. */
  private double upTo(double most, double least) {
    return most * StrictMath.pow(least / most, Math.max(0, random.nextDouble(-0.5, 1)));
  }

  private TreeNode node(JointVector q, @Nullable TreeNode parent) {
    return new TreeNode(q, space.inSeconds(q), parent);
  }

  /** By Pythagoras: going by the slowest joint alone would pick the same few nodes every time. */
  private TreeNode nearest(List<TreeNode> tree, JointVector q) {
    double[] seconds = space.inSeconds(q);
    TreeNode best = tree.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (TreeNode node : tree) {
      double distance = 0;
      for (int j = 0; j < seconds.length; j++) {
        distance += (node.seconds[j] - seconds[j]) * (node.seconds[j] - seconds[j]);
      }
      if (distance < least) {
        least = distance;
        best = node;
      }
    }
    return best;
  }

  private static List<JointVector> join(TreeNode outward, TreeNode inward) {
    List<JointVector> way = new ArrayList<>();
    for (TreeNode node = outward; node != null; node = node.parent) {
      way.add(node.q);
    }
    Collections.reverse(way);
    for (TreeNode node = inward; node != null; node = node.parent) {
      way.add(node.q);
    }
    return way;
  }
}
