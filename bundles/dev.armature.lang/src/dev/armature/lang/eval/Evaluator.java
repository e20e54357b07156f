package dev.armature.lang.eval;

import dev.armature.lang.ast.Application;
import dev.armature.lang.ast.Argument;
import dev.armature.lang.ast.Assignment;
import dev.armature.lang.ast.Binary;
import dev.armature.lang.ast.BoolLiteral;
import dev.armature.lang.ast.Count;
import dev.armature.lang.ast.Element;
import dev.armature.lang.ast.Expression;
import dev.armature.lang.ast.Index;
import dev.armature.lang.ast.ListLiteral;
import dev.armature.lang.ast.Measure;
import dev.armature.lang.ast.Member;
import dev.armature.lang.ast.Name;
import dev.armature.lang.ast.NumberLiteral;
import dev.armature.lang.ast.Parenthesized;
import dev.armature.lang.ast.TextLiteral;
import dev.armature.lang.ast.Unary;
import dev.armature.lang.ast.Variable;
import dev.armature.lang.ast.util.AstSwitch;
import dev.armature.lang.eval.Value.Bool;
import dev.armature.lang.eval.Value.Items;
import dev.armature.lang.eval.Value.PointValue;
import dev.armature.lang.eval.Value.PoseValue;
import dev.armature.lang.eval.Value.Quantity;
import dev.armature.lang.eval.Value.Text;
import dev.armature.lang.source.Names;
import dev.armature.lang.source.SourceFile;
import dev.armature.lang.types.CompoundUnit;
import dev.armature.lang.types.Expect;
import dev.armature.lang.types.Operators;
import dev.armature.lang.types.Signature;
import dev.armature.lang.types.Signature.Binding;
import dev.armature.lang.types.Statements;
import dev.armature.lang.types.Type;
import dev.armature.model.robot.Named;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the expressions of a program that has passed the static check. What goes wrong is
 * thrown as an {@link dev.armature.base.InputException} at the expression.
 */
public final class Evaluator {
  private final Declarations declarations;
  private final @Nullable Machine machine;
  private final Map<EObject, Value> locals = new HashMap<>();
  private final Cases cases = new Cases();

  /** Starts with no local variables. There is no machine outside a task. */
  public Evaluator(Declarations declarations, @Nullable Machine machine) {
    this.declarations = declarations;
    this.machine = machine;
  }

  /** Gives a local variable, loop variable or parameter its value. */
  public void bind(EObject symbol, Value value) {
    locals.put(symbol, value);
  }

  /** The value that a local variable, loop variable or parameter was last given, if any. */
  public Optional<Value> local(EObject symbol) {
    return Optional.ofNullable(locals.get(symbol));
  }

  /** Runs a local {@code let} or {@code var}. */
  public void declare(Variable variable) {
    bind(variable, initialValue(variable));
  }

  /** Runs an assignment. A variable keeps its type. */
  public void assign(Assignment assignment) {
    var variable = (Variable) assignment.getVariable().getTarget();
    Type type =
        variable.getType() == null
            ? locals.get(variable).type().widened()
            : Statements.typeOf(variable.getType());
    bind(variable, evaluate(assignment.getValue(), List.of(type), "'" + variable.getName() + "'"));
  }

  /** The value that a variable is declared with. */
  public Value initialValue(Variable variable) {
    Type type =
        variable.getType() == null ? Type.Basic.UNKNOWN : Statements.typeOf(variable.getType());
    return evaluate(variable.getValue(), List.of(type), "'" + variable.getName() + "'");
  }

  public Value evaluate(Expression expression) {
    Value value = cases.doSwitch(expression);
    if (value instanceof Quantity quantity && !Double.isFinite(quantity.amount())
        || value instanceof PointValue point && !point.point().isFinite()
        || value instanceof PoseValue pose && !pose.pose().isFinite()) {
      throw SourceFile.error(
          expression,
          "not-a-number",
          Expect.quote(expression)
              + " has no finite value. Look for a division by zero, or a root, logarithm or angle"
              + " that does not exist.");
    }
    return value;
  }

  /** A value that must be of one of some types. */
  public Value evaluate(Expression expression, List<Type> wanted, String subject) {
    Value value = evaluate(expression);
    return value.as(Expect.oneOf(wanted, value.type(), expression, () -> subject));
  }

  /** The SI amount of a quantity of one type. */
  public double amount(Expression expression, Type wanted, String subject) {
    return ((Quantity) evaluate(expression, List.of(wanted), subject)).amount();
  }

  public boolean holds(Expression condition) {
    return ((Bool) evaluate(condition, List.of(Type.Basic.BOOL), "A condition")).holds();
  }

  /** Evaluates arguments against a signature. */
  public Given given(Signature signature, EObject owner, List<Argument> arguments) {
    List<Given.Entry> entries = new ArrayList<>(arguments.size());
    for (Binding binding : signature.bind(owner, arguments)) {
      Optional<List<String>> spelt = binding.spelt();
      if (spelt.isPresent()) {
        entries.add(
            new Given.Entry(
                binding, new Items(spelt.get().stream().<Value>map(Text::new).toList())));
      } else {
        Value value = evaluate(binding.value());
        entries.add(new Given.Entry(binding, value.as(binding.require(value.type()))));
      }
    }
    return new Given(entries);
  }

