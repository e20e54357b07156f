package dev.armature.lang.ide.complete;

import dev.armature.lang.ast.Count;
import dev.armature.lang.ast.Variable;
import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.Rigs;
import dev.armature.lang.ide.Slot;
import dev.armature.lang.ide.Wanted;
import dev.armature.lang.ide.complete.Proposal.Kind;
import dev.armature.lang.ide.explain.Docs;
import dev.armature.lang.ide.explain.Info;
import dev.armature.lang.ide.explain.Plugins;
import dev.armature.lang.ide.text.Clause;
import dev.armature.lang.ide.text.Edit;
import dev.armature.lang.source.FileKind;
import dev.armature.lang.syntax.Keywords;
import dev.armature.lang.syntax.Lexeme;
import dev.armature.lang.syntax.Words;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.Param;
import dev.armature.lang.types.Type;
import dev.armature.model.robot.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A place where a word is being typed. A stand-in word is put there, and the scanner's view of that
 * word says what is due: a statement, a unit, or a name.
 */
final class Place {
  private static final String STAND_IN = "_x";
  private static final Set<String> NAMING = Set.of("let", "var", "task", "sequence", "for");

  private final ProgramText probe;
  private final Lexeme token;
  private final Clause clause;
  private final int index;
  private final Scope scope;

  Place(ProgramText program, int offset, int end) {
    probe = program.edited(List.of(new Edit(offset, end, STAND_IN)));
    token = probe.syntax().lastFrom(offset).orElseThrow();
    clause = probe.syntax().clauseAt(offset).orElseThrow();
    index = clause.head().indexOf(token);
    scope = new Scope(probe, clause);
  }

  List<Proposal> proposals() {
    Lexeme before = probe.syntax().codeBefore(token.offset()).orElse(null);
    if (token.kind() == Lexeme.Kind.UNIT) {
      return join(units(), KeywordChoices.sequels(clause, index));
    }
    if (before != null && before.is("else")) {
      return KeywordChoices.of("if");
    }
    if (before == null || index == 0 && (token.startsLine() || before.is("{") || before.is("}"))) {
      return beginnings(before);
    }
    if (index <= 0) {
      Clause previous = probe.syntax().clauseAt(before.offset()).orElseThrow();
      return KeywordChoices.sequels(previous, previous.head().size());
    }
    if (before.is(".")) {
      return scope.members(owner(), clause);
    }
    if (isTypeDue()) {
      return Type.named().keySet().stream()
          .map(name -> Proposal.of(name, Kind.TYPE, "", Docs.type(name)))
          .toList();
    }
    if (index == 1
            && (!clause.isCode()
                || NAMING.contains(clause.word())
                || before.kind() == Lexeme.Kind.LEAD)
        || before.is("as")) {
      return elementNames();
    }
    if (clause.has(0, "sequence") && (before.is("(") || before.is(",")) && slot().isEmpty()) {
      return List.of();
    }
    boolean afterValue =
        before.is(")")
            || before.is("]")
            || before.kind() != Lexeme.Kind.PUNCTUATION
                && before.kind() != Lexeme.Kind.KEYWORD
                && before.kind() != Lexeme.Kind.BLOCK_WITH;
    return afterValue ? List.of() : slot().map(this::arguments).orElseGet(this::operands);
  }

  /** The words, plug-ins, joints or links that an argument may spell. */
  List<Proposal> choices(Slot slot) {
    List<Proposal> found = new ArrayList<>();
    slot.param().ifPresent(param -> param.words().forEach(word -> found.add(choice(word))));
    Plugins.forSlot(slot)
        .forEach(
            (id, info) -> found.add(Proposal.of(id, Kind.PLUGIN, info.paragraphs().get(0), info)));
    if (found.isEmpty() && slot.param().filter(Param::takesNames).isPresent()) {
      found.addAll(slot.signature().name().equals("touch") ? scope.bodies() : scope.joints());
    }
    return found;
  }

