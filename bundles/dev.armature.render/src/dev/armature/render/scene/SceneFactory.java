package dev.armature.render.scene;

import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Pose;
import dev.armature.kinematics.Vector3;
import dev.armature.model.CompiledArm;
import dev.armature.model.robot.Cell;
import dev.armature.model.robot.Part;
import dev.armature.model.robot.Tool;
import dev.armature.scene.ArmState;
import dev.armature.scene.ArmWorld;
import dev.armature.scene.DisplayNames;
import dev.armature.scene.PartState;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Makes scenes of worlds. It keeps the meshes of the latest, so that a new posture costs next to
 * nothing. For one thread at a time.
 */
public final class SceneFactory {

  private record ArmVisualsKey(CompiledArm arm, @Nullable Tool tool) {}

  private record CellVisualsKey(@Nullable Cell cell, Vector3 foot, double reach, double radius) {}

  private final Map<Part, List<LinkVisual>> parts = new IdentityHashMap<>();
  private final Map<ArmVisualsKey, ArmVisuals> figures = new HashMap<>();
  private final Map<CellVisualsKey, CellVisuals> cellKeys = new HashMap<>();

  /** Starts a scene of a world with its arm at these joints. */
  public SceneBuilder of(ArmWorld world, JointVector joints) {
    return of(List.of(new ArmState(world, joints)));
  }

  /** Starts a scene of the arms of one cell. Highlights and ghosts are about the first. */
  public SceneBuilder of(List<ArmState> arms) {
    List<ArmVisualsKey> keys =
        arms.stream().map(arm -> new ArmVisualsKey(arm.world().arm(), arm.world().tool())).toList();
    figures.keySet().retainAll(keys);
    List<DisplayedArm> displayeds = new ArrayList<>();
    Map<String, PartState> states = new LinkedHashMap<>();
    for (ArmState arm : arms) {
      displayeds.add(
          new DisplayedArm(
              arm,
              figures.computeIfAbsent(
                  keys.get(displayeds.size()), key -> new ArmVisuals(key.arm, key.tool))));
      arm.world().parts(arm.joints()).forEach(part -> states.putIfAbsent(part.name(), part));
    }
    CellVisualsKey cellKey = siteOf(displayeds);
    if (!cellKeys.containsKey(cellKey)) {
      cellKeys.clear();
      parts.clear();
      cellKeys.put(
          cellKey, new CellVisuals(cellKey.cell, cellKey.foot, cellKey.reach, cellKey.radius));
    }
    List<LinkVisual> lying = new ArrayList<>();
    for (PartState part : states.values()) {
      for (LinkVisual visual : parts.computeIfAbsent(part.model(), SceneFactory::visuals)) {
        Pose pose = part.pose().compose(visual.pose());
        lying.add(
            new LinkVisual(
                DisplayNames.part(part.name()), 0, visual.mesh(), pose, visual.colour()));
      }
    }
    return new SceneBuilder(displayeds, cellKeys.get(cellKey), lying, arms.get(0).sighted());
  }

  /** Its foot is below the middle of all footholds, and its reach takes in every arm from each. */
  private static CellVisualsKey siteOf(List<DisplayedArm> displayeds) {
    List<Vector3> holds =
        displayeds.stream().flatMap(displayed -> displayed.footholds().stream()).toList();
    var x = holds.stream().mapToDouble(Vector3::x).summaryStatistics();
    var y = holds.stream().mapToDouble(Vector3::y).summaryStatistics();
    var foot =
        new Vector3(
            (x.getMin() + x.getMax()) / 2,
            (y.getMin() + y.getMax()) / 2,
            holds.stream().mapToDouble(Vector3::z).min().orElseThrow());
    double spread = Math.hypot(x.getMax() - x.getMin(), y.getMax() - y.getMin()) / 2;
    return new CellVisualsKey(
        displayeds.get(0).world().cell(),
        foot,
        spread
            + displayeds.stream()
                .mapToDouble(displayed -> displayed.visuals().reach())
                .max()
                .orElseThrow(),
        displayeds.stream()
            .mapToDouble(displayed -> displayed.visuals().radius())
            .max()
            .orElseThrow());
  }

  private static List<LinkVisual> visuals(Part part) {
    List<LinkVisual> own = ShapeMeshes.of(part, "", 0, DefaultColours.PART);
    return own.isEmpty()
        ? List.of(
            new LinkVisual(
                "", 0, ShapeMeshes.ball(ArmWorld.SPARE_RADIUS), Pose.IDENTITY, DefaultColours.PART))
        : own;
  }
}
