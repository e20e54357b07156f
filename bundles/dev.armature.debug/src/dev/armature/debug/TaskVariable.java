package dev.armature.debug;

import dev.armature.runtime.run.Reading;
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
  interface Owner extends IDebugElement {
    /** What it holds at the latest stop, or at the one before. */
    List<Reading> readings(boolean earlier);
  }

  private final Owner owner;
  private final int index;
  private final String name;

  private TaskVariable(Owner owner, int index, String name) {
    super(owner.getDebugTarget());
    this.owner = owner;
    this.index = index;
    this.name = name;
  }

  static IVariable[] of(Owner owner) {
    List<Reading> readings = owner.readings(false);
    return IntStream.range(0, readings.size())
        .mapToObj(i -> new TaskVariable(owner, i, readings.get(i).name()))
        .toArray(IVariable[]::new);
  }

  /** Variables that are declared later move it down the list. */
  private Optional<Reading> reading(boolean earlier) {
    List<Reading> all = owner.readings(earlier);
    return index < all.size() && all.get(index).name().equals(name)
        ? Optional.of(all.get(index))
        : all.stream().filter(reading -> reading.name().equals(name)).findFirst();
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
    return new Content(this);
  }

  @Override
  public String getReferenceTypeName() {
    return reading(false).map(Reading::type).orElse("");
  }

  @Override
  public boolean hasValueChanged() {
    Optional<String> before = reading(true).map(Reading::text);
    return before.isPresent() && !before.equals(reading(false).map(Reading::text));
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

  private static final class Content extends DebugElement implements IValue, Owner {
    private final TaskVariable variable;

    Content(TaskVariable variable) {
      super(variable.getDebugTarget());
      this.variable = variable;
    }

    @Override
    public List<Reading> readings(boolean earlier) {
      return variable.reading(earlier).map(reading -> reading.parts().get()).orElse(List.of());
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
      return variable.reading(false).map(Reading::text).orElse("");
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
      return !readings(false).isEmpty();
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Content content && content.variable.equals(variable);
    }

    @Override
    public int hashCode() {
      return variable.hashCode();
    }
  }
}
