package dev.armature.scene;

import dev.armature.collision.CollisionModel;
import dev.armature.collision.Shape;
import dev.armature.collision.Solid;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.model.CompiledArm;
import dev.armature.model.Geometry;
import dev.armature.model.ModelCheck.Problem;
import dev.armature.model.robot.Cell;
import dev.armature.model.robot.Part;
import dev.armature.model.robot.Socket;
import dev.armature.model.robot.Tool;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An arm, its tool, its cell and the parts in it, at one moment of a task. All poses are in the
 * cell's frame, wherever the arm stands.
 *
 * <p>Immutable: each change gives a new world, which shares most of the old one. The models must be
 * free of {@link dev.armature.model.ModelCheck} problems and stay unedited while it is in use.
 */
public final class World {
  /** The radius of the ball that a part is taken for if none of its shapes can be used. */
  public static final double SPARE_RADIUS = 0.005;

  private static final Solid SPARE_PART = new Solid(new Shape.Sphere(SPARE_RADIUS), Pose.IDENTITY);

  private final Station station;
  private final List<Piece> pieces;
  private final List<Problem> partWarnings;
  private volatile @Nullable CollisionModel collisions;

  private World(Station station, List<Piece> pieces, List<Problem> partWarnings) {

    this.station = station;
    this.pieces = pieces;
    this.partWarnings = partWarnings;
  }

  /**
   * The world as a task starts.
   *
   * @param tool the one that is mounted; null means none, even if the arm has its own
   */
  public static World of(CompiledArm arm, @Nullable Tool tool, @Nullable Cell cell) {
    return of(arm, tool, cell, Stance.ORIGIN, false);
  }

  /**
   * The world of an arm that a task has placed.
   *
   * @param inCompany whether the cell has other arms, so that names must say whose link they mean
   */
  public static World of(
      CompiledArm arm, @Nullable Tool tool, @Nullable Cell cell, Stance stance, boolean inCompany) {
    var empty = new World(new Station(arm, tool, cell, stance, inCompany), List.of(), List.of());
    var reader = new ShapeReader();
    List<Piece> pieces = new ArrayList<>();
    for (Part part : cell == null ? List.<Part>of() : cell.getParts()) {
      pieces.add(piece(part, Geometry.pose(part.getPlacement()), pieces, reader));
    }
    return empty.with(pieces, reader);
  }

  public CompiledArm arm() {
    return station.arm;
  }

  /** The one that is mounted. */
  public @Nullable Tool tool() {
    return station.tool;
  }

  public @Nullable Cell cell() {
    return station.cell;
  }

  public Stance stance() {
    return station.stance;
  }

  /** The socket that the arm stands on. */
  public Optional<Socket> socket() {
    return Stance.socketAt(cell(), stance().place());
  }

  /** What a collision calls a link or the tool, given its name among {@link Names}. */
  public String label(String name) {
    return station.label(name);
  }

  /** The frames of the arm's links, from its own base to its tip, whichever end it stands on. */
  public List<Pose> linkPoses(JointVector q) {
    return station.linkPoses(q);
  }

  /** The chain from the cell's origin to the mounted tool's centre, or else to the free end. */
  public Chain chain() {
    return station.chain();
  }

  /** Checks joints and motions in this world, and is what a route is planned in. */
  public CollisionModel collisions() {
    CollisionModel known = collisions;
    if (known == null) {
      known = collisionsAmong(List.of());
      collisions = known;
    }
    return known;
  }

  /**
   * The arm's links and tool that {@link #collisions} checks against each other, in at least one
   * pair of their solids. A link that the model leaves out is in none.
   */
  public Set<BodyPair> checkedBodies() {
    return station.bodiesIn(collisions());
  }

  /** Shapes that cannot be used: at most one warning each for the arm, the cell and the parts. */
  public List<Problem> warnings() {
    return Stream.concat(station.warnings().stream(), partWarnings.stream()).toList();
  }

  /** The parts in the order of their arrival, but for those that only another arm holds. */
  public List<PartState> parts(JointVector q) {
    List<Pose> links = chain().linkPoses(q);
    return pieces.stream()
        .filter(piece -> !piece.isAway())
        .map(piece -> piece.state(links))
        .toList();
  }

