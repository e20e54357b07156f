package dev.armature.lang.ide;

import dev.armature.base.Unit;
import dev.armature.lang.ide.text.SyntaxClause;
import dev.armature.lang.syntax.SourceToken;
import dev.armature.lang.types.Dimension;
import dev.armature.lang.types.Type;
import dev.armature.lang.types.Type.BasicType;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the types of value, and so the units, that are expected at a place in the text. */
public final class ExpectedTypes {
  private static final List<String> RATES = List.of("", "/s", "/s2", "/s3");

  /** Each unit that is offered, with its dimension. */
  public static final Map<String, Dimension> UNITS = table();

  private ExpectedTypes() {}

  /** The types that the token at an offset should be part of; none if any would do. */
  public static List<Type> typesAt(ProgramText program, int offset) {
    Optional<ArgumentSlot> slot = program.slotAt(offset);
    SyntaxClause clause = program.tree().clauseAt(offset).orElse(null);
    if (slot.isPresent() || clause == null) {
      return slot.map(ArgumentSlot::types).orElse(List.of());
    }
    if (clause.has(2, ":") && clause.has(4, "=")) {
      return Stream.ofNullable(Type.byName().get(clause.head().get(3).text())).toList();
    }
    String keyword =
        clause.head().stream()
            .filter(
                token -> token.kind() == SourceToken.TokenKind.KEYWORD && token.offset() < offset)
            .reduce((earlier, later) -> later)
            .map(SourceToken::text)
            .orElse("");
    if (Set.of("and", "or", "not").contains(keyword)) {
      return List.of(BasicType.BOOL);
    }
    return clause
        .statementKind()
        .map(
            kind ->
                kind.typesAfter(kind.keyword().endsWith(" " + keyword) ? kind.keyword() : keyword))
        .orElse(List.of());
  }

  /** The dimensions of some types, or of their items. */
  public static List<Dimension> dimensions(List<Type> types) {
    return types.stream()
        .map(Type::innermost)
        .filter(Dimension.class::isInstance)
        .map(Dimension.class::cast)
        .distinct()
        .toList();
  }

  /** The units of a dimension, the usual one first. */
  public static List<String> units(Dimension dimension) {
    return Stream.concat(
            Stream.of(dimension.unit()),
            UNITS.keySet().stream().filter(unit -> UNITS.get(unit).equals(dimension)))
        .filter(unit -> !unit.isEmpty() && !unit.startsWith("1"))
        .distinct()
        .toList();
  }

  private static Map<String, Dimension> table() {
    Map<String, Dimension> units = new LinkedHashMap<>();
    for (int order = 0; order < RATES.size(); order++) {
      for (Unit unit : Unit.values()) {
        var dimension = Dimension.of(unit);
        boolean hasRates = Set.of("mm", "m", "deg", "rad").contains(unit.symbol());
        if (unit != Unit.DEGREE_SIGN && (order == 0 || hasRates)) {
          units.put(unit.symbol() + RATES.get(order), dimension.perTime(order));
        }
      }
    }
    return Collections.unmodifiableMap(units);
  }
}
