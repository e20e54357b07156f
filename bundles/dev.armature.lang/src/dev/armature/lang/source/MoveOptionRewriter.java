package dev.armature.lang.source;

import dev.armature.lang.ast.Argument;
import dev.armature.lang.ast.Move;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** Rewrites the options of a motion. */
public final class MoveOptionRewriter {
  /** Text to put in place of some. */
  public record OptionReplacement(int offset, int length, String text) {}

  private MoveOptionRewriter() {}

  /** Options that are there get new values, and the rest are added. All else stays as written. */
  public static OptionReplacement set(Move move, Map<String, String> options) {
    String text = SourceFile.of(move).text();
    Map<String, String> missing = new LinkedHashMap<>(options);
    int end = NodeModelUtils.findActualNodeFor(move).getEndOffset();
    int start =
        move.getOptions().isEmpty()
            ? end
            : NodeModelUtils.getNode(move.getOptions().get(0)).getOffset();
    var written = new StringBuilder();
    int copied = start;
    for (Argument option : move.getOptions()) {
      String replacement = missing.remove(option.getLabel());
      if (replacement != null) {
        INode value = NodeModelUtils.findActualNodeFor(option.getValue());
        written.append(text, copied, value.getOffset()).append(replacement);
        copied = value.getEndOffset();
      }
    }
    written.append(text, copied, end);
    missing.forEach(
        (label, value) ->
            written.append((written.isEmpty() ? " with " : ", ") + label + ": " + value));
    return new OptionReplacement(start, end - start, written.toString());
  }
}
