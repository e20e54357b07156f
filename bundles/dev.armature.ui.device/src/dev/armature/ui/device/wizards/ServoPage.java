package dev.armature.ui.device.wizards;

import dev.armature.base.RefusedException;
import dev.armature.calibration.DeviceDraft;
import dev.armature.calibration.DisplayUnit;
import dev.armature.calibration.ServoFit;
import dev.armature.kinematics.JointVector;
import dev.armature.ui.common.WidgetSupport;
import dev.armature.ui.device.DeviceLink;
import dev.armature.ui.device.LinkButtons;
import dev.armature.ui.view.ArmCanvas;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;

/**
 * A page on which the user moves the arm, by hand or by jogging its servos, beside a picture. Its
 * fields are the truth: whatever is measured is put into them, and the draft is read from them.
 */
abstract class ServoPage extends CalibrationPage {
  private static final List<String> STEPS = List.of("0.5", "2", "10");

  final DeviceWizard wizard;
  private final Map<Integer, Consumer<Optional<JointVector>>> readOuts = new HashMap<>();
  private final List<Button> jogs = new ArrayList<>();
  private ArmCanvas picture;
  private ScrolledComposite scroller;
  private Combo step;
  private String heard = "";
  private boolean building;

  ServoPage(DeviceWizard wizard, String title, String description) {
    super(title, description);
    this.wizard = wizard;
  }

  /** Makes the page's own widgets, each time that it is shown. */
  abstract void build(Composite area, DeviceDraft draft);

  /** The draft with what the fields say. */
  abstract DeviceDraft read(DeviceDraft draft) throws RefusedException;

  /** The servos' values, many times a second. */
  void observe(JointVector values) {}

  @Override
  void create(Composite area) {
    Composite bar = grid(area, 5);
    LinkButtons.addTo(
        bar,
        wizard.link,
        () ->
            wizard.link.connectToCalibrate(
                wizard.draft().device().getName(), wizard.draft()::probe));
    GridDataFactory.swtDefaults()
        .align(SWT.END, SWT.CENTER)
        .grab(true, false)
        .applyTo(label(bar, "Jogs are not checked for collisions here. Step:"));
    step = new Combo(bar, SWT.READ_ONLY);
    step.setItems(STEPS.toArray(String[]::new));
    step.select(1);
    step.setToolTipText("The size of a step, in degrees or millimetres");
    Composite both = grid(area, 2);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(both);
    picture = new ArmCanvas(both, SWT.BORDER);
    GridDataFactory.fillDefaults().grab(true, true).hint(360, 340).applyTo(picture);
    scroller = new ScrolledComposite(both, SWT.V_SCROLL | SWT.H_SCROLL);
    scroller.setExpandHorizontal(true);
    scroller.setExpandVertical(true);
    GridDataFactory.fillDefaults().hint(600, 340).applyTo(scroller);
    wizard.link.addListener(this::follow);
  }

  @Override
  public void setVisible(boolean visible) {
    super.setVisible(visible);
    if (visible) {
      Optional.ofNullable(scroller.getContent()).ifPresent(Control::dispose);
      readOuts.clear();
      jogs.clear();
      DeviceDraft draft = wizard.draft();
      picture.show(draft.device().getArm(), draft.device().getArm().getTool(), null);
      var content = new Composite(scroller, SWT.NONE);
      GridLayoutFactory.fillDefaults().applyTo(content);
      building = true;
      build(content, draft);
      building = false;
      scroller.setContent(content);
      scroller.setMinSize(content.computeSize(SWT.DEFAULT, SWT.DEFAULT));
      heard = "";
      changed();
      follow();
    }
  }

  /**
   * Draws the arm at some joints, with one of them marked or {@link ArmCanvas#NONE}. With one, a
   * ghost shows the zero pose.
   */
  void depict(JointVector joints, int marked, String caption) {
    picture.setJoints(joints);
    picture.highlight(marked);
    picture.setGhost(
        marked == ArmCanvas.NONE ? null : wizard.draft().declared().connection().chain().home());
    picture.setMessage(caption);
  }

  /** A table whose rows {@link #beginRow} begins. */
  static Composite table(Composite area, String... headings) {
    Composite table = grid(area, 4 + headings.length);
    Stream.concat(Stream.of("", "Servo now", "", ""), Stream.of(headings))
        .forEach(text -> label(table, text));
    return table;
  }

