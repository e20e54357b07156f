package dev.armature.lang.ide.navigate;

import dev.armature.lang.ast.Count;
import dev.armature.lang.ast.Sync;
import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.SourceProvider;
import dev.armature.lang.ide.text.LineIndex;
import dev.armature.lang.ide.text.SourceRange;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Finds every place that declares or uses one name, in all the programs that can see it. */
public final class ReferenceFinder {
  /**
   * One place.
   *
   * @param line counted from 1
   * @param text that line, for a list of results
   */
  public record NameReference(SourceRange range, boolean declares, int line, String text) {}

  private static final Comparator<SourceRange> IN_ORDER =
      Comparator.comparing(SourceRange::file).thenComparingInt(SourceRange::offset);

  private final SourceProvider sources;
  private final NameOccurrence start;
  private final Set<SourceRange> declarations;
  private final Map<ProgramText, NameOccurrences> programs = new LinkedHashMap<>();
  private final Map<SourceRange, Set<SourceRange>> targets = new TreeMap<>(IN_ORDER);
  private final Set<SourceRange> declaring = new HashSet<>();

  private ReferenceFinder(ProgramText program, NameOccurrences own, NameOccurrence start) {
    this.start = start;
    sources = program.sources();
    programs.put(program, own);
    for (Path file : sources.programs().get()) {
      var other = new ProgramText(file, sources);
      if (!file.equals(program.path())
          && other.analysis().files().stream()
              .anyMatch(f -> sources.text(f.path()).contains(start.name()))) {
        programs.put(other, new NameOccurrences(other));
      }
    }
    programs.values().forEach(this::collect);
    declarations = new HashSet<>(targets.get(start.range()));
    // Counters of one name are one counter wherever a program sees both, and so are syncs.
    for (boolean grown =
            start.targets().get(0) instanceof Count || start.targets().get(0) instanceof Sync;
        grown; ) {
      grown =
          declarations.addAll(
              targets.values().stream()
                  .filter(this::refersToDeclaration)
                  .flatMap(Set::stream)
                  .toList());
    }
    targets.values().removeIf(targetRanges -> !refersToDeclaration(targetRanges));
    programs
        .values()
        .removeIf(
            occurrences ->
                occurrences.all().stream()
                    .noneMatch(occurrence -> targets.containsKey(occurrence.range())));
  }

  /** The references of the name at a caret, if there is one. It reads every program, so is slow. */
  public static Optional<ReferenceFinder> at(ProgramText program, int caret) {
    return NameOccurrences.containing(program, caret)
        .map(
            known ->
                new ReferenceFinder(
                    known.program(), known, known.at(program.path(), caret).orElseThrow()));
  }

  /** The places in a program's own file that mean the same as the name at a caret. */
  public static List<NameReference> inFile(ProgramText program, int caret) {
    var alone =
        new ProgramText(program.path(), new SourceProvider(program.sources().unsaved(), List::of));
    return at(alone, caret).map(ReferenceFinder::all).orElse(List.of()).stream()
        .filter(r -> r.range().file().equals(program.path()))
        .toList();
  }

  public String name() {
    return start.name();
  }

  /** By file, then by place. */
  public List<NameReference> all() {
    Map<Path, LineIndex> lines = new HashMap<>();
    List<NameReference> all = new ArrayList<>();
    for (SourceRange range : targets.keySet()) {
      LineIndex text =
          lines.computeIfAbsent(range.file(), file -> new LineIndex(sources.text(file)));
      int line = text.lineOf(range.offset());
      all.add(
          new NameReference(range, declaring.contains(range), line + 1, text.text(line).strip()));
    }
    return all;
  }

  /** Whether its name is given in the text of a program, and not in a URDF or XMI file. */
  boolean isDeclaredInText() {
    return declaring.containsAll(declarations);
  }

  /** Whether a place also means something else of the same name. */
  boolean isShared(NameReference reference) {
    return !declarations.containsAll(targets.get(reference.range()));
  }

  /** The programs that have a reference, in their own text or in an import. */
  Map<ProgramText, NameOccurrences> programs() {
    return programs;
  }

  private boolean refersToDeclaration(Set<SourceRange> targetRanges) {
    return !Collections.disjoint(targetRanges, declarations);
  }

  private void collect(NameOccurrences occurrences) {
    for (NameOccurrence occurrence : occurrences.all()) {
      if (occurrence.name().equals(start.name())) {
        targets
            .computeIfAbsent(occurrence.range(), range -> new HashSet<>())
            .addAll(occurrences.declarations(occurrence));
        if (occurrence.declares()) {
          declaring.add(occurrence.range());
        }
      }
    }
  }
}
