package dev.armature.lang.ide.complete;

import dev.armature.lang.ast.Element;
import dev.armature.lang.ast.Expression;
import dev.armature.lang.ast.Print;
import dev.armature.lang.ast.Sequence;
import dev.armature.lang.ast.Sync;
import dev.armature.lang.ast.Variable;
import dev.armature.lang.eval.Function;
import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.Rigs;
import dev.armature.lang.ide.complete.Proposal.Kind;
import dev.armature.lang.ide.explain.Declared;
import dev.armature.lang.ide.explain.Docs;
import dev.armature.lang.ide.explain.Info;
import dev.armature.lang.ide.explain.Plugins;
import dev.armature.lang.ide.text.Clause;
import dev.armature.lang.ide.text.Edit;
import dev.armature.lang.source.Arguments;
import dev.armature.lang.source.Names;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Operators;
import dev.armature.lang.types.Signature;
import dev.armature.lang.types.Type;
import dev.armature.lang.types.Type.Basic;
import dev.armature.model.robot.Joint;
import dev.armature.model.robot.JointType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;

/** Proposes the user's own names, as they are visible where a clause stands. */
final class Scope {
  private static final Map<Type, List<String>> MAKERS =
      Map.of(
          Basic.POSE, List.of("pose", "offset", "between", "here", "forward", "inverse"),
          Basic.POINT, List.of("point"),
          Basic.JOINTS, List.of("joints", "joints_here"));
  private static final Set<Type> DECLARED_ONLY =
      Set.of(Basic.ARM, Basic.CELL, Basic.TOOL, Basic.PART);

  private final ProgramText program;
  private final int offset;

  /** The clause is unfinished, so it is analysed with a harmless one in its place. */
  Scope(ProgramText probe, Clause clause) {
    offset = clause.offset();
    String standIn = clause.parent().isEmpty() ? "" : clause.isCode() ? "print 0" : "plane";
    boolean keepsBlock = clause.hasBlock() && !standIn.isEmpty() && clause.isCode();
    Edit edit =
        keepsBlock
            ? new Edit(
                offset, clause.headEnd(), clause.has(0, "else") ? "else if true {" : "if true {")
            : new Edit(offset, clause.end(), standIn);
    program = probe.edited(List.of(edit));
  }

  ProgramText program() {
    return program;
  }

  /** Names and functions. Those of the wanted types come first. */
  List<Proposal> values(List<Type> wanted) {
    List<Proposal> fitting = new ArrayList<>();
    List<Proposal> others = new ArrayList<>();
    visible()
        .values()
        .forEach(
            symbol -> {
              Type type = program.types().ofSymbol(symbol);
              (wanted.isEmpty() || wanted.stream().anyMatch(w -> w.accepts(type))
                      ? fitting
                      : others)
                  .add(name(symbol));
            });
    if (!wanted.isEmpty()
        && wanted.stream()
            .map(type -> type instanceof Type.ListOf list ? list.element() : type)
            .allMatch(DECLARED_ONLY::contains)) {
      return fitting;
    }
    List<String> makers =
        wanted.stream().flatMap(type -> MAKERS.getOrDefault(type, List.of()).stream()).toList();
    makers.forEach(name -> fitting.add(function(name)));
    (wanted.contains(Basic.BOOL) ? fitting : others)
        .addAll(KeywordChoices.of("true", "false", "not"));
    Function.ALL.keySet().stream()
        .filter(name -> !makers.contains(name))
        .forEach(name -> others.add(function(name)));
    others.add(Proposal.of("pi", Kind.NAME, "Number", Docs.constant("pi")));
    fitting.addAll(others);
    return fitting;
  }

  /** The names of some declarations. */
  List<Proposal> names(Predicate<EObject> wanted) {
    return visible().values().stream().filter(wanted).map(this::name).toList();
  }

  /** Each sequence, with a field for each argument that a call must give. */
  List<Proposal> sequences() {
    List<Proposal> found = new ArrayList<>();
    for (Sequence sequence : program.sequences().values()) {
      String arguments =
          sequence.getParameters().stream()
              .takeWhile(p -> p.getFallback() == null)
              .map(p -> "«" + p.getName() + "»")
              .collect(Collectors.joining(", "));
      found.add(
          new Proposal(
              sequence.getName(),
              Kind.SEQUENCE,
              "sequence",
              Declared.describe(program, sequence),
              Snippet.of(sequence.getName() + "(" + arguments + ")")));
    }
    return found;
  }