  private Optional<Slot> slot() {
    return Slot.at(probe.syntax(), token.offset(), scope.program()::sequences);
  }

  private List<Type> wanted() {
    return slot().map(Slot::types).orElseGet(() -> Wanted.typesAt(probe, token.offset()));
  }

  private List<Proposal> beginnings(@Nullable Lexeme before) {
    Clause holder = clause.parent().orElse(null);
    if (holder == null) {
      return join(
          KeywordChoices.of(Keywords.DECLARATIONS.keySet().toArray(String[]::new)),
          Templates.DECLARATIONS);
    }
    if (!holder.isCode()) {
      return holder.kind().stream()
          .flatMap(kind -> kind.children().stream())
          .map(kind -> Proposal.of(kind.word(), Kind.ELEMENT, "", Docs.element(kind)))
          .toList();
    }
    if (holder.has(0, "parallel")) {
      return KeywordChoices.statements(clause);
    }
    List<Proposal> variables =
        scope.names(symbol -> symbol instanceof Variable variable && variable.isMutable());
    if (clause.has(1, "=")) {
      return variables;
    }
    List<Proposal> found = new ArrayList<>();
    Clause previous =
        before == null ? holder : probe.syntax().clauseAt(before.offset()).orElseThrow();
    if (previous != holder
        && previous.hasBlock()
        && (previous.has(0, "if") || previous.has(1, "if"))) {
      found.addAll(KeywordChoices.of("else"));
    }
    found.addAll(KeywordChoices.statements(clause));
    return join(found, join(variables, Templates.STATEMENTS));
  }

  private List<Proposal> units() {
    List<Dimension> wanted = Wanted.dimensions(wanted());
    Stream<String> units =
        wanted.isEmpty()
            ? Wanted.UNITS.keySet().stream()
            : wanted.stream().flatMap(d -> Wanted.units(d).stream());
    boolean whole =
        wanted.equals(List.of(Dimension.NUMBER))
            && slot().filter(slot -> slot.label().equals("fraction")).isEmpty();
    return whole
        ? List.of()
        : units
            .map(
                unit ->
                    Proposal.of(
                        unit,
                        Kind.UNIT,
                        Wanted.UNITS.containsKey(unit) ? Wanted.UNITS.get(unit).describe() : "",
                        Docs.unit(unit)))
            .toList();
  }

  private boolean isTypeDue() {
    int colon = index - 1;
    while (clause.has(colon, "[")) {
      colon--;
    }
    boolean variable = colon == 2 && (clause.has(0, "let") || clause.has(0, "var"));
    return clause.has(colon, ":") && (variable || clause.has(0, "sequence") && slot().isEmpty());
  }

  /** A new name is the user's to choose. Only some elements take one that exists. */
  private List<Proposal> elementNames() {
    if (clause.word().equals("dh")) {
      return Stream.of("standard", "modified").map(Place::choice).toList();
    }
    if (clause.has(0, "import") && index == 1) {
      return FileNames.in(probe.path(), "", path -> FileKind.of(path).isPresent()).stream()
          .map(
              file ->
                  file.inserting(
                      new Snippet(
                          '"' + file.word() + '"',
                          file.kind() == Kind.FILE
                              ? List.of()
                              : List.of(
                                  new Snippet.Field(
                                      file.word().length() + 1, file.word().length() + 1)))))
          .toList();
    }
    boolean ofJoint =
        clause.kind().isPresent()
            && Set.of("servo", "joint", "slider").contains(clause.word())
            && clause.parent().orElseThrow() == clause.root();
    return ofJoint ? quoted(scope.joints(), false) : List.of();
  }

