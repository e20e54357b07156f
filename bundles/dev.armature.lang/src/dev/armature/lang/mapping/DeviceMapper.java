package dev.armature.lang.mapping;

import dev.armature.lang.ast.Element;
import dev.armature.lang.eval.Given;
import dev.armature.lang.eval.JointValues;
import dev.armature.lang.eval.Value;
import dev.armature.lang.source.Names;
import dev.armature.model.CompiledArm;
import dev.armature.model.Geometry;
import dev.armature.model.robot.Arm;
import dev.armature.model.robot.Device;
import dev.armature.model.robot.Joint;
import dev.armature.model.robot.RobotFactory;
import dev.armature.model.robot.Servo;
import dev.armature.model.robot.Setting;
import java.math.BigDecimal;
import java.util.List;

/** Maps a {@code device} and its servos. */
final class DeviceMapper {
  private final Definitions definitions;

  DeviceMapper(Definitions definitions) {
    this.definitions = definitions;
  }

  Device device(Element element) {
    Given given = definitions.argumentsOf(element);
    Device device = definitions.named(element, RobotFactory.eINSTANCE.createDevice());
    device.setArm(given.thing("arm", Arm.class).orElseThrow());
    device.setDriver(given.text("driver").orElseThrow());
    device.setPort(given.text("port").orElse(null));
    device.setRate(given.number("rate", device.getRate()));
    device.getSettings().addAll(settings(given));
    for (Element servo : element.getChildren()) {
      device.getServos().add(servo(servo, CompiledArm.drivenJoints(device.getArm())));
    }
    return device;
  }

  private Servo servo(Element element, List<Joint> joints) {
    Given given = definitions.argumentsOf(element);
    Servo servo = definitions.from(element, RobotFactory.eINSTANCE.createServo());
    List<String> names = joints.stream().map(Names::nameOf).toList();
    servo.setJoint(joints.get(JointValues.indexOf(element.getName(), names, element)));
    if (given.has("id")) {
      servo.setId((int) given.whole("id"));
    }
    servo.setZero(given.number("zero"));
    servo.setReversed(ArmMapper.isReversed(given));
    servo.setScale(given.number("scale", 1));
    if (given.find("range").orElse(null) instanceof Value.Span range) {
      servo.setRange(Geometry.interval(range.from(), range.to()));
    }
    servo.getSettings().addAll(settings(given));
    return servo;
  }

  private List<Setting> settings(Given given) {
    return given.rest().stream().map(this::setting).toList();
  }

  private Setting setting(Given.Entry entry) {
    Setting setting =
        definitions.from(entry.binding().argument(), RobotFactory.eINSTANCE.createSetting());
    setting.setName(entry.binding().argument().getLabel());
    setting.setValue(
        entry.value() instanceof Value.Quantity quantity
            ? BigDecimal.valueOf(quantity.amount()).stripTrailingZeros().toPlainString()
            : entry.value().show());
    return setting;
  }
}
