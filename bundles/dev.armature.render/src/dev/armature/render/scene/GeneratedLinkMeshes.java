package dev.armature.render.scene;

import dev.armature.collision.Collider;
import dev.armature.collision.ConvexShape;
import dev.armature.collision.PlacedShape;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointKind;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Segment;
import dev.armature.kinematics.Vector3;
import dev.armature.model.CompiledArm;
import dev.armature.model.ModelGeometry;
import dev.armature.model.robot.Tool;
import dev.armature.render.raster.RenderMesh;
import dev.armature.render.raster.RevolvedMeshBuilder;
import dev.armature.scene.DisplayNames;
import dev.armature.scene.FallbackCapsules;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Generates meshes for links that have no shapes: tubes along the fallback capsules that are
 * checked for collisions, a housing at each joint, a foot and a flange. Sizes are in radii of those
 * capsules.
 */
final class GeneratedLinkMeshes {
  private static final double TUBE = 0.86;
  private static final double ROD = 0.7;
  private static final double COLLAR = 0.9;
  private static final double RIB = 0.24;
  private static final double MIN_LENGTH = 1e-6;

  /** A straight piece of a link, in the link's frame. */
  private record LinkTube(Vector3 from, Vector3 to) {
    double length() {
      return from.distanceTo(to);
    }

    Vector3 direction() {
      return to.minus(from).times(1 / length());
    }

    boolean runsAlong(Vector3 axis) {
      return Math.abs(direction().dot(axis)) > 0.99;
    }

    LinkTube placed(Pose frame) {
      return new LinkTube(frame.apply(from), frame.apply(to));
    }
  }

  private final CompiledArm arm;
  private final Chain chain;
  private final FallbackCapsules capsules;
  private final double radius;
  private final int last;

  GeneratedLinkMeshes(CompiledArm arm) {
    this.arm = arm;
    chain = arm.flangeChain();
    capsules = FallbackCapsules.of(arm, null);
    radius = capsules.radius();
    last = chain.segments().size();
  }

  double radius() {
    return radius;
  }

  /** Where a link's joint is, in the link's frame. */
  Vector3 joint(int link) {
    return capsules.joint(link);
  }

  /** Whether a link is so short that its neighbours' shapes most likely house it. */
  boolean isStub(int link) {
    return !slides(link) && tubes(link).isEmpty();
  }

  List<LinkVisual> link(int link) {
    List<LinkVisual> visuals = new ArrayList<>();
    List<LinkTube> tubes = tubes(link);
    for (int i = 0; i < tubes.size(); i++) {
      LinkTube tube = tubes.get(i);
      Pose frame = ShapeMeshes.along(tube.from, tube.direction());
      boolean flange = i == tubes.size() - 1 && !hasTubesBeyond(link);
      double length = Math.max(tube.length() / 2, tube.length() - (flange ? 0.3 * radius : 0));
      visuals.add(
          visual(
              link,
              RevolvedMeshBuilder.cylinder(TUBE * radius, 0, length, 0),
              frame,
              DefaultColours.SHELL));
      if (link > 0 && tube.length() > 6 * radius) {
        visuals.add(rib(link, tube));
      }
      if (flange) {
        RenderMesh plate =
            RevolvedMeshBuilder.cylinder(ROD * radius, length, tube.length(), 0.06 * radius);
        visuals.add(visual(link, plate, frame, DefaultColours.STEEL));
      } else {
        visuals.add(
            visual(
                link, ShapeMeshes.sphere(TUBE * radius), Pose.of(tube.to), DefaultColours.SHELL));
      }
    }
    if (link > 0) {
      addJoint(link, visuals);
    } else if (capsules.isUpright()) {
      visuals.add(visual(0, foot(), Pose.of(joint(0)), DefaultColours.HOUSING));
    }
    return visuals;
  }

  /** The rod that a slider draws out behind it, at a value of its joint. */
  Optional<LinkVisual> rod(int link, double jointValue) {
    Segment slider = chain.segments().get(link - 1);
    double slid = slider.ratio() * jointValue + slider.offset();
    if (!slides(link) || Math.abs(slid) < MIN_LENGTH) {
      return Optional.empty();
    }
    RenderMesh rod =
        RevolvedMeshBuilder.cylinder(ROD * radius, Math.min(0, -slid), Math.max(0, -slid), 0);
    return Optional.of(
        visual(link, rod, ShapeMeshes.along(joint(link), slider.axis()), DefaultColours.STEEL));
  }

  /** A stylus from the flange to the tool's centre, in the flange's frame. */
  List<LinkVisual> tool(Tool tool) {
    Vector3 centre = ModelGeometry.pose(tool.getCenter()).position();
    double length = centre.norm();
    if (length < MIN_LENGTH) {
      return List.of();
    }
    double thin = FallbackCapsules.of(arm, tool).tool().get(0).solid().shape().roundingRadius();
    double cone = Math.min(2 * thin, length / 3);
    double tip = Math.min(4 * thin, length / 2);
    RenderMesh holder =
        new RevolvedMeshBuilder(0)
            .to(2.2 * thin, 0)
            .to(2.2 * thin, cone / 2)
            .to(thin, cone)
            .close();
    RenderMesh stylus =
        new RevolvedMeshBuilder(0)
            .to(thin, 0)
            .to(thin, length - tip)
            .to(0.2 * thin, length)
            .close();
    Pose frame = ShapeMeshes.along(Vector3.ZERO, centre);
    return List.of(
        new LinkVisual(DisplayNames.tool(tool), last, holder, frame, DefaultColours.HOUSING),
        new LinkVisual(DisplayNames.tool(tool), last, stylus, frame, DefaultColours.STEEL));
  }