  /** The names of the syncs that the program has. */
  List<Proposal> syncs() {
    Map<String, Proposal> found = new LinkedHashMap<>();
    for (SourceFile file : program.analysis().files()) {
      for (Sync sync : EcoreUtil2.getAllContentsOfType(file.program(), Sync.class)) {
        found.putIfAbsent(
            sync.getName(),
            Proposal.of(sync.getName(), Kind.NAME, "sync", Declared.describe(program, sync)));
      }
    }
    return List.copyOf(found.values());
  }

  List<Proposal> joints() {
    return parts(Rigs::jointsAt);
  }

  List<Proposal> bodies() {
    return parts(Rigs::bodiesAt);
  }

  /** A whole {@code joints(...)} with a field for each joint, if it is known which arm is meant. */
  List<Proposal> allJoints() {
    var rigs = new Rigs(program.analysis());
    List<EObject> arms = node().map(rigs::armsOf).orElse(List.of());
    if (arms.size() != 1) {
      return List.of();
    }
    String values =
        rigs.jointsAt(node().orElseThrow()).stream()
            .filter(
                j ->
                    j instanceof Joint joint
                        ? joint.getType() != JointType.FIXED && joint.getMimic() == null
                        : Arguments.labelled(((Element) j).getArguments(), "follows").isEmpty())
            .map(
                j ->
                    Rigs.is(j, "slider")
                            || j instanceof Joint joint && joint.getType() == JointType.PRISMATIC
                        ? "«0» mm"
                        : "«0» deg")
            .collect(Collectors.joining(", "));
    Snippet snippet = Snippet.of("joints(" + values + ")");
    return List.of(
        new Proposal(
            "joints",
            Kind.TEMPLATE,
            "every joint of " + Names.nameOf(arms.get(0)),
            Info.of(snippet.text()),
            snippet));
  }

  /** What may follow a dot after an expression that is given as text. */
  List<Proposal> members(String owner, Clause clause) {
    boolean local = clause.isCode() && clause.parent().isPresent() && !clause.has(0, "else");
    String prefix = local ? "print " : "\nlet _ = ";
    int at = local ? offset : program.text().length();
    ProgramText asked = program.edited(List.of(Edit.insert(at, prefix + owner + "\n")));
    EObject statement = asked.nodeAt(at + 1).orElse(null);
    Expression value =
        statement instanceof Print print
            ? print.getValues().get(0)
            : statement instanceof Variable variable ? variable.getValue() : null;
    Type type = value == null ? Basic.UNKNOWN : asked.types().of(value);
    if (type == Basic.JOINTS) {
      return joints();
    }
    if (type == Basic.SENSOR) {
      return Plugins.membersOf(program.analysis(), owner).stream().map(Scope::member).toList();
    }
    if (type == Basic.CELL) {
      return Rigs.named(value).map(Rigs::membersOf).orElse(List.of()).stream()
          .map(member -> name(asked, member))
          .toList();
    }
    List<String> names = Operators.membersOf(type == Basic.UNKNOWN ? Basic.POSE : type);
    return names.stream().map(Scope::member).toList();
  }

  private List<Proposal> parts(BiFunction<Rigs, EObject, List<EObject>> finder) {
    Map<String, Proposal> found = new LinkedHashMap<>();
    for (EObject part :
        node().map(node -> finder.apply(new Rigs(program.analysis()), node)).orElse(List.of())) {
      if (!(part instanceof Joint joint && joint.getType() == JointType.FIXED)) {
        found.putIfAbsent(
            Names.nameOf(part),
            Proposal.of(Names.nameOf(part), Kind.JOINT, "", Declared.describe(program, part)));
      }
    }
    return List.copyOf(found.values());
  }

  private Optional<EObject> node() {
    return program.nodeAt(offset);
  }

  private Map<String, EObject> visible() {
    return node().map(node -> SourceFile.of(node).names().visible(node)).orElse(Map.of());
  }

  private Proposal name(EObject symbol) {
    return name(program, symbol);
  }

  private static Proposal name(ProgramText program, EObject symbol) {
    return Proposal.of(
        Names.nameOf(symbol),
        Kind.NAME,
        Declared.typeName(program.types().ofSymbol(symbol)),
        Declared.describe(program, symbol));
  }

  private static Proposal member(String name) {
    return Proposal.of(name, Kind.NAME, "", Docs.member(name));
  }

  private static Proposal function(String name) {
    Signature signature = Function.ALL.get(name).signature();
    Info info = Docs.function(signature);
    boolean bare = signature.params().isEmpty() && signature.rest() == null;
    return new Proposal(
        name,
        Kind.FUNCTION,
        info.heading().substring(name.length()),
        info,
        Snippet.of(name + (bare ? "()" : "(«»)")));
  }
}
