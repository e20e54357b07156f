package dev.armature.driver.ros.node;

import dev.armature.driver.ros.Addresses;
import dev.armature.driver.ros.GroupDriver;
import dev.armature.driver.ros.JointStates;
import dev.armature.driver.ros.Link;
import dev.armature.driver.ros.Peers;
import dev.armature.driver.ros.Wiring;
import dev.armature.runtime.driver.Connection;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Drives a group controller as a ROS 1 node. */
public final class Ros1Driver extends GroupDriver {
  private static final int PORT = 11311;
  private static final String MASTER = "http://127.0.0.1:" + PORT;

  @Override
  protected String defaultTopic(Settings settings) {
    return settings.text("topic");
  }

  @Override
  protected List<String> problems(Connection connection) {
    Settings settings = connection.settings();
    List<String> problems = new ArrayList<>();
    if (master(connection).isEmpty()) {
      problems.add(
          ("The port \"" + connection.port().orElse("") + "\" is no address of a ROS master.")
              + (" Give what ROS_MASTER_URI holds, such as \"" + MASTER + "\"."));
    }
    String listen = settings.text("listen");
    if (listen.matches("[0.]*")
        || Addresses.parse(listen, List.of("http"), PORT)
            .filter(uri -> uri.getHost().equals(listen) && !listen.startsWith("["))
            .isEmpty()) {
      problems.add(
          ("'listen' is \"" + listen + "\", which other nodes cannot call. Give one IPv4 address")
              + " or host name of this computer, without a port, as for ROS_IP.");
    }
    if (settings.has("node")) {
      Wiring.misnamed("node", settings.text("node"), "/armature").ifPresent(problems::add);
    }
    return problems;
  }

  @Override
  protected Link link(Connection connection, Wiring wiring, JointStates states) throws DeviceFault {
    URI master = master(connection).orElseThrow();
    String listen = connection.settings().text("listen");
    InetAddress masters = resolve(master.getHost(), "the port");
    InetAddress own = resolve(listen, "'listen'");
    try {
      if (own.isLoopbackAddress()
          && !masters.isLoopbackAddress()
          && NetworkInterface.getByInetAddress(masters) == null) {
        throw new DeviceFault(
            ("The ROS master at " + master + " is on another computer, whose nodes cannot call ")
                + (listen + ". Give this computer's address on that network as 'listen'."));
      }
      return new Node(connection, wiring, states, master, own);
    } catch (IOException e) {
      throw new DeviceFault(
          ("Listening on " + listen + " failed: " + Peers.reason(e) + ".")
              + " Give an address of this computer as 'listen'.",
          e);
    }
  }

  private static InetAddress resolve(String host, String where) throws DeviceFault {
    try {
      return InetAddress.getByName(host);
    } catch (IOException e) {
      throw new DeviceFault("The host '" + host + "' is unknown. Correct " + where + ".", e);
    }
  }

  private static Optional<URI> master(Connection connection) {
    return Addresses.parse(connection.port().orElse(MASTER), List.of("http"), PORT);
  }
}