  /**
   * A joint that twists a tube is a collar on it; any other is a cylinder with a cap at each end.
   */
  private void addJoint(int link, List<LinkVisual> visuals) {
    Vector3 axis = chain.segments().get(link - 1).axis();
    Optional<LinkTube> outgoing =
        tubes(link).stream().findFirst().map(b -> new LinkTube(b.to, b.from));
    Optional<LinkTube> twisted =
        incoming(link).or(() -> outgoing).filter(tube -> tube.runsAlong(axis) && !slides(link));
    if (twisted.isEmpty()) {
      Pose frame = ShapeMeshes.along(joint(link), axis);
      double half = 0.94 * radius;
      double cap = 1.04 * radius;
      visuals.add(
          visual(
              link,
              RevolvedMeshBuilder.cylinder(radius, -half, half, 0.24 * radius),
              frame,
              DefaultColours.HOUSING));
      visuals.add(
          visual(
              link,
              RevolvedMeshBuilder.cylinder(0.68 * radius, -cap, cap, 0.1 * radius),
              frame,
              DefaultColours.TRIM));
      return;
    }
    LinkTube tube = twisted.get();
    boolean atFlange = !hasTubesBeyond(link - 1);
    double length = Math.min(COLLAR * radius, tube.length() / (atFlange ? 4 : 3));
    double back = Math.min((atFlange ? 0.25 : 1.7) * radius, tube.length() / 3);
    Pose frame = ShapeMeshes.along(tube.to.minus(tube.direction().times(back)), tube.direction());
    RenderMesh collar = RevolvedMeshBuilder.cylinder(0.98 * radius, -length, 0, 0.12 * radius);
    RenderMesh band =
        RevolvedMeshBuilder.cylinder(radius, -0.62 * length, -0.38 * length, 0.02 * radius);
    visuals.add(visual(link, collar, frame, DefaultColours.HOUSING));
    visuals.add(visual(link, band, frame, DefaultColours.TRIM));
  }

  /** A ridge along one side of a tube shows its twist, which tells mirrored postures apart. */
  private LinkVisual rib(int link, LinkTube tube) {
    Vector3 side = chain.segments().get(link - 1).axis().cross(tube.direction());
    side = side.norm() > 0.5 ? side.normalized() : tube.direction().perpendicular();
    RenderMesh rib =
        RevolvedMeshBuilder.cylinder(
            RIB * radius, 1.7 * radius, tube.length() - 3 * radius, RIB * radius);
    Vector3 start = tube.from.plus(side.times((1 - RIB) * radius));
    return visual(link, rib, ShapeMeshes.along(start, tube.direction()), DefaultColours.TRIM);
  }

  private RenderMesh foot() {
    double plate = 0.3 * radius;
    double flare = 0.6 * radius;
    double rim = 0.1 * radius;
    return new RevolvedMeshBuilder(0)
        .to(1.9 * radius, 0)
        .arc(1.9 * radius - rim, plate - rim, rim, 0, Math.PI / 2)
        .arc(radius + flare, plate + flare, -flare, Math.PI / 2, 0)
        .arc(radius - rim, plate + flare + 2 * rim, rim, 0, Math.PI / 2)
        .close();
  }

  /** The last tube of the link before, in this link's frame. */
  private Optional<LinkTube> incoming(int link) {
    Pose X_LP = chain.segments().get(link - 1).origin().inverse();
    return tubes(link - 1).stream().reduce((earlier, later) -> later).map(b -> b.placed(X_LP));
  }

  private boolean hasTubesBeyond(int link) {
    return link < last && (!isStub(link + 1) || hasTubesBeyond(link + 1));
  }

  private boolean slides(int link) {
    return link > 0 && chain.segments().get(link - 1).kind() == JointKind.PRISMATIC;
  }

  private List<LinkTube> tubes(int link) {
    List<LinkTube> tubes = new ArrayList<>();
    for (Collider collider : capsules.link(link)) {
      PlacedShape solid = collider.solid();
      if (solid.shape() instanceof ConvexShape.CapsuleShape capsule
          && capsule.length() > MIN_LENGTH) {
        Vector3 half = Vector3.Z.times(capsule.length() / 2);
        tubes.add(new LinkTube(half.negated(), half).placed(solid.pose()));
      }
    }
    return tubes;
  }

  private LinkVisual visual(int link, RenderMesh mesh, Pose pose, int colour) {
    return new LinkVisual(DisplayNames.link(arm, link), link, mesh, pose, colour);
  }
}
