package dev.armature.scene;

import dev.armature.collision.Collider;
import dev.armature.collision.Collision;
import dev.armature.collision.CollisionModel;
import dev.armature.collision.Encounter;
import dev.armature.collision.Solid;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.model.robot.Part;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The arms of one cell, each in its own {@link World}, and the parts that they share. Immutable.
 *
 * <p>Every world lists every part, in one order. A part that lies in the cell does so in all of
 * them; one that is held is away in the worlds of the arms that do not hold it. Lists of joints
 * have an item for each arm.
 */
public final class Crew {
  private final List<World> worlds;
  private final Map<List<Integer>, Encounter> encounters = new ConcurrentHashMap<>();

  /** Takes worlds that were made for one cell, or that come from one crew. */
  public Crew(List<World> worlds) {
    this.worlds = List.copyOf(worlds);
  }

  public List<World> worlds() {
    return worlds;
  }

  /** With one arm's tool or stance changed. */
  public Crew with(int arm, World world) {
    return changed((index, before) -> index == arm ? world : before);
  }

  /** Checks one arm, and what it holds, against a later one. */
  public Encounter between(int first, int second) {
    return encounters.computeIfAbsent(
        List.of(first, second), key -> meet(worlds.get(first), worlds.get(second)));
  }

  /** A collision of any arm with itself, the cell or another arm. */
  public static Optional<Collision> check(List<Posed> arms) {
    Optional<Collision> found = Optional.empty();
    for (int i = 0; i < arms.size() && found.isEmpty(); i++) {
      Posed arm = arms.get(i);
      found = arm.world().collisions().check(arm.joints());
      for (Posed other : arms.subList(0, i)) {
        found =
            found.or(() -> meet(other.world(), arm.world()).check(other.joints(), arm.joints()));
      }
    }
    return found;
  }

  /** What one arm has to find its way in: its own world, and the other arms as obstacles. */
  public CollisionModel around(int arm, List<JointVector> joints) {
    World own = worlds.get(arm);
    List<Thing> others = new ArrayList<>();
    for (int index = 0; index < worlds.size(); index++) {
      World other = worlds.get(index);
      for (Thing thing : index == arm ? List.<Thing>of() : other.bodies()) {
        Solid solid = thing.collider().at(other.chain(), joints.get(index));
        Thing.Role role = other.grips(thing) ? Thing.Role.JAWS : thing.role();
        others.add(
            new Thing(
                new Collider(thing.collider().name(), 0, solid),
                role,
                thing.aliases(),
                thing.guessed()));
      }
    }
    return others.isEmpty() ? own.collisions() : own.collisionsAmong(others);
  }

  /** Every part, in the order of its arrival. */
  public List<PartState> parts(List<JointVector> joints) {
    return IntStream.range(0, worlds.get(0).pieces().size())
        .mapToObj(part -> state(part, joints))
        .toList();
  }

  /** Like {@link World#grip}, but the part may be one that another arm holds. */
  public Grip grip(int arm, List<JointVector> joints, @Nullable String name) {
    World seen = worlds.get(arm);
    for (int part = 0; part < seen.pieces().size(); part++) {
      Piece piece = seen.pieces().get(part);
      seen = piece.isAway() ? seen.replacing(piece.movedTo(0, state(part, joints).pose())) : seen;
    }
    return seen.grip(joints.get(arm), name);
  }

  /** After a grip that took a part. An arm that held the part before still does. */
  public Crew holding(int arm, Grip.Holding grip) {
    Piece taken = grip.world().piece(grip.part());
    return changed(
        (index, world) -> {
          if (index == arm) {
            return world.replacing(taken);
          }
          return world.piece(grip.part()).isHeld() ? world : world.replacing(taken.away());
        });
  }

  /** With an arm's part left to the others that hold it, or else lying where it is. */
  public Crew release(int arm, JointVector joints) {
    String name = worlds.get(arm).held().orElse(null);
    if (name == null) {
      return this;
    }
    Piece left = worlds.get(arm).release(joints).piece(name);
    return worlds.stream().filter(world -> world.piece(name).isHeld()).count() > 1
        ? with(arm, worlds.get(arm).replacing(left.away()))
        : changed((index, world) -> world.replacing(left));
  }

  public Crew withPart(Part model, Pose pose) {
    return changed((index, world) -> world.withPart(model, pose));
  }

  public Crew withoutPart(String name) {
    return changed((index, world) -> world.withoutPart(name));
  }

  private PartState state(int part, List<JointVector> joints) {
    int arm = 0;
    while (worlds.get(arm).pieces().get(part).isAway()) {
      arm++;
    }
    World world = worlds.get(arm);
    return world.pieces().get(part).state(world.chain().linkPoses(joints.get(arm)));
  }

  private Crew changed(BiFunction<Integer, World, World> change) {
    return new Crew(
        IntStream.range(0, worlds.size())
            .mapToObj(arm -> change.apply(arm, worlds.get(arm)))
            .toList());
  }

  private static Encounter meet(World first, World second) {
    List<Thing> own = first.bodies();
    List<Thing> theirs = second.bodies();
    return Encounter.of(
        first.chain(),
        own.stream().map(Thing::collider).toList(),
        second.chain(),
        theirs.stream().map(Thing::collider).toList(),
        (a, b) ->
            first.minds(own.get(a), theirs.get(b)) && second.minds(theirs.get(b), own.get(a)));
  }
}
