package dev.armature.lang.ide.text;

import dev.armature.lang.syntax.GrammarKeywords;
import dev.armature.lang.syntax.SourceToken;
import dev.armature.lang.types.DeclarationKinds;
import dev.armature.lang.types.ElementKinds;
import dev.armature.lang.types.StatementKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A declaration, an element or a statement as its tokens show it, whether or not it is complete.
 */
public final class SyntaxClause {
  private final @Nullable SyntaxClause parent;
  final List<SourceToken> head = new ArrayList<>();
  final List<SyntaxClause> children = new ArrayList<>();
  @Nullable SourceToken open;
  @Nullable SourceToken close;

  SyntaxClause(@Nullable SyntaxClause parent, SourceToken first) {
    this.parent = parent;
    head.add(first);
  }

  /** The clause whose block this one is in. */
  public Optional<SyntaxClause> parent() {
    return Optional.ofNullable(parent);
  }

  /** Its tokens up to its block, without comments. There is at least one. */
  public List<SourceToken> head() {
    return Collections.unmodifiableList(head);
  }

  public List<SyntaxClause> children() {
    return Collections.unmodifiableList(children);
  }

  /** The text of its first token. */
  public String word() {
    return head.get(0).text();
  }

  /** Whether a token of its head is that keyword or punctuation. Any index will do. */
  public boolean has(int index, String word) {
    return index >= 0 && index < head.size() && head.get(index).is(word);
  }

  public boolean hasBlock() {
    return open != null;
  }

  public int offset() {
    return head.get(0).offset();
  }

  /** The offset just past its head, and its opening brace if it has one. */
  public int headEnd() {
    return Objects.requireNonNullElse(open, head.get(head.size() - 1)).end();
  }

  public int end() {
    if (close != null) {
      return close.end();
    }
    return children.isEmpty() ? headEnd() : children.get(children.size() - 1).end();
  }

  /** The declaration that it is part of, which may be itself. */
  public SyntaxClause root() {
    return parent().map(SyntaxClause::root).orElse(this);
  }

  /** Whether it is a task or a sequence, or in one. */
  public boolean isInTaskOrSequence() {
    SyntaxClause root = root();
    return root.has(0, root.word()) && DeclarationKinds.holdsStatements(root.word());
  }

  /** The kind of statement or declaration that its keywords begin. An "else if" is an "if". */
  public Optional<StatementKind> statementKind() {
    if (head.get(0).kind() == SourceToken.TokenKind.LEADING_ID) {
      return Optional.empty();
    }
    if (head.size() < 2 || head.get(1).kind() != SourceToken.TokenKind.KEYWORD) {
      return GrammarKeywords.kindOf(word());
    }
    String second = head.get(1).text();
    return GrammarKeywords.kindOf(has(0, "else") ? second : word() + " " + second)
        .or(() -> GrammarKeywords.kindOf(word()));
  }

  /** What kind of element it is, if it is one that may stand here. */
  public Optional<ElementKinds.ElementKind> kind() {
    return parent == null
        ? DeclarationKinds.element(word())
        : parent.kind().stream()
            .flatMap(kind -> kind.children().stream())
            .filter(kind -> kind.word().equals(word()))
            .findFirst();
  }
}
