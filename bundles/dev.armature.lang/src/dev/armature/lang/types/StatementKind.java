package dev.armature.lang.types;

import dev.armature.lang.types.ElementKinds.ElementKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.jspecify.annotations.Nullable;

/**
 * The declaration of one kind of statement, or of one kind of top-level declaration. The scanner,
 * the syntax errors, the static check and the editor's services all read it.
 *
 * <p>{@link StatementKinds} and {@link DeclarationKinds} build each with the package-private
 * methods, which describe its parts in the order of its grammar rule. It does not change
 * afterwards.
 */
public final class StatementKind {
  /** Where it may stand. */
  public enum StatementPlace {
    /** In any block of a task or a sequence, except that of a {@code parallel}. */
    BLOCK,
    /** In any block, that of a {@code parallel} included. */
    BLOCK_OR_PARALLEL,
    /** At any depth inside a loop. */
    LOOP,
    /** In a task, after nothing but variables. */
    TASK_START,
    TOP_LEVEL,
    TOP_LEVEL_OR_ELEMENT
  }

  /** What comes straight after the keyword, where that matters to the scanner or the editor. */
  public enum AfterKeyword {
    NOTHING,
    VALUE,
    OPTIONAL_VALUE,
    NEW_NAME,
    NAME,
    ARGUMENTS,
    OTHER
  }

  /**
   * An expression of a statement.
   *
   * @param keyword the word or sign before it
   * @param types those that it may have; none if the static check has a rule of its own for it
   */
  public record StatementOperand(String keyword, EReference feature, List<Type> types) {}

  /** A word or sign that begins a later part of the statement, such as {@code via} or a brace. */
  public record ClauseKeyword(String word, boolean required) {
    public boolean isWord() {
      return Character.isLetter(word.charAt(0));
    }
  }

  /** Text that completion offers. The fields that the user fills in stand between « and ». */
  public record CodeTemplate(String word, String detail, String pattern) {}

  private final String keyword;
  private final EClass nodeType;
  private final String example;
  private final Map<String, String> docs = new HashMap<>();
  private final List<StatementOperand> operands = new ArrayList<>();
  private final List<ClauseKeyword> clauses = new ArrayList<>();
  private final List<CodeTemplate> templates = new ArrayList<>();
  private Predicate<EObject> condition = node -> true;
  private StatementPlace place = StatementPlace.BLOCK;
  private AfterKeyword afterKeyword = AfterKeyword.NOTHING;
  private boolean loop;
  private @Nullable Signature arguments;
  private @Nullable Signature options;
  private @Nullable ElementKind element;

  StatementKind(String keyword, EClass nodeType, String example) {
    this.keyword = keyword;
    this.nodeType = nodeType;
    this.example = example;
  }

  /** One word, or two for a second form of a statement, such as {@code wait until}. */
  public String keyword() {
    return keyword;
  }

  /** The class of its nodes in the syntax tree. */
  public EClass nodeType() {
    return nodeType;
  }

  /** How it is written, for hovers and syntax errors. */
  public String example() {
    return example;
  }

  /** The documentation of its keyword, and of the other keywords that it introduces. */
  public Map<String, String> docs() {
    return Collections.unmodifiableMap(docs);
  }

  public List<StatementOperand> operands() {
    return Collections.unmodifiableList(operands);
  }

  public List<ClauseKeyword> clauses() {
    return Collections.unmodifiableList(clauses);
  }

  public List<CodeTemplate> templates() {
    return Collections.unmodifiableList(templates);
  }

  public StatementPlace place() {
    return place;
  }

  public AfterKeyword afterKeyword() {
    return afterKeyword;
  }

  public boolean isLoop() {
    return loop;
  }

  /** What it takes in parentheses. */
  public Optional<Signature> arguments() {
    return Optional.ofNullable(arguments);
  }

  /** What it takes after {@code with}. */
  public Optional<Signature> options() {
    return Optional.ofNullable(options);
  }

  /** The kind of element that it declares, if it declares one. */
  public Optional<ElementKind> element() {
    return Optional.ofNullable(element);
  }

  public boolean hasClause(String word) {
    return clauses.stream().anyMatch(clause -> clause.word().equals(word));
  }

  /** The types of the operand after a keyword; none if there is none, or if any would do. */
  public List<Type> typesAfter(String word) {
    return operands.stream()
        .filter(operand -> operand.keyword().equals(word))
        .flatMap(operand -> operand.types().stream())
        .filter(type -> type != Type.BasicType.UNKNOWN)
        .toList();
  }

  boolean describes(EObject node) {
    return node.eClass() == nodeType && condition.test(node);
  }

  StatementKind doc(String text) {
    return doc(keyword, text);
  }

  /** Documents a keyword of one of its clauses. One statement does so for all that share it. */
  StatementKind doc(String word, String text) {
    docs.put(word, text);
    return this;
  }

  /** Tells it apart from the other kinds that share its grammar rule. */
  StatementKind when(EAttribute attribute, Object value) {
    condition = node -> value.equals(node.eGet(attribute));
    return this;
  }

  StatementKind in(StatementPlace allowed) {
    place = allowed;
    return this;
  }

  StatementKind followedBy(AfterKeyword next) {
    afterKeyword = next;
    return this;
  }

  /** The expression after the keyword. */
  StatementKind value(EReference feature, Type... types) {
    return followedBy(AfterKeyword.VALUE).operand(keyword, feature, types);
  }

  /** An expression that completion proposes no keyword for. */
  StatementKind operand(String before, EReference feature, Type... types) {
    operands.add(new StatementOperand(before, feature, List.of(types)));
    return this;
  }

  StatementKind optional(String word) {
    clauses.add(new ClauseKeyword(word, false));
    return this;
  }

  StatementKind optional(String word, EReference feature, Type... types) {
    return optional(word).operand(word, feature, types);
  }

  StatementKind required(String word, EReference feature, Type... types) {
    clauses.add(new ClauseKeyword(word, true));
    return operand(word, feature, types);
  }

  StatementKind withArguments(Signature signature) {
    arguments = signature;
    return this;
  }

  StatementKind withOptions(List<FormalParameter> group) {
    options = Signature.of(keyword).plus(group);
    return keyword.equals("with") ? followedBy(AfterKeyword.OTHER) : optional("with");
  }

  /** A block of statements that it must have. */
  StatementKind body() {
    clauses.add(new ClauseKeyword("{", true));
    return this;
  }

  /** A block that it repeats, and that {@code break} and {@code continue} may leave. */
  StatementKind loopBody() {
    loop = true;
    return body();
  }

  StatementKind declares(ElementKind kind) {
    element = kind;
    return withArguments(kind.signature()).doc(kind.signature().doc());
  }

  StatementKind template(String detail, String pattern) {
    return template(keyword, detail, pattern);
  }

  /** A template that completion offers under another word than the keyword. */
  StatementKind template(String word, String detail, String pattern) {
    templates.add(new CodeTemplate(word, detail, pattern));
    return this;
  }
}
