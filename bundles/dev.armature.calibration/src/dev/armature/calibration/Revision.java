package dev.armature.calibration;

import dev.armature.base.Diagnostic;
import dev.armature.base.Location;
import dev.armature.lang.Analysis;
import dev.armature.lang.edit.Amendment;
import dev.armature.lang.edit.Refusal;
import dev.armature.lang.source.SourceFile;
import dev.armature.model.robot.Named;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.compare.rangedifferencer.IRangeComparator;
import org.eclipse.compare.rangedifferencer.RangeDifference;
import org.eclipse.compare.rangedifferencer.RangeDifferencer;

/** A file's text before and after a change, which has not been made yet. */
public record Revision(Path file, String before, String after) {
  /**
   * Whole lines that change, with their ends.
   *
   * @param offset in the text before
   */
  public record Hunk(int offset, String removed, String added) {}

  /** Where something is declared. */
  record Place(SourceFile file, int offset) {
    Amendment amendment() {
      return new Amendment(file.path(), file.text(), offset);
    }
  }

  static Place placeOf(Analysis analysis, Named declared) throws Refusal {
    Location at = analysis.locate(declared).orElse(null);
    for (SourceFile file : analysis.files()) {
      if (at != null && file.path().equals(at.file())) {
        return new Place(file, file.offsetOf(at));
      }
    }
    throw new Refusal(
        declared.getName()
            + " is not declared in an .arm file, so it cannot be changed here. Make a new one.");
  }

  /** Refuses a change that would leave the program with an error. */
  static Revision checked(Analysis analysis, SourceFile file, Amendment change) throws Refusal {
    var revision = new Revision(file.path(), file.text(), change.text());
    revision.appliedTo(analysis);
    return revision;
  }

  /** Throws the first error, if there is one. */
  public static void requireNoError(List<Diagnostic> found) throws Refusal {
    for (Diagnostic error : found.stream().filter(Diagnostic::isError).toList()) {
      throw new Refusal(error.location().brief() + ": " + error.message());
    }
  }

  /** A program as it will be. */
  Analysis appliedTo(Analysis analysis) throws Refusal {
    Map<Path, String> texts = new HashMap<>();
    analysis.files().forEach(source -> texts.put(source.path(), source.text()));
    texts.put(file, after);
    Analysis changed =
        Analysis.of(analysis.files().get(0).path(), path -> Optional.ofNullable(texts.get(path)));
    requireNoError(changed.diagnostics());
    return changed;
  }

  /** The fewest lines that make the change, in order. */
  public List<Hunk> hunks() {
    Lines old = Lines.of(before);
    Lines fresh = Lines.of(after);
    List<Hunk> hunks = new ArrayList<>();
    for (RangeDifference part : RangeDifferencer.findDifferences(old, fresh)) {
      hunks.add(
          new Hunk(
              old.text(0, part.leftStart()).length(),
              old.text(part.leftStart(), part.leftEnd()),
              fresh.text(part.rightStart(), part.rightEnd())));
    }
    return hunks;
  }

  private record Lines(List<String> lines) implements IRangeComparator {
    static Lines of(String text) {
      return new Lines(List.of(text.split("(?<=\n)")));
    }

    String text(int from, int to) {
      return String.join("", lines.subList(from, to));
    }

    @Override
    public int getRangeCount() {
      return lines.size();
    }

    @Override
    public boolean rangesEqual(int index, IRangeComparator other, int otherIndex) {
      return lines.get(index).equals(((Lines) other).lines.get(otherIndex));
    }

    @Override
    public boolean skipRangeComparison(int length, int longest, IRangeComparator other) {
      return false;
    }
  }
}
