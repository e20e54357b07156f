package dev.armature.lang.ide.navigate;

import dev.armature.lang.ast.Application;
import dev.armature.lang.ast.Argument;
import dev.armature.lang.ast.AstPackage;
import dev.armature.lang.ast.Call;
import dev.armature.lang.ast.Count;
import dev.armature.lang.ast.Expression;
import dev.armature.lang.ast.Import;
import dev.armature.lang.ast.ListLiteral;
import dev.armature.lang.ast.Member;
import dev.armature.lang.ast.Name;
import dev.armature.lang.ast.Sequence;
import dev.armature.lang.ast.Symbol;
import dev.armature.lang.ast.Sync;
import dev.armature.lang.ast.TextLiteral;
import dev.armature.lang.ide.ProgramText;
import dev.armature.lang.ide.Rigs;
import dev.armature.lang.ide.Slot;
import dev.armature.lang.ide.text.Span;
import dev.armature.lang.source.Names;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.Type;
import dev.armature.model.robot.Arm;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.nodemodel.INode;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;

/** Every name in a program and its imports, with what it means there. */
public final class Mentions {
  private final ProgramText program;
  private final Rigs rigs;
  private final Map<String, List<EObject>> counters = new HashMap<>();
  private final Map<String, List<EObject>> syncs = new HashMap<>();
  private final List<Mention> found = new ArrayList<>();

  public Mentions(ProgramText program) {
    this.program = program;
    rigs = new Rigs(program.analysis());
    List<EObject> nodes =
        program.analysis().files().stream()
            .flatMap(file -> EcoreUtil2.eAllContentsAsList(file.program()).stream())
            .toList();
    EcoreUtil2.typeSelect(nodes, Count.class)
        .forEach(
            count ->
                counters.computeIfAbsent(count.getName(), name -> new ArrayList<>()).add(count));
    EcoreUtil2.typeSelect(nodes, Sync.class)
        .forEach(
            sync -> syncs.computeIfAbsent(sync.getName(), name -> new ArrayList<>()).add(sync));
    nodes.forEach(this::visit);
  }

  public List<Mention> all() {
    return Collections.unmodifiableList(found);
  }

  /** The name at a caret in the program's own file. */
  public Optional<Mention> at(int caret) {
    return at(program.path(), caret);
  }

  Optional<Mention> at(Path file, int caret) {
    return found.stream()
        .filter(m -> m.span().file().equals(file) && m.span().touches(caret))
        .findFirst();
  }

  /**
   * Those of a program that knows the name at a caret. A library may name the joints of an arm that
   * only its importers have.
   */
  static Optional<Mentions> knowing(ProgramText program, int caret) {
    return Optional.of(new Mentions(program))
        .filter(own -> own.at(caret).isPresent())
        .or(
            () ->
                program.sources().programs().get().stream()
                    .map(file -> new Mentions(new ProgramText(file, program.sources())))
                    .filter(other -> other.at(program.path(), caret).isPresent())
                    .findFirst());
  }

  ProgramText program() {
    return program;
  }

  /** Where each meaning of a mention is declared. */
  public List<Span> declarations(Mention mention) {
    return mention.meanings().stream().map(this::declaration).distinct().toList();
  }

  /** A declaration's name. For something in a URDF or XMI file, it is the path in the import. */
  public Span declaration(EObject meaning) {
    if (meaning instanceof Symbol) {
      return feature(meaning, AstPackage.Literals.SYMBOL__NAME);
    }
    EObject model = EcoreUtil.getRootContainer(meaning);
    for (SourceFile file : program.analysis().files()) {
      List<Import> imports =
          file.declarations(Import.class).stream()
              .filter(i -> !i.getPath().toLowerCase(Locale.ROOT).endsWith(".arm"))
              .toList();
      int index = file.models().indexOf(model);
      if (index >= 0 && imports.size() == file.models().size()) {
        Import source = imports.get(index);
        return feature(
            source,
            meaning instanceof Arm && source.getName() != null
                ? AstPackage.Literals.SYMBOL__NAME
                : AstPackage.Literals.IMPORT__PATH);
      }
    }
    return new Span(program.path(), 0, 0); // another import failed, so there is no telling which
  }

