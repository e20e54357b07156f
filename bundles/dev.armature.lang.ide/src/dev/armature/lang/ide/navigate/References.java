package dev.armature.lang.ide.navigate;

import dev.armature.lang.ast.Count;
import dev.armature.lang.ast.Sync;
import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.Sources;
import dev.armature.lang.ide.text.Lines;
import dev.armature.lang.ide.text.Span;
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

/** Every place that declares or uses one thing, in all the programs that can see it. */
public final class References {
  /**
   * One place.
   *
   * @param line counted from 1
   * @param text that line, for a list of results
   */
  public record Reference(Span span, boolean declares, int line, String text) {}

  private static final Comparator<Span> IN_ORDER =
      Comparator.comparing(Span::file).thenComparingInt(Span::offset);

  private final Sources sources;
  private final Mention start;
  private final Set<Span> declarations;
  private final Map<ProgramText, Mentions> programs = new LinkedHashMap<>();
  private final Map<Span, Set<Span>> meanings = new TreeMap<>(IN_ORDER);
  private final Set<Span> declaring = new HashSet<>();

  private References(ProgramText program, Mentions own, Mention start) {
    this.start = start;
    sources = program.sources();
    programs.put(program, own);
    for (Path file : sources.programs().get()) {
      var other = new ProgramText(file, sources);
      if (!file.equals(program.path())
          && other.analysis().files().stream()
              .anyMatch(f -> sources.text(f.path()).contains(start.name()))) {
        programs.put(other, new Mentions(other));
      }
    }
    programs.values().forEach(this::collect);
    declarations = new HashSet<>(meanings.get(start.span()));
    // Counters of one name are one counter wherever a program sees both, and so are syncs.
    for (boolean grown =
            start.meanings().get(0) instanceof Count || start.meanings().get(0) instanceof Sync;
        grown; ) {
      grown =
          declarations.addAll(
              meanings.values().stream().filter(this::isMeant).flatMap(Set::stream).toList());
    }
    meanings.values().removeIf(meant -> !isMeant(meant));
    programs
        .values()
        .removeIf(
            mentions -> mentions.all().stream().noneMatch(m -> meanings.containsKey(m.span())));
  }

  /** The references of the name at a caret, if there is one. It reads every program, so is slow. */
  public static Optional<References> at(ProgramText program, int caret) {
    return Mentions.knowing(program, caret)
        .map(
            known ->
                new References(
                    known.program(), known, known.at(program.path(), caret).orElseThrow()));
  }

  /** The places in a program's own file that mean the same as the name at a caret. */
  public static List<Reference> inFile(ProgramText program, int caret) {
    var alone = new ProgramText(program.path(), new Sources(program.sources().unsaved(), List::of));
    return at(alone, caret).map(References::all).orElse(List.of()).stream()
        .filter(r -> r.span().file().equals(program.path()))
        .toList();
  }

  public String name() {
    return start.name();
  }

  /** By file, then by place. */
  public List<Reference> all() {
    Map<Path, Lines> lines = new HashMap<>();
    List<Reference> all = new ArrayList<>();
    for (Span span : meanings.keySet()) {
      Lines text = lines.computeIfAbsent(span.file(), file -> new Lines(sources.text(file)));
      int line = text.lineOf(span.offset());
      all.add(new Reference(span, declaring.contains(span), line + 1, text.text(line).strip()));
    }
    return all;
  }

  /** Whether its name is given in the text of a program, and not in a URDF or XMI file. */
  boolean isDeclaredInText() {
    return declaring.containsAll(declarations);
  }

  /** Whether a place also means something else of the same name. */
  boolean isShared(Reference reference) {
    return !declarations.containsAll(meanings.get(reference.span()));
  }

  /** The programs that have a reference, in their own text or in an import. */
  Map<ProgramText, Mentions> programs() {
    return programs;
  }

  private boolean isMeant(Set<Span> meant) {
    return !Collections.disjoint(meant, declarations);
  }

  private void collect(Mentions mentions) {
    for (Mention mention : mentions.all()) {
      if (mention.name().equals(start.name())) {
        meanings
            .computeIfAbsent(mention.span(), span -> new HashSet<>())
            .addAll(mentions.declarations(mention));
        if (mention.declares()) {
          declaring.add(mention.span());
        }
      }
    }
  }
}
