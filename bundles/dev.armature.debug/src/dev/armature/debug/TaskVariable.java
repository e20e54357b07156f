package dev.armature.debug;

import dev.armature.interpreter.run.VariableSnapshot;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eclipse.core.runtime.Status;
import org.eclipse.debug.core.DebugException;
import org.eclipse.debug.core.model.DebugElement;
import org.eclipse.debug.core.model.IDebugElement;
import org.eclipse.debug.core.model.IValue;
import org.eclipse.debug.core.model.IVariable;
import org.jspecify.annotations.Nullable;

/**
 * A variable, or a part of one, as it is at the latest stop. It cannot be changed: the program that
 * runs is the one that was checked.
 */
final class TaskVariable extends DebugElement implements IVariable {
  /** A frame or a value. */
  interface VariableOwner extends IDebugElement {
    /** What it holds at the latest stop, or at the one before. */
    List<VariableSnapshot> variables(boolean previous);
  }

  private final VariableOwner owner;
  private final int index;
  private final String name;

  private TaskVariable(VariableOwner owner, int index, String name) {
    super(owner.getDebugTarget());
    this.owner = owner;
    this.index = index;
    this.name = name;
  }

  static IVariable[] of(VariableOwner owner) {
    List<VariableSnapshot> variables = owner.variables(false);
    return IntStream.range(0, variables.size())
        .mapToObj(i -> new TaskVariable(owner, i, variables.get(i).name()))
        .toArray(IVariable[]::new);
  }

  /** Variables that are declared later move it down the list. */
  private Optional<VariableSnapshot> variable(boolean previous) {
    List<VariableSnapshot> all = owner.variables(previous);
    return index < all.size() && all.get(index).name().equals(name)
        ? Optional.of(all.get(index))
        : all.stream().filter(variable -> variable.name().equals(name)).findFirst();
  }

  @Override
  public String getModelIdentifier() {
    return StatementBreakpoint.MODEL;
  }

  @Override
  public String getName() {
    return name;
  }

  @Override
  public IValue getValue() {
    return new VariableValue(this);
  }

  @Override
  public String getReferenceTypeName() {
    return variable(false).map(VariableSnapshot::type).orElse("");
  }

  @Override
  public boolean hasValueChanged() {
    Optional<String> before = variable(true).map(VariableSnapshot::text);
    return before.isPresent() && !before.equals(variable(false).map(VariableSnapshot::text));
  }

  @Override
  public boolean supportsValueModification() {
    return false;
  }

  @Override
  public boolean verifyValue(String expression) {
    return false;
  }

  @Override
  public boolean verifyValue(IValue value) {
    return false;
  }

  @Override
  public void setValue(String expression) throws DebugException {
    throw new DebugException(Status.error("A running task's variables cannot be changed."));
  }

  @Override
  public void setValue(IValue value) throws DebugException {
    setValue(value.getValueString());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TaskVariable variable
        && variable.owner.equals(owner)
        && variable.index == index
        && variable.name.equals(name);
  }

  @Override
  public int hashCode() {
    return Objects.hash(owner, index, name);
  }

  private static final class VariableValue extends DebugElement implements IValue, VariableOwner {
    private final TaskVariable variable;

    VariableValue(TaskVariable variable) {
      super(variable.getDebugTarget());
      this.variable = variable;
    }

    @Override
    public List<VariableSnapshot> variables(boolean previous) {
      return variable.variable(previous).map(snapshot -> snapshot.parts().get()).orElse(List.of());
    }

    @Override
    public String getModelIdentifier() {
      return StatementBreakpoint.MODEL;
    }

    @Override
    public String getReferenceTypeName() {
      return variable.getReferenceTypeName();
    }

    @Override
    public String getValueString() {
      return variable.variable(false).map(VariableSnapshot::text).orElse("");
    }

    @Override
    public boolean isAllocated() {
      return true;
    }

    @Override
    public IVariable[] getVariables() {
      return of(this);
    }

    @Override
    public boolean hasVariables() {
      return !variables(false).isEmpty();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof VariableValue value && value.variable.equals(variable);
    }

    @Override
    public int hashCode() {
      return variable.hashCode();
    }
  }
}
