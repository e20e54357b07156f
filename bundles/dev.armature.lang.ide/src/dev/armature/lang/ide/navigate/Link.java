package dev.armature.lang.ide.navigate;

import dev.armature.base.InputException;
import dev.armature.lang.ast.Import;
import dev.armature.lang.ast.TextLiteral;
import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.text.Span;
import dev.armature.lang.source.Loader;
import dev.armature.lang.syntax.Lexeme;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;

/**
 * A name or an import's path, and where it leads.
 *
 * @param targets at least one
 */
public record Link(Span source, List<Span> targets) {
  /** The link at a caret: to a name's declarations, or to the start of a file that is named. */
  public static Optional<Link> at(ProgramText program, int caret) {
    var mentions = new Mentions(program);
    return mentions
        .at(caret)
        .map(mention -> new Link(mention.span(), mentions.declarations(mention)))
        .or(() -> toFile(program, caret));
  }

  private static Optional<Link> toFile(ProgramText program, int caret) {
    Lexeme token =
        program.syntax().tokenAt(caret).filter(t -> t.kind() == Lexeme.Kind.STRING).orElse(null);
    EObject node = token == null ? null : program.nodeAt(token.offset()).orElse(null);
    String path =
        node instanceof Import source
            ? source.getPath()
            : node instanceof TextLiteral text && text.eContainer().eContainer() instanceof Import
                ? text.getValue()
                : null;
    if (token == null || path == null) {
      return Optional.empty();
    }
    try {
      return Optional.of(Loader.resolve(node, path))
          .filter(Files::isRegularFile)
          .map(file -> new Link(Span.of(program.path(), token), List.of(new Span(file, 0, 0))));
    } catch (InputException impossiblePath) {
      return Optional.empty();
    }
  }
}
