package dev.armature.render.raster;

import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import java.util.ArrayList;
import java.util.List;

/** All that one picture shows, in metres. Colours are 0xRRGGBB. Immutable. */
public record RenderScene(
    GroundPlane ground,
    List<MeshInstance> items,
    List<Polyline> strokes,
    List<PointMarker> dots,
    List<SceneLabel> labels) {
  /**
   * The floor, which hides nothing.
   *
   * @param centre its height is the floor's
   * @param radius how far from the centre the grid and the shadows reach
   * @param stain a colour to tint it with, or {@link #CLEAN}
   */
  public record GroundPlane(Vector3 centre, double radius, int stain) {
    public static final int CLEAN = -1;

    /** The distance between grid lines: 1, 2 or 5 times a power of ten. */
    public double spacing() {
      double rough = radius / 7;
      double power = Math.pow(10, Math.floor(Math.log10(rough)));
      return power * (rough >= 5 * power ? 5 : rough >= 2 * power ? 2 : 1);
    }
  }

  /**
   * A mesh at a pose.
   *
   * @param opacity below 1 it is see-through and casts no shadow
   * @param tag what {@link RenderedImage#tagAt} says of it if it is see-through: 1 to 255, or 0 for
   *     none
   */
  public record MeshInstance(RenderMesh mesh, Pose pose, int colour, double opacity, int tag) {
    public MeshInstance(RenderMesh mesh, Pose pose, int colour) {
      this(mesh, pose, colour, 1, 0);
    }
  }

  /**
   * A line through points.
   *
   * @param width in pixels at 100 %
   * @param hidden its opacity where it is behind something
   */
  public record Polyline(List<Vector3> points, int colour, double width, double hidden) {}

  /** A speck of a cloud. */
  public record PointMarker(Vector3 position, int colour) {}

  /** A name for a place. Whoever shows the picture writes it, in the platform's font. */
  public record SceneLabel(Vector3 position, String text) {}

  /** Points that a camera must see to see it all. See-through items count if tagged. */
  public List<Vector3> landmarks() {
    List<Vector3> points = new ArrayList<>();
    items.stream()
        .filter(item -> item.opacity >= 1 || item.tag != 0)
        .forEach(item -> item.mesh.bounds().forEach(p -> points.add(item.pose.apply(p))));
    strokes.forEach(stroke -> points.addAll(stroke.points));
    dots.forEach(dot -> points.add(dot.position));
    // A wall or a floor slab of many metres would shrink the arm to nothing.
    points.removeIf(point -> !(point.distanceTo(ground.centre) < 3 * ground.radius));
    return points;
  }
}
