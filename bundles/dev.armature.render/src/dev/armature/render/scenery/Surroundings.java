package dev.armature.render.scenery;

import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.model.Geometry;
import dev.armature.model.robot.Cell;
import dev.armature.model.robot.Plane;
import dev.armature.model.robot.Shape;
import dev.armature.model.robot.Socket;
import dev.armature.render.raster.Lathe;
import dev.armature.render.raster.Mesh;
import dev.armature.scene.Names;
import dev.armature.scene.Stance;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The look of a cell's obstacles and sockets, and where its floor is. */
final class Surroundings {
  private final List<Piece> solids = new ArrayList<>();
  private final List<Piece> panes = new ArrayList<>();
  private final Vector3 foot;
  private final double reach;
  private double floor;
  private String floorName = "";

  /**
   * The foot is where the arm stands, and the reach how far it can get from there. Sockets are
   * sized for links of that radius.
   */
  Surroundings(@Nullable Cell cell, Vector3 foot, double reach, double radius) {
    this.reach = reach;
    this.foot = foot;
    floor = foot.z();
    if (cell == null) {
      return;
    }
    for (Shape shape : cell.getObstacles()) {
      Shapes.of(shape, Names.obstacle(cell, shape), 0, Paint.OBSTACLE).ifPresent(solids::add);
    }
    solids.forEach(this::lowerFloorTo);
    for (Shape shape : cell.getObstacles()) {
      if (shape instanceof Plane) {
        addPlane(shape, Names.obstacle(cell, shape));
      }
    }
    for (Socket socket : Stance.sockets(cell)) {
      Pose pose = Geometry.pose(socket.getPlacement());
      solids.add(
          new Piece(
              "", 0, Lathe.drum(2.1 * radius, 0, 0.1 * radius, 0.04 * radius), pose, Paint.SOCKET));
      solids.add(
          new Piece("", 0, Lathe.drum(1.3 * radius, 0, 0.14 * radius, 0), pose, Paint.HOUSING));
    }
  }

  List<Piece> solids() {
    return solids;
  }

  /** Walls and ceilings, which must be see-through or they would hide the arm. */
  List<Piece> panes() {
    return panes;
  }

  /** The point of the floor below the arm. */
  Vector3 centre() {
    return new Vector3(foot.x(), foot.y(), floor);
  }

  /** How far the ground is drawn from its centre. */
  double extent() {
    return reach + Math.abs(floor - foot.z()) / 2;
  }

  /** What a collision calls the floor; empty if it is no obstacle. */
  String floorName() {
    return floorName;
  }

  /** The floor is under whatever lies wholly below the arm's foot, as a table does. */
  private void lowerFloorTo(Piece solid) {
    var heights =
        solid.mesh().bounds().stream()
            .mapToDouble(corner -> solid.pose().apply(corner).z())
            .summaryStatistics();
    if (heights.getMax() < foot.z() + 0.1 * (heights.getMax() - heights.getMin())) {
      floor = Math.min(floor, heights.getMin());
    }
  }

  private void addPlane(Shape plane, String name) {
    Pose pose = Geometry.pose(plane.getPlacement());
    if (floorName.isEmpty() && pose.rotation().axisZ().z() > 1 - 1e-9) {
      floor = pose.position().z();
      floorName = name;
      return;
    }
    Vector3 nearest = pose.inverse().apply(foot.plus(Vector3.Z.times(0.6 * reach)));
    Pose centre = pose.compose(Pose.of(new Vector3(nearest.x(), nearest.y(), 0)));
    Mesh pane = Shapes.box(new Vector3(1.2 * reach, 1.2 * reach, 1e-4 * reach));
    panes.add(new Piece(name, 0, pane, centre, Shapes.colour(plane, Paint.OBSTACLE)));
  }
}
