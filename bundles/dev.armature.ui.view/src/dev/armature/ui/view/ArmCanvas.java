package dev.armature.ui.view;

import dev.armature.kinematics.JointVector;
import dev.armature.model.CompiledArm;
import dev.armature.model.ModelCheck;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Cell;
import dev.armature.model.robot.Tool;
import dev.armature.render.raster.RenderScene;
import dev.armature.render.scene.SceneBuilder;
import dev.armature.render.scene.SceneFactory;
import dev.armature.scene.ArmWorld;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;

/** A widget that shows one arm, which the user can orbit, pan and zoom. */
public final class ArmCanvas extends SceneCanvas {
  /** Highlights no joint. */
  public static final int NONE = -1;

  private final SceneFactory sceneFactory = new SceneFactory();
  private @Nullable CanvasContent content;
  private @Nullable JointVector joints;
  private @Nullable JointVector ghost;
  private int highlighted = NONE;

  public ArmCanvas(Composite parent, int style) {
    super(parent, style);
  }

  /**
   * Shows a copy of an arm, so call it again after each edit. The camera stays, unless the arm has
   * another name than the last.
   *
   * @param tool the one to mount, which is often the arm's own; null for none
   * @return false if {@link ModelCheck} finds a problem, in which case the picture stays as it was
   */
  public boolean show(Arm arm, @Nullable Tool tool, @Nullable Cell cell) {
    if (Stream.<@Nullable EObject>of(arm, tool, cell)
        .anyMatch(model -> model != null && !ModelCheck.of(model).isEmpty())) {
      return false;
    }
    CanvasContent last = content;
    content = new CanvasContent(EcoreUtil.copy(arm), EcoreUtil.copy(tool), EcoreUtil.copy(cell));
    updateScene();
    if (last == null || !Objects.equals(last.arm.getName(), arm.getName())) {
      fit();
    }
    return true;
  }

  /** Shows no arm, and only the {@linkplain #setMessage message}. */
  public void clear() {
    content = null;
    updateScene();
  }

  /** The arm is at home while they are null, or not as many as its own. */
  public void setJoints(@Nullable JointVector values) {
    joints = values;
    updateScene();
  }

  /** Shows a pale second posture, or with null none. */
  public void setGhost(@Nullable JointVector values) {
    ghost = values;
    updateScene();
  }

  /** Marks one of {@link CompiledArm#drivenJoints}, counted from 0, or {@link #NONE}. */
  public void highlight(int joint) {
    highlighted = joint;
    updateScene();
  }

  private void updateScene() {
    setSource(content == null ? null : source(content, joints, ghost, highlighted));
  }

  private Supplier<RenderScene> source(
      CanvasContent shown,
      @Nullable JointVector values,
      @Nullable JointVector ghostJoints,
      int joint) {
    return () -> {
      ArmWorld world = shown.world();
      boolean usable = values != null && values.size() == world.chain().size();
      SceneBuilder scene = sceneFactory.of(world, usable ? values : world.chain().home());
      if (ghostJoints != null && ghostJoints.size() == world.chain().size()) {
        scene.ghost(ghostJoints, 0, false);
      }
      return scene.frames().highlight(joint).build();
    };
  }

  /** Making its world may read meshes, and so is left to the background. */
  private static final class CanvasContent {
    private final Arm arm;
    private final @Nullable Tool tool;
    private final @Nullable Cell cell;
    private @Nullable ArmWorld world;

    CanvasContent(Arm arm, @Nullable Tool tool, @Nullable Cell cell) {
      this.arm = arm;
      this.tool = tool;
      this.cell = cell;
    }

    ArmWorld world() {
      if (world == null) {
        world = ArmWorld.of(CompiledArm.of(arm), tool, cell);
      }
      return world;
    }
  }
}