  /**
   * A servo's name, its value and the buttons that jog it. The gripper's comes after the joints'.
   */
  void beginRow(Composite table, int servo, String name, DisplayUnit unit) {
    label(table, name);
    var now = new Label(table, SWT.RIGHT);
    GridDataFactory.swtDefaults().hint(convertWidthInCharsToPixels(12), SWT.DEFAULT).applyTo(now);
    readOuts.put(
        servo, values -> now.setText(values.map(v -> unit.written(v.get(servo))).orElse("?")));
    for (int sign : new int[] {-1, 1}) {
      String text = sign < 0 ? "−" : "+";
      jogs.add(
          WidgetSupport.push(
              table,
              text,
              text + name,
              () -> jog(servo, sign * unit.of(Double.parseDouble(step.getText())))));
    }
  }

  /** One whose every change is read. */
  Text field(Composite table, String tip, String value) {
    var field = new Text(table, SWT.BORDER | SWT.RIGHT);
    field.setText(value);
    field.setToolTipText(LegacyActionTools.escapeMnemonics(tip));
    GridDataFactory.swtDefaults().hint(convertWidthInCharsToPixels(7), SWT.DEFAULT).applyTo(field);
    field.addListener(SWT.Modify, event -> changed());
    return field;
  }

  /** What is done with a reading of the servos. */
  @FunctionalInterface
  interface ReadingConsumer {
    /** Returns what to tell the user. */
    String take(JointVector values) throws RefusedException;
  }

  Button take(Composite parent, String text, String tip, ReadingConsumer consumer) {
    return WidgetSupport.push(
        parent,
        text,
        tip,
        () -> {
          try {
            String said =
                consumer.take(
                    values()
                        .filter(v -> !wizard.link.isMoving())
                        .orElseThrow(() -> new RefusedException(whyNoReading())));
            if (isPageComplete()) {
              say(said, false);
            }
          } catch (RefusedException e) {
            say(e.getMessage(), true);
          }
        });
  }

  private String whyNoReading() {
    if (wizard.link.status().setup().isEmpty()) {
      return "Connect first, or type the value.";
    }
    return wizard.link.isMoving()
        ? "The arm is still moving. Wait until it stands."
        : "These servos cannot tell where they are. Enable them, and jog.";
  }

  /** Reads the fields. */
  void changed() {
    if (!building) {
      try {
        wizard.set(read(wizard.draft()));
        if (!isPageComplete()) {
          say("", false);
        }
        setPageComplete(true);
      } catch (RefusedException e) {
        refuse(e.getMessage());
      }
    }
  }

  /** Changes the fit of one joint's servo. */
  @FunctionalInterface
  interface DraftEdit {
    ServoFit apply(int joint, ServoFit servo) throws RefusedException;
  }

  static DeviceDraft each(DeviceDraft draft, DraftEdit edit) throws RefusedException {
    DeviceDraft changed = draft;
    for (int j = 0; j < draft.servos().size(); j++) {
      ServoFit servo = draft.servos().get(j);
      try {
        changed = changed.with(j, edit.apply(j, servo));
      } catch (RefusedException e) {
        throw new RefusedException(servo.joint().name() + ": " + e.getMessage());
      }
    }
    return changed;
  }

  private Optional<JointVector> values() {
    DeviceLink.LinkStatus status = wizard.link.status();
    return status
        .setup()
        .filter(
            setup ->
                setup.capabilities().hasFeedback()
                    || status.phase() == DeviceLink.LinkPhase.ENABLED)
        .flatMap(setup -> status.position().map(setup.calibration()::toServos))
        .filter(
            values ->
                values.size()
                    == wizard.draft().servos().size() + wizard.draft().jaws().stream().count());
  }

  private void jog(int servo, double amount) {
    wizard
        .link
        .status()
        .setup()
        .ifPresent(
            setup ->
                wizard
                    .link
                    .target()
                    .ifPresent(
                        from -> {
                          double gain = setup.calibration().mappings().get(servo).gain();
                          wizard.link.moveUnchecked(
                              from.with(servo, from.get(servo) + amount / gain));
                        }));
  }

  private void follow() {
    if (scroller.isDisposed() || !isCurrentPage()) {
      return;
    }
    DeviceLink.LinkStatus status = wizard.link.status();
    Optional<JointVector> values = values();
    readOuts.values().forEach(readOut -> readOut.accept(values));
    jogs.forEach(button -> button.setEnabled(status.phase() == DeviceLink.LinkPhase.ENABLED));
    if (!status.message().equals(heard)) {
      heard = status.message();
      if (isPageComplete() || status.trouble()) {
        say(heard, status.trouble());
      }
    }
    values.ifPresent(this::observe);
  }
}
