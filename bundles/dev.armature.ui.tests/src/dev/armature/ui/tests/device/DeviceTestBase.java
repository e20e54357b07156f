package dev.armature.ui.tests.device;

import dev.armature.ui.tests.Ide;
import dev.armature.ui.tests.debug.Launches;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What tests with a device share. It is disconnected before the launches and the project go. */
abstract class DeviceTestBase {
  @RegisterExtension
  @Order(1)
  final Ide ide = new Ide();

  @RegisterExtension
  @Order(2)
  final Launches launches = new Launches();

  @RegisterExtension
  @Order(3)
  final DeviceFixture device = new DeviceFixture();
}