  private List<Proposal> arguments(Slot slot) {
    List<Proposal> labels = new ArrayList<>();
    if (slot.first()) {
      List<Param> params = slot.signature().params();
      for (int i = 0; i < params.size(); i++) {
        Param param = params.get(i);
        boolean given =
            slot.others().contains(param.label())
                || param.isPositional()
                    && (i < slot.position() && slot.others().contains("")
                        || slot.owner() != Slot.Owner.SEQUENCE && slot.label().isEmpty());
        if (!given) {
          Info info =
              slot.owner() == Slot.Owner.SEQUENCE
                  ? Info.of(param.label() + ": " + Docs.takes(param))
                  : Plugins.label(slot, param);
          labels.add(
              new Proposal(
                  param.label(),
                  Kind.LABEL,
                  Docs.takes(param),
                  info,
                  Snippet.plain(param.label() + ": ")));
        }
      }
      if (slot.isJoints() && !slot.others().contains("")) {
        quoted(scope.joints(), false).stream()
            .filter(j -> !slot.others().contains(j.word()))
            .forEach(j -> labels.add(j.inserting(Snippet.plain(j.word() + ": "))));
      }
    }
    Param param = slot.param().orElse(null);
    if (param == null || slot.first() && !slot.label().isEmpty()) {
      return labels;
    }
    boolean text = param.types().equals(List.of(Type.Basic.TEXT));
    List<Proposal> choices = choices(slot);
    choices =
        join(
            quoted(choices.stream().filter(c -> !text).toList(), false),
            quoted(choices.stream().filter(c -> text || !Words.isName(c.word())).toList(), true));
    List<Proposal> values =
        param.types().isEmpty() || text && !choices.isEmpty()
            ? choices
            : join(choices, scope.values(slot.types()));
    return slot.isJoints() ? join(labels, values) : join(values, labels);
  }

  private List<Proposal> operands() {
    if (index == 1 && clause.has(0, "call")) {
      return scope.sequences();
    }
    if (index == 1 && clause.has(0, "set")) {
      return scope.names(symbol -> Rigs.is(symbol, "output"));
    }
    if (index == 1 && clause.has(0, "count")) {
      return scope.names(Count.class::isInstance);
    }
    if (index == 1 && clause.has(0, "sync")) {
      return scope.syncs();
    }
    List<Type> wanted = wanted();
    List<Proposal> values = scope.values(wanted);
    if (index == 1 && clause.has(0, "step")) {
      List<Proposal> sockets =
          scope.names(symbol -> symbol instanceof Socket || Rigs.is(symbol, "socket"));
      return join(sockets, values.stream().filter(value -> !sockets.contains(value)).toList());
    }
    if (index == 1 && (clause.has(0, "wait") || clause.has(0, "repeat"))) {
      return join(KeywordChoices.of(clause.has(0, "wait") ? "until" : "for"), values);
    }
    return clause.has(0, "start")
        ? join(scope.allJoints(), values)
        : wanted.contains(Type.Basic.JOINTS) ? join(values, scope.allJoints()) : values;
  }

  /** The text of the value before the dot, with its brackets and its own dots. */
  private String owner() {
    int first = index - 1;
    for (int depth = 0; first > 0; first--) {
      Lexeme before = clause.head().get(first - 1);
      depth += before.is(")") || before.is("]") ? 1 : before.is("(") || before.is("[") ? -1 : 0;
      boolean part =
          before.kind() == Lexeme.Kind.ID || before.is(".") || before.is("(") || before.is("[");
      if (depth < 0 || depth == 0 && !part) {
        break;
      }
    }
    return probe
        .text()
        .substring(clause.head().get(first).offset(), clause.head().get(index - 1).offset());
  }

  private static Proposal choice(String word) {
    return Proposal.of(word, Kind.WORD, "", Docs.word(word));
  }

  /** Proposals in quotes, or else just those that need none. */
  private static List<Proposal> quoted(List<Proposal> proposals, boolean quoted) {
    return proposals.stream()
        .filter(p -> quoted || Words.isName(p.word()))
        .map(p -> quoted ? p.inserting(Snippet.plain(Words.quote(p.word()))) : p)
        .toList();
  }

  private static List<Proposal> join(List<Proposal> first, List<Proposal> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