  private Machine machine(Expression asker) {
    Machine running = machine;
    if (running == null) {
      throw SourceFile.error(
          asker,
          "needs-task",
          Expect.quote(asker)
              + " has a value only while a task runs. Use it inside a task or a sequence.");
    }
    return running;
  }

  private Value named(Name name, EObject target) {
    if (target instanceof Variable variable) {
      return declarations.valueOf(variable);
    }
    if (target instanceof Count counter) {
      return Quantity.number(machine(name).counter(counter.getName()));
    }
    if (target instanceof Element element && Signals.isSignal(element)) {
      return machine(name).signal(element, name);
    }
    if (target instanceof Element element && Signals.isSensor(element)) {
      return new Value.Sensor(element);
    }
    if (Names.isInCell(target)) {
      Optional<Named> ofTask =
          Optional.ofNullable(machine)
              .flatMap(Machine::cell)
              .flatMap(cell -> Members.inCell(cell, Names.nameOf(target)));
      if (ofTask.isPresent()) {
        return Members.valueOf(ofTask.get());
      }
    }
    EObject meant = Names.isInCell(target) ? onlyCandidate(name, target) : target;
    return Members.valueOf(
        meant instanceof Element element ? declarations.modelOf(element) : (Named) meant);
  }

  /** Several cells may use one name. Inside a cell it means that cell's own. */
  private static EObject onlyCandidate(Name name, EObject target) {
    String text = Names.nameOf(target);
    List<EObject> candidates = SourceFile.of(name).names().candidates(name, text);
    return candidates.stream()
        .filter(one -> candidates.size() == 1 || EcoreUtil.isAncestor(one.eContainer(), name))
        .findFirst()
        .orElseThrow(
            () ->
                SourceFile.error(
                    name,
                    "ambiguous-name",
                    "Several cells have a '"
                        + text
                        + "'. Say which, as in "
                        + Names.nameOf(target.eContainer())
                        + "."
                        + text
                        + "."));
  }

  private final class Cases extends AstSwitch<Value> {
    @Override
    public Value caseNumberLiteral(NumberLiteral e) {
      return Quantity.number(Double.parseDouble(e.getDigits()));
    }

    @Override
    public Value caseTextLiteral(TextLiteral e) {
      return new Text(e.getValue());
    }

    @Override
    public Value caseBoolLiteral(BoolLiteral e) {
      return new Bool(e.isValue());
    }

    @Override
    public Value caseParenthesized(Parenthesized e) {
      return evaluate(e.getInner());
    }

    @Override
    public Value caseListLiteral(ListLiteral e) {
      List<Value> items = e.getItems().stream().map(Evaluator.this::evaluate).toList();
      var type = (Type.ListOf) Operators.list(e, items.stream().map(Value::type).toList());
      return new Items(items.stream().map(item -> item.as(type.element())).toList());
    }

    @Override
    public Value caseMeasure(Measure e) {
      Value amount = evaluate(e.getAmount());
      CompoundUnit unit = CompoundUnit.of(e);
      Operators.measure(e, amount.type(), unit.dimension());
      return amount instanceof Items list
          ? new Items(list.values().stream().map(item -> measured(item, unit)).toList())
          : measured(amount, unit);
    }

    private static Value measured(Value number, CompoundUnit unit) {
      return new Quantity(unit.toSi(((Quantity) number).amount()), unit.dimension());
    }

    @Override
    public Value caseUnary(Unary e) {
      Value operand = evaluate(e.getOperand());
      Operators.unary(e, operand.type());
      if (operand instanceof Bool bool) {
        return new Bool(!bool.holds());
      }
      if (e.getOperator().equals("+")) {
        return operand;
      }
      return operand instanceof Quantity quantity
          ? new Quantity(0 - quantity.amount(), quantity.dimension())
          : new PointValue(((PointValue) operand).point().negated());
    }

    @Override
    public Value caseBinary(Binary e) {
      Value left = evaluate(e.getLeft());
      boolean settled =
          left instanceof Bool bool && e.getOperator().equals(bool.holds() ? "or" : "and");
      return settled ? left : Arithmetic.apply(e, left, evaluate(e.getRight()));
    }

    @Override
    public Value caseMember(Member e) {
      Value owner = evaluate(e.getOwner());
      return owner instanceof Value.Sensor sensor
          ? machine(e).sense(sensor.element(), e)
          : Members.member(e, owner, () -> Optional.ofNullable(machine));
    }

    @Override
    public Value caseIndex(Index e) {
      return Members.item(e, evaluate(e.getOwner()), evaluate(e.getIndex()));
    }

    @Override
    public Value caseApplication(Application e) {
      Function function = Function.of(e);
      Given given = given(function.signature(), e, e.getArguments());
      Type result =
          function
              .typing()
              .resultOf(
                  given.entries().stream().map(Given.Entry::binding).toList(),
                  given.entries().stream().map(entry -> entry.value().type()).toList());
      return function.body().apply(given, () -> machine(e)).as(result);
    }

    @Override
    public Value caseName(Name e) {
      EObject target = e.getTarget();
      if (target.eIsProxy()) {
        return Constants.find(SourceFile.textOf(e)).orElseThrow();
      }
      Value local = locals.get(target);
      return local != null ? local : named(e, target);
    }
  }
}
