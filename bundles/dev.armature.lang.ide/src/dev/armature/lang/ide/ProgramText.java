package dev.armature.lang.ide;

import dev.armature.lang.Analysis;
import dev.armature.lang.ast.Name;
import dev.armature.lang.ast.Sequence;
import dev.armature.lang.check.StaticTypes;
import dev.armature.lang.ide.text.Edit;
import dev.armature.lang.ide.text.Span;
import dev.armature.lang.ide.text.Syntax;
import dev.armature.lang.source.SourceFile;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.jspecify.annotations.Nullable;

/**
 * One program as it stands at one moment, with as much of its meaning as can be found: statements
 * with syntax errors are left out of the analysis. Not for use by two threads at once.
 */
public final class ProgramText {
  private final Path path;
  private final Sources sources;
  private final Map<Path, Syntax> syntaxes = new HashMap<>();
  private final StaticTypes types = new StaticTypes();
  private @Nullable Analysis analysis;

  /** Nothing is read or parsed until it is needed. The path is absolute and normalized. */
  public ProgramText(Path path, Sources sources) {
    this.path = path;
    this.sources = sources.frozen();
  }

  /** The characters of a node of the syntax tree. */
  public static Span spanOf(EObject node) {
    INode parsed =
        node instanceof Name
            ? NodeModelUtils.getNode(node)
            : NodeModelUtils.findActualNodeFor(node);
    return new Span(SourceFile.of(node).path(), parsed.getOffset(), parsed.getEndOffset());
  }

  public Path path() {
    return path;
  }

  public Sources sources() {
    return sources;
  }

  public String text() {
    return sources.text(path);
  }

  public Syntax syntax() {
    return syntax(path);
  }

  /** The clauses of this file or of one that it imports. */
  public Syntax syntax(Path file) {
    return syntaxes.computeIfAbsent(file, key -> new Syntax(sources.text(file)));
  }

  public StaticTypes types() {
    return types;
  }

  /** The program after some edits, which are not made. */
  public ProgramText edited(List<Edit> edits) {
    return new ProgramText(path, sources.with(path, Edit.apply(text(), edits)));
  }

  public Analysis analysis() {
    Analysis known = analysis;
    if (known == null) {
      known = Analysis.of(path, sources.unsaved());
      if (known.hasErrors()) {
        known = Analysis.of(path, file -> Optional.of(Mending.mend(file, sources.text(file))));
      }
      analysis = known;
    }
    return known;
  }

  /** The innermost node of this file that has the character at an offset; the program at least. */
  public Optional<EObject> nodeAt(int offset) {
    return analysis().files().stream().findFirst().map(file -> innermost(file.program(), offset));
  }

  /** The sequences that this file can call, by name. */
  public Map<String, Sequence> sequences() {
    Map<String, Sequence> found = new LinkedHashMap<>();
    analysis()
        .files()
        .forEach(
            file ->
                file.declarations(Sequence.class).forEach(s -> found.putIfAbsent(s.getName(), s)));
    return found;
  }

  /** The argument that a token of this file is part of. */
  public Optional<Slot> slotAt(int offset) {
    return Slot.at(syntax(), offset, this::sequences);
  }

  private static EObject innermost(EObject node, int offset) {
    for (EObject child : node.eContents()) {
      Span span = spanOf(child);
      if (span.offset() <= offset && offset < span.end()) {
        return innermost(child, offset);
      }
    }
    return node;
  }
}
