package dev.armature.render.scenery;

import dev.armature.collision.Collision;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Segment;
import dev.armature.kinematics.Vector3;
import dev.armature.model.Geometry;
import dev.armature.model.robot.Cell;
import dev.armature.model.robot.Frame;
import dev.armature.model.robot.Socket;
import dev.armature.render.raster.Rgb;
import dev.armature.render.raster.Scene;
import dev.armature.render.raster.Scene.Dot;
import dev.armature.render.raster.Scene.Ground;
import dev.armature.render.raster.Scene.Item;
import dev.armature.render.raster.Scene.Label;
import dev.armature.render.raster.Scene.Stroke;
import dev.armature.scene.World;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A cell with its arms at one posture each, and what is to be drawn over it. */
public final class SceneBuilder {
  private static final double PANE_OPACITY = 0.25;
  private static final double GHOST_OPACITY = 0.3;
  private static final double STRONG_GHOST_OPACITY = 0.8;

  /** The length of a frame's axes, as a share of the arm's reach. */
  private static final double AXIS = 0.085;

  private final World world;
  private final List<Actor> actors;
  private final List<Pose> links;
  private final Figure figure;
  private final Surroundings surroundings;
  private final List<Piece> parts;
  private final Map<String, Pose> sighted;
  private final double reach;
  private final Set<String> colliding = new HashSet<>();
  private final BitSet highlighted = new BitSet();
  private final List<Item> items = new ArrayList<>();
  private final List<Stroke> strokes = new ArrayList<>();
  private final List<Dot> dots = new ArrayList<>();
  private final List<Label> labels = new ArrayList<>();

  SceneBuilder(
      List<Actor> actors, Surroundings surroundings, List<Piece> parts, Map<String, Pose> sighted) {
    this.sighted = sighted;
    this.actors = actors;
    world = actors.get(0).world();
    figure = actors.get(0).figure();
    this.surroundings = surroundings;
    this.parts = parts;
    links = actors.get(0).links();
    reach = figure.reach();
  }

  /**
   * The cell's origin, each tool's frame, and with their names the cell's frames, its sockets and
   * what sensors see.
   */
  public SceneBuilder frames() {
    axes(Pose.IDENTITY, 1.5 * AXIS * reach);
    actors.forEach(arm -> axes(arm.world().chain().forward(arm.joints()), AXIS * reach));
    Cell cell = world.cell();
    for (Frame frame : cell == null ? List.<Frame>of() : cell.getFrames()) {
      Pose pose = Geometry.pose(frame.getPlacement());
      axes(pose, (frame instanceof Socket ? 0.4 : 0.7) * AXIS * reach);
      if (frame.getName() != null) {
        labels.add(new Label(pose.position(), frame.getName()));
      }
    }
    sighted.forEach(
        (sensor, pose) -> {
          axes(pose, AXIS * reach);
          labels.add(new Label(pose.position(), sensor + ".pose"));
        });
    return this;
  }

  /** Colours the links that a joint, counted from 0, drives directly, and draws their axes. */
  public SceneBuilder highlight(int joint) {
    for (int link = 1; link < links.size(); link++) {
      Segment segment = world.arm().flangeChain().segments().get(link - 1);
      if (segment.joint() == joint) {
        highlighted.set(link);
        Vector3 centre = links.get(link).apply(figure.joint(link));
        Vector3 half = links.get(link).rotation().apply(segment.axis()).times(2 * AXIS * reach);
        Vector3 tip = centre.plus(half);
        strokes.add(new Stroke(List.of(centre.minus(half), tip), Paint.HIGHLIGHT, 2.5, 0.5));
        labels.add(new Label(tip, world.chain().joints().get(joint).name()));
      }
    }
    return this;
  }

  /** Turns the two things red. */
  public SceneBuilder collision(Collision collision) {
    colliding.add(collision.first());
    colliding.add(collision.second());
    return this;
  }

  /** Lines that the tool's centre follows. */
  public SceneBuilder paths(List<List<Vector3>> paths) {
    paths.forEach(path -> strokes.add(new Stroke(path, Paint.PATH, 1.5, 0.12)));
    return this;
  }

  /** Lines that stand out from the other paths. */
  public SceneBuilder highlightedPaths(List<List<Vector3>> paths) {
    paths.forEach(path -> strokes.add(new Stroke(path, Paint.HIGHLIGHT, 3.5, 0.25)));
    return this;
  }

  public SceneBuilder cloud(List<Dot> cloud) {
    dots.addAll(cloud);
    return this;
  }

  /**
   * The arm at other joints, see-through, without the links that would be where the arm's are.
   *
   * @param index chooses its colour; its tag is one more
   */
  public SceneBuilder ghost(JointVector other, int index, boolean strong) {
    List<Pose> poses = world.linkPoses(other);
    double opacity = strong ? STRONG_GHOST_OPACITY : GHOST_OPACITY;
    for (Piece piece : figure.pieces(other)) {
      Pose pose = poses.get(piece.link());
      Pose own = links.get(piece.link());
      if (pose.position().distanceTo(own.position()) + pose.rotation().angleTo(own.rotation())
          > 1e-4) {
        Pose placed = pose.compose(piece.pose());
        items.add(new Item(piece.mesh(), placed, Paint.ghost(index), opacity, index + 1));
      }
    }
    return this;
  }

  public Scene build() {
    List<Item> all = new ArrayList<>();
    for (Actor actor : actors) {
      for (Piece piece : actor.figure().pieces(actor.joints())) {
        boolean lit = actor == actors.get(0) && highlighted.get(piece.link());
        all.add(
            item(
                piece.placed(actor.links().get(piece.link())),
                actor.world().label(piece.name()),
                lit,
                1));
      }
    }
    surroundings.solids().forEach(piece -> all.add(item(piece, piece.name(), false, 1)));
    parts.forEach(piece -> all.add(item(piece, piece.name(), false, 1)));
    surroundings.panes().forEach(piece -> all.add(item(piece, piece.name(), false, PANE_OPACITY)));
    all.addAll(items);
    int stain = colliding.contains(surroundings.floorName()) ? Paint.COLLISION : Ground.CLEAN;

    return new Scene(
        new Ground(surroundings.centre(), surroundings.extent(), stain),
        List.copyOf(all),
        List.copyOf(strokes),
        List.copyOf(dots),
        List.copyOf(labels));
  }

  private Item item(Piece piece, String name, boolean lit, double opacity) {
    int colour = piece.colour();
    if (colliding.contains(name)) {
      colour = Rgb.mix(colour, Paint.COLLISION, 0.88);
    } else if (lit) {
      colour = Rgb.mix(colour, Paint.HIGHLIGHT, 0.75);
    }
    return new Item(piece.mesh(), piece.pose(), colour, opacity, 0);
  }

  private void axes(Pose frame, double length) {
    Vector3[] directions = {Vector3.X, Vector3.Y, Vector3.Z};
    int[] colours = {Paint.X_AXIS, Paint.Y_AXIS, Paint.Z_AXIS};
    for (int i = 0; i < 3; i++) {
      Vector3 tip = frame.apply(directions[i].times(length));
      strokes.add(new Stroke(List.of(frame.position(), tip), colours[i], 2, 0.15));
    }
  }
}
