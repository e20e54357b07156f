package dev.armature.ui.jog;

import dev.armature.calibration.Gauge;
import dev.armature.kinematics.Joint;
import dev.armature.kinematics.JointKind;
import dev.armature.kinematics.JointVector;
import dev.armature.kinematics.Range;
import dev.armature.lang.edit.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;

/** A slider and a value for each joint. */
final class JointPanel {
  /** Notches of a slider in a degree or a millimetre. */
  private static final int NOTCHES = 10;

  private static final int MOST_NOTCHES = 1_000_000;
  private static final int LONGEST_NAME = 14;

  /** Sends one joint somewhere. */
  @FunctionalInterface
  interface Mover {
    void move(int joint, double value) throws Refusal;
  }

  private record Row(DoubleConsumer slider, FigureField field) {}

  final Composite panel;
  private final Mover mover;
  private final Requests requests;
  private final List<Row> rows = new ArrayList<>();
  private List<Joint> joints = List.of();

  JointPanel(Composite parent, Requests requests, Mover mover) {
    this.mover = mover;
    panel = new Composite(parent, SWT.NONE);
    this.requests = requests;
    GridLayoutFactory.fillDefaults().numColumns(4).spacing(3, 0).applyTo(panel);
  }

  /**
   * Shows where an arm's joints are and, on the sliders, where they are going. Says whether that
   * changed the panel's size.
   */
  boolean show(List<Joint> arm, JointVector q, JointVector target) {
    boolean other = !arm.equals(joints);
    if (other) {
      joints = arm;
      rows.clear();
      List.of(panel.getChildren()).forEach(Control::dispose);
      for (int i = 0; i < arm.size(); i++) {
        rows.add(row(i, arm.get(i)));
      }
    }
    for (int i = 0; i < rows.size(); i++) {
      rows.get(i).slider().accept(target.get(i));
      rows.get(i).field().show(q.get(i));
    }
    return other;
  }

  private Row row(int index, Joint joint) {
    String name = joint.name();
    var label = new Label(panel, SWT.NONE);
    label.setText(
        LegacyActionTools.escapeMnemonics(
            name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME - 1) + "…" : name));
    Range travel = travel(joint);
    double notch =
        Math.max(
            new Gauge(joint.kind()).of(1.0 / NOTCHES),
            (travel.upper() - travel.lower()) / MOST_NOTCHES);
    var slider = new Scale(panel, SWT.HORIZONTAL);
    slider.setMaximum(
        Math.max(1, (int) Math.ceil((travel.upper() - travel.lower()) / notch - 1e-6)));
    slider.setIncrement(NOTCHES);
    slider.setPageIncrement(10 * NOTCHES);
    slider.setToolTipText(
        LegacyActionTools.escapeMnemonics(name)
            + ": "
            + joint.kind().show(travel.lower())
            + " to "
            + joint.kind().show(travel.upper()));
    GridDataFactory.fillDefaults()
        .align(SWT.FILL, SWT.CENTER)
        .grab(true, false)
        .hint(70, SWT.DEFAULT)
        .applyTo(slider);
    slider.addListener(
        SWT.Selection,
        event ->
            requests.attempt(
                () -> set(index, travel.clamp(travel.lower() + slider.getSelection() * notch))));
    var field = new FigureField(panel, name, joint.kind(), requests, value -> set(index, value));
    return new Row(
        value -> slider.setSelection((int) Math.round((value - travel.lower()) / notch)), field);
  }

  private void set(int index, double value) throws Refusal {
    Joint joint = joints.get(index);
    if (!joint.range().contains(value)) {
      throw new Refusal("Cannot put " + joint.beyondRange(value) + ".");
    }
    mover.move(index, value);
  }

  /** A joint without a range gets a turn, or a metre, each way. */
  private static Range travel(Joint joint) {
    double each = joint.kind() == JointKind.REVOLUTE ? 2 * Math.PI : 1;
    return joint.range().isBounded()
        ? joint.range()
        : new Range(joint.range().clamp(-each), joint.range().clamp(each));
  }
}