  private void visit(EObject node) {
    if (node instanceof Symbol symbol && symbol.getName() != null) {
      symbol(symbol);
    } else if (node instanceof Name name) {
      if (!isSpelt(name)) {
        add(ProgramText.spanOf(name), SourceFile.textOf(name), targets(name));
      }
    } else if (node instanceof TextLiteral text) {
      isSpelt(text);
    } else if (node instanceof Argument argument && argument.getLabel() != null) {
      add(
          feature(argument, AstPackage.Literals.ARGUMENT__LABEL),
          argument.getLabel(),
          labels(argument));
    } else if (node instanceof Member member) {
      boolean joints = program.types().of(member.getOwner()) == Type.Basic.JOINTS;
      add(
          feature(member, AstPackage.Literals.MEMBER__MEMBER),
          member.getMember(),
          joints
              ? rigs.jointsAt(member)
              : Rigs.named(member.getOwner()).map(Rigs::membersOf).orElse(List.of()));
    }
  }

  private void symbol(Symbol symbol) {
    Span span = feature(symbol, AstPackage.Literals.SYMBOL__NAME);
    if (Rigs.is(symbol, "servo")
        || Rigs.is(symbol, "joint", "slider") && Rigs.is(symbol.eContainer(), "arm")) {
      add(span, symbol.getName(), rigs.jointsAt(symbol));
    } else if (symbol instanceof Sync) {
      found.add(new Mention(span, symbol.getName(), true, syncs.get(symbol.getName())));
    } else if (!Rigs.is(symbol, "dh")) {
      found.add(
          new Mention(
              span,
              symbol.getName(),
              true,
              symbol instanceof Count ? counters.get(symbol.getName()) : List.of(symbol)));
    }
  }

  private List<? extends EObject> labels(Argument argument) {
    EObject owner = argument.eContainer();
    if (owner instanceof Call call && call.getSequence().getTarget() instanceof Sequence sequence) {
      return sequence.getParameters();
    }
    return owner instanceof Application call && call.getFunction().equals("joints")
        ? rigs.jointsAt(call)
        : List.of();
  }

  /**
   * Whether a value is a word or the name of a joint or a link, and no expression. Notes it if so.
   */
  private boolean isSpelt(Expression value) {
    EObject holder =
        value.eContainer() instanceof ListLiteral list ? list.eContainer() : value.eContainer();
    if (!(holder instanceof Argument argument)) {
      return false;
    }
    Span span = ProgramText.spanOf(value);
    Slot slot = Slot.at(program.syntax(span.file()), span.offset(), Map::of).orElse(null);
    if (slot == null || slot.param().flatMap(param -> param.spelt(argument.getValue())).isEmpty()) {
      return false;
    }
    List<EObject> candidates =
        Rigs.is(argument.eContainer(), "touch")
            ? rigs.bodiesAt(value)
            : Set.of("lock", "follows").contains(slot.label()) ? rigs.jointsAt(value) : List.of();
    if (value instanceof TextLiteral text) {
      add(new Span(span.file(), span.offset() + 1, span.end() - 1), text.getValue(), candidates);
    } else {
      add(span, SourceFile.textOf(value), candidates);
    }
    return true;
  }

  private List<EObject> targets(Name name) {
    EObject target = name.getTarget();
    if (target instanceof Count count) {
      return counters.get(count.getName());
    }
    if (target.eIsProxy() || !Names.isInCell(target)) {
      return target.eIsProxy() ? List.of() : List.of(target);
    }
    // The task's cell decides which one is meant, and inside a cell it is that cell's own.
    String text = Names.nameOf(target);
    List<EObject> visible = SourceFile.of(name).names().candidates(name, text);
    List<EObject> own =
        visible.stream().filter(one -> EcoreUtil.isAncestor(one.eContainer(), name)).toList();
    List<EObject> ofTasks =
        called(
            text,
            rigs.given(name, "cell").stream()
                .flatMap(cell -> Rigs.membersOf(cell).stream())
                .toList());
    if (!own.isEmpty()) {
      return own;
    }
    return ofTasks.stream().anyMatch(visible::contains)
        ? ofTasks
        : Stream.concat(ofTasks.stream(), visible.stream()).toList();
  }

  private void add(Span span, String name, List<? extends EObject> candidates) {
    List<EObject> meanings = called(name, candidates);
    if (!meanings.isEmpty()) {
      found.add(new Mention(span, name, false, meanings));
    }
  }

  private static List<EObject> called(String name, List<? extends EObject> candidates) {
    return candidates.stream()
        .filter(one -> Names.nameOf(one).equals(name))
        .map(EObject.class::cast)
        .toList();
  }

  private static Span feature(EObject node, EStructuralFeature feature) {
    INode token = NodeModelUtils.findNodesForFeature(node, feature).get(0);
    return new Span(SourceFile.of(node).path(), token.getOffset(), token.getEndOffset());
  }
}
