package dev.armature.lang.ide.explain;

import dev.armature.lang.ast.Application;
import dev.armature.lang.ast.Element;
import dev.armature.lang.ast.Expression;
import dev.armature.lang.ast.Measure;
import dev.armature.lang.ast.Member;
import dev.armature.lang.ast.Variable;
import dev.armature.lang.eval.Function;
import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.Slot;
import dev.armature.lang.ide.navigate.Mention;
import dev.armature.lang.ide.navigate.Mentions;
import dev.armature.lang.ide.text.Clause;
import dev.armature.lang.source.Names;
import dev.armature.lang.syntax.Lexeme;
import dev.armature.lang.types.Param;
import dev.armature.lang.types.Type;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;

/** What a hover says of the token from one offset up to another. */
public record Explanation(int offset, int end, Info info) {
  /** The explanation of the token at a caret, if there is anything to say. */
  public static Optional<Explanation> at(ProgramText program, int caret) {
    return program
        .syntax()
        .tokenAt(caret)
        .filter(token -> !token.isHidden() && token.kind() != Lexeme.Kind.PUNCTUATION)
        .flatMap(
            token ->
                explain(program, token)
                    .map(info -> new Explanation(token.offset(), token.end(), info)));
  }

  private static Optional<Info> explain(ProgramText program, Lexeme token) {
    Clause clause = program.syntax().clauseAt(token.offset()).orElseThrow();
    int index = clause.head().indexOf(token);
    if (index == 0 && clause.kind().isPresent()) {
      return clause.kind().map(Docs::element);
    }
    Optional<Info> info =
        switch (token.kind()) {
          case KEYWORD, BLOCK_WITH -> Optional.of(Docs.keyword(token.text()));
          case UNIT ->
              Optional.of(Docs.unit(token.text()).plus(value(program, token, Measure.class)));
          case ID, LEAD, STRING ->
              declared(program, token)
                  .or(() -> argument(program, clause, token))
                  .or(() -> builtIn(program, clause, index));
          default -> Optional.empty();
        };
    return info.filter(
        found ->
            !found.paragraphs().isEmpty() || new Mentions(program).at(token.offset()).isPresent());
  }

  private static Optional<Info> declared(ProgramText program, Lexeme token) {
    Mention mention = new Mentions(program).at(token.offset() + 1).orElse(null);
    if (mention == null) {
      return Optional.empty();
    }
    EObject declared = mention.meanings().get(0);
    EObject user = program.nodeAt(token.offset()).orElseThrow();
    var values = new Values(program.analysis());
    Info info = Declared.describe(program, declared);
    if (declared instanceof Variable variable && !variable.isMutable()) {
      return Optional.of(info.plus(values.of(variable.getValue(), user)));
    }
    boolean placed =
        declared instanceof Element && Names.isInCell(declared) && mention.meanings().size() == 1;
    return Optional.of(placed ? info.plus(values.of((Element) declared, user)) : info);
  }

  /** A label, or a word or a plug-in that a label takes. */
  private static Optional<Info> argument(ProgramText program, Clause clause, Lexeme token) {
    Slot slot = program.slotAt(token.offset()).orElse(null);
    Param param = slot == null ? null : slot.param().orElse(null);
    if (slot == null || param == null) {
      return Optional.empty();
    }
    if (slot.first() && !slot.label().isEmpty()) {
      return Optional.of(Plugins.label(slot, param));
    }
    String word = token.text().replace("\"", "");
    if (param.words().contains(word) && !clause.has(clause.head().indexOf(token) + 1, "(")) {
      return Optional.of(Docs.word(word));
    }
    return Optional.ofNullable(Plugins.forSlot(slot).get(word));
  }

  private static Optional<Info> builtIn(ProgramText program, Clause clause, int index) {
    if (index < 1) {
      return Optional.empty();
    }
    Lexeme token = clause.head().get(index);
    String word = token.text();
    if (index == 1 && clause.word().equals("dh")) {
      return Optional.of(Docs.word(word));
    }
    if (clause.has(index - 1, ".")) {
      return Optional.of(Docs.member(word).plus(value(program, token, Member.class)));
    }
    if (clause.has(index + 1, "(") && Function.ALL.containsKey(word)) {
      return Optional.of(
          Docs.function(Function.ALL.get(word).signature())
              .plus(value(program, token, Application.class)));
    }
    return Optional.of(Type.named().containsKey(word) ? Docs.type(word) : Docs.constant(word));
  }

  private static List<String> value(
      ProgramText program, Lexeme token, Class<? extends Expression> kind) {
    return program
        .nodeAt(token.offset())
        .filter(kind::isInstance)
        .map(node -> new Values(program.analysis()).of(kind.cast(node), node))
        .orElse(List.of());
  }
}