  /** The part that {@link PartState#name} calls so. */
  public Optional<PartState> part(String name, JointVector q) {
    return parts(q).stream().filter(part -> part.name().equals(name)).findFirst();
  }

  /** The name of the part in the gripper. */
  public Optional<String> held() {
    return pieces.stream().filter(Piece::isHeld).map(Piece::name).findFirst();
  }

  /** With another tool, or none. A part that is held stays where it is on the flange. */
  public World withTool(@Nullable Tool other) {
    return other == tool() ? this : with(other, stance());
  }

  /** With the arm standing elsewhere, or on its other end. It must hold no part. */
  public World withStance(Stance other) {
    return with(tool(), other);
  }

  /** With the parts as they are in a later world of the same arm. */
  public World withPartsOf(World later) {
    return later.pieces == pieces ? this : with(later.pieces);
  }

  /** With one more part like the model lying at a pose; it is the last of {@link #parts}. */
  public World withPart(Part model, Pose pose) {
    var reader = new ShapeReader();
    List<Piece> more = new ArrayList<>(pieces);
    more.add(piece(model, pose, pieces, reader));
    return with(more, reader);
  }

  /** Without the part that {@link PartState#name} calls so, as when a conveyor takes it away. */
  public World withoutPart(String name) {
    return with(pieces.stream().filter(piece -> !piece.name().equals(name)).toList());
  }

  /**
   * Takes the part nearest the tool's centre, if it is within the gripper's reach.
   *
   * @param name limits the choice to the part of this name, or those made from the model of this
   *     name; null for any
   */
  public Grip grip(JointVector q, @Nullable String name) {
    return Gripping.in(this, q, name);
  }

  /** With the held part, if there is one, left where it is at these joints. */
  public World release(JointVector q) {
    if (held().isEmpty()) {
      return this;
    }
    Pose hand = chain().linkPoses(q).get(chain().segments().size());
    return with(
        pieces.stream().map(p -> p.isHeld() ? p.movedTo(0, hand.compose(p.pose())) : p).toList());
  }

  List<Piece> pieces() {
    return pieces;
  }

  Piece piece(String name) {
    return pieces.stream().filter(piece -> piece.name().equals(name)).findFirst().orElseThrow();
  }

  /** With a piece in place of the one that has its name. */
  World replacing(Piece piece) {
    return with(pieces.stream().map(p -> p.name().equals(piece.name()) ? piece : p).toList());
  }

  /** What another arm may run into: the links, the tool and the part that it holds. */
  List<Thing> bodies() {
    return Stream.concat(
            station.rig().stream(),
            pieces.stream().filter(Piece::isHeld).flatMap(piece -> piece.things().stream()))
        .toList();
  }

  boolean grips(Thing thing) {
    return station.grips(thing);
  }

  boolean minds(Thing mine, Thing other) {
    return station.minds(mine, other);
  }

  CollisionModel collisionsAmong(List<Thing> others) {
    return station.with(
        Stream.concat(pieces.stream().flatMap(piece -> piece.things().stream()), others.stream())
            .toList());
  }

  private World with(@Nullable Tool tool, Stance stance) {
    return new World(
        new Station(arm(), tool, cell(), stance, station.inCompany), pieces, partWarnings);
  }

  private World with(List<Piece> others) {
    return new World(station, others, partWarnings);
  }

  private World with(List<Piece> others, ShapeReader reader) {
    List<Problem> warnings =
        partWarnings.isEmpty()
            ? reader.warnings("a 10 mm ball stands in for such parts")
            : partWarnings;
    return new World(station, others, warnings);
  }

  private static Piece piece(Part model, Pose pose, List<Piece> others, ShapeReader reader) {
    Set<String> taken = others.stream().map(Piece::name).collect(Collectors.toSet());
    String stem = model.getName() == null ? "part" : model.getName();
    String name = stem;
    for (int number = 2; taken.contains(name); number++) {
      name = stem + " " + number;
    }
    ShapeReader.Solids read = reader.read(model);
    boolean lost = read.solids().isEmpty() && !read.complete();
    return Piece.of(name, model, lost ? List.of(SPARE_PART) : read.solids(), 0, pose);
  }
}
