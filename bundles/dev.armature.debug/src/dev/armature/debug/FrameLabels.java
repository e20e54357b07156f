package dev.armature.debug;

import dev.armature.base.Location;
import dev.armature.interpreter.run.Suspension;
import dev.armature.lang.ProgramAnalysis;
import dev.armature.lang.ast.On;
import dev.armature.lang.ast.Statement;
import dev.armature.lang.source.SourceFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** Names a stack's frames after the {@code on} blocks that they are in, or were called from. */
final class FrameLabels {
  /** For each statement in such a block, the arm as the innermost one writes it. */
  private final Map<Location, String> arms = new HashMap<>();

  void read(ProgramAnalysis analysis) {
    for (SourceFile file : analysis.hasErrors() ? List.<SourceFile>of() : analysis.files()) {
      for (On on : EcoreUtil2.getAllContentsOfType(file.program(), On.class)) {
        String arm = NodeModelUtils.getTokenText(NodeModelUtils.getNode(on.getArm()));
        EcoreUtil2.getAllContentsOfType(on, Statement.class)
            .forEach(statement -> arms.put(SourceFile.locate(statement), arm));
      }
    }
  }

  Suspension labelled(Suspension suspension) {
    List<Suspension.FrameSnapshot> frames = new ArrayList<>(suspension.frames());
    String arm = "";
    for (int index = frames.size() - 1; index >= 0; index--) {
      Suspension.FrameSnapshot frame = frames.get(index);
      arm = arms.getOrDefault(frame.location(), arm);
      if (!arm.isEmpty()) {
        frames.set(
            index,
            new Suspension.FrameSnapshot(
                frame.name() + " on " + arm, frame.location(), frame.variables()));
      }
    }
    return new Suspension(suspension.reason(), List.copyOf(frames));
  }
}
