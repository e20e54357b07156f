package dev.armature.render.scenery;

import dev.armature.collision.Collider;
import dev.armature.collision.Shape;
import dev.armature.collision.Solid;
import dev.armature.kinematics.Chain;
import dev.armature.kinematics.JointKind;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Segment;
import dev.armature.kinematics.Vector3;
import dev.armature.model.CompiledArm;
import dev.armature.model.Geometry;
import dev.armature.model.robot.Tool;
import dev.armature.render.raster.Lathe;
import dev.armature.render.raster.Mesh;
import dev.armature.scene.Names;
import dev.armature.scene.StandIns;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Makes up the look of links that have no shapes: tubes along the capsules that are checked for
 * collisions, a housing at each joint, a foot and a flange. Sizes are in radii of those capsules.
 */
final class Castings {
  private static final double TUBE = 0.86;
  private static final double ROD = 0.7;
  private static final double COLLAR = 0.9;
  private static final double RIB = 0.24;
  private static final double NOTHING = 1e-6;

  /** A straight piece of a link, in the link's frame. */
  private record Bone(Vector3 from, Vector3 to) {
    double length() {
      return from.distanceTo(to);
    }

    Vector3 direction() {
      return to.minus(from).times(1 / length());
    }

    boolean runsAlong(Vector3 axis) {
      return Math.abs(direction().dot(axis)) > 0.99;
    }

    Bone placed(Pose frame) {
      return new Bone(frame.apply(from), frame.apply(to));
    }
  }

  private final CompiledArm arm;
  private final Chain chain;
  private final StandIns standIns;
  private final double radius;
  private final int last;

  Castings(CompiledArm arm) {
    this.arm = arm;
    chain = arm.flangeChain();
    standIns = StandIns.of(arm, null);
    radius = standIns.radius();
    last = chain.segments().size();
  }

  double radius() {
    return radius;
  }

  /** Where a link's joint is, in the link's frame. */
  Vector3 joint(int link) {
    return standIns.joint(link);
  }

  /** Whether a link is so short that its neighbours' shapes most likely house it. */
  boolean isStub(int link) {
    return !slides(link) && bones(link).isEmpty();
  }

  List<Piece> link(int link) {
    List<Piece> pieces = new ArrayList<>();
    List<Bone> bones = bones(link);
    for (int i = 0; i < bones.size(); i++) {
      Bone bone = bones.get(i);
      Pose frame = Shapes.along(bone.from, bone.direction());
      boolean flange = i == bones.size() - 1 && !hasBonesBeyond(link);
      double length = Math.max(bone.length() / 2, bone.length() - (flange ? 0.3 * radius : 0));
      pieces.add(piece(link, Lathe.drum(TUBE * radius, 0, length, 0), frame, Paint.SHELL));
      if (link > 0 && bone.length() > 6 * radius) {
        pieces.add(rib(link, bone));
      }
      if (flange) {
        Mesh plate = Lathe.drum(ROD * radius, length, bone.length(), 0.06 * radius);
        pieces.add(piece(link, plate, frame, Paint.STEEL));
      } else {
        pieces.add(piece(link, Shapes.ball(TUBE * radius), Pose.of(bone.to), Paint.SHELL));
      }
    }
    if (link > 0) {
      addJoint(link, pieces);
    } else if (standIns.isUpright()) {
      pieces.add(piece(0, foot(), Pose.of(joint(0)), Paint.HOUSING));
    }
    return pieces;
  }

  /** The rod that a slider draws out behind it, at a value of its joint. */
  Optional<Piece> rod(int link, double jointValue) {
    Segment slider = chain.segments().get(link - 1);
    double slid = slider.ratio() * jointValue + slider.offset();
    if (!slides(link) || Math.abs(slid) < NOTHING) {
      return Optional.empty();
    }
    Mesh rod = Lathe.drum(ROD * radius, Math.min(0, -slid), Math.max(0, -slid), 0);
    return Optional.of(piece(link, rod, Shapes.along(joint(link), slider.axis()), Paint.STEEL));
  }

  /** A stylus from the flange to the tool's centre, in the flange's frame. */
  List<Piece> tool(Tool tool) {
    Vector3 centre = Geometry.pose(tool.getCenter()).position();
    double length = centre.norm();
    if (length < NOTHING) {
      return List.of();
    }
    double thin = StandIns.of(arm, tool).tool().get(0).solid().shape().rounding();
    double cone = Math.min(2 * thin, length / 3);
    double tip = Math.min(4 * thin, length / 2);
    Mesh holder = new Lathe(0).to(2.2 * thin, 0).to(2.2 * thin, cone / 2).to(thin, cone).close();
    Mesh stylus = new Lathe(0).to(thin, 0).to(thin, length - tip).to(0.2 * thin, length).close();
    Pose frame = Shapes.along(Vector3.ZERO, centre);
    return List.of(
        new Piece(Names.tool(tool), last, holder, frame, Paint.HOUSING),
        new Piece(Names.tool(tool), last, stylus, frame, Paint.STEEL));
  }

  /** A joint that twists a tube is a collar on it; any other is a drum with a cap at each end. */
  private void addJoint(int link, List<Piece> pieces) {
    Vector3 axis = chain.segments().get(link - 1).axis();
    Optional<Bone> outgoing = bones(link).stream().findFirst().map(b -> new Bone(b.to, b.from));
    Optional<Bone> twisted =
        incoming(link).or(() -> outgoing).filter(bone -> bone.runsAlong(axis) && !slides(link));
    if (twisted.isEmpty()) {
      Pose frame = Shapes.along(joint(link), axis);
      double half = 0.94 * radius;
      double cap = 1.04 * radius;
      pieces.add(piece(link, Lathe.drum(radius, -half, half, 0.24 * radius), frame, Paint.HOUSING));
      pieces.add(
          piece(link, Lathe.drum(0.68 * radius, -cap, cap, 0.1 * radius), frame, Paint.TRIM));
      return;
    }
    Bone bone = twisted.get();
    boolean atFlange = !hasBonesBeyond(link - 1);
    double length = Math.min(COLLAR * radius, bone.length() / (atFlange ? 4 : 3));
    double back = Math.min((atFlange ? 0.25 : 1.7) * radius, bone.length() / 3);
    Pose frame = Shapes.along(bone.to.minus(bone.direction().times(back)), bone.direction());
    Mesh collar = Lathe.drum(0.98 * radius, -length, 0, 0.12 * radius);
    Mesh band = Lathe.drum(radius, -0.62 * length, -0.38 * length, 0.02 * radius);
    pieces.add(piece(link, collar, frame, Paint.HOUSING));
    pieces.add(piece(link, band, frame, Paint.TRIM));
  }

  /** A ridge along one side of a tube shows its twist, which tells mirrored postures apart. */
  private Piece rib(int link, Bone bone) {
    Vector3 side = chain.segments().get(link - 1).axis().cross(bone.direction());
    side = side.norm() > 0.5 ? side.normalized() : bone.direction().perpendicular();
    Mesh rib = Lathe.drum(RIB * radius, 1.7 * radius, bone.length() - 3 * radius, RIB * radius);
    Vector3 start = bone.from.plus(side.times((1 - RIB) * radius));
    return piece(link, rib, Shapes.along(start, bone.direction()), Paint.TRIM);
  }

  private Mesh foot() {
    double plate = 0.3 * radius;
    double flare = 0.6 * radius;
    double rim = 0.1 * radius;
    return new Lathe(0)
        .to(1.9 * radius, 0)
        .arc(1.9 * radius - rim, plate - rim, rim, 0, Math.PI / 2)
        .arc(radius + flare, plate + flare, -flare, Math.PI / 2, 0)
        .arc(radius - rim, plate + flare + 2 * rim, rim, 0, Math.PI / 2)
        .close();
  }

  /** The last bone of the link before, in this link's frame. */
  private Optional<Bone> incoming(int link) {
    Pose X_LP = chain.segments().get(link - 1).origin().inverse();
    return bones(link - 1).stream().reduce((earlier, later) -> later).map(b -> b.placed(X_LP));
  }

  private boolean hasBonesBeyond(int link) {
    return link < last && (!isStub(link + 1) || hasBonesBeyond(link + 1));
  }

  private boolean slides(int link) {
    return link > 0 && chain.segments().get(link - 1).kind() == JointKind.PRISMATIC;
  }

  private List<Bone> bones(int link) {
    List<Bone> bones = new ArrayList<>();
    for (Collider collider : standIns.link(link)) {
      Solid solid = collider.solid();
      if (solid.shape() instanceof Shape.Capsule capsule && capsule.length() > NOTHING) {
        Vector3 half = Vector3.Z.times(capsule.length() / 2);
        bones.add(new Bone(half.negated(), half).placed(solid.pose()));
      }
    }
    return bones;
  }

  private Piece piece(int link, Mesh mesh, Pose pose, int colour) {
    return new Piece(Names.link(arm, link), link, mesh, pose, colour);
  }
}
