package dev.armature.driver.ros.node;

import dev.armature.driver.ros.Peers;
import dev.armature.runtime.driver.DeviceFault;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** One node's dealings with the ROS master. */
final class Master {
  private static final Duration FAREWELL = Duration.ofMillis(600);

  /** What a node is to a topic, in the order of the master's system state. */
  enum Role {
    PUBLISHER("Publisher"),
    SUBSCRIBER("Subscriber");

    private final String word;

    Role(String word) {
      this.word = word;
    }
  }

  private record Registration(Role role, String topic) {}

  private final URI address;
  private final String node;
  private final String nodeAddress;
  private final List<Registration> registrations = new ArrayList<>();

  Master(URI address, String node, String nodeAddress) {
    this.address = address;
    this.node = node;
    this.nodeAddress = nodeAddress;
  }

  URI address() {
    return address;
  }

  /** Gives the addresses of the nodes at the topic's other end. */
  List<String> register(Role role, String topic, String type) throws DeviceFault {
    registrations.add(new Registration(role, topic));
    try {
      return Rpc.texts(
          Rpc.call(address, Rpc.PATIENCE, "register" + role.word, node, topic, type, nodeAddress));
    } catch (IOException e) {
      throw unreachable(e);
    }
  }

  /** A value of the parameter server, if it is set. */
  Optional<Object> parameter(String name) throws DeviceFault {
    try {
      return Optional.of(Rpc.call(address, Rpc.PATIENCE, "getParam", node, name));
    } catch (Rpc.Refused notSet) {
      return Optional.empty();
    } catch (IOException e) {
      throw unreachable(e);
    }
  }

  /** The other nodes in a role, by topic. It serves for advice, so a failure gives none. */
  Map<String, List<String>> others(Role role) {
    Map<String, List<String>> found = new TreeMap<>();
    try {
      List<?> state = Rpc.items(Rpc.call(address, Rpc.PATIENCE, "getSystemState", node));
      for (Object entry : Rpc.items(state.size() == 3 ? state.get(role.ordinal()) : "")) {
        if (entry instanceof List<?> pair && pair.size() == 2) {
          found.put(
              pair.get(0).toString(),
              Rpc.texts(pair.get(1)).stream().filter(name -> !name.equals(node)).toList());
        }
      }
    } catch (IOException e) {
      return Map.of();
    }
    found.values().removeIf(List::isEmpty);
    return found;
  }

  /** Takes back every registration, as far as the master answers soon. */
  void leave() {
    long deadline = System.nanoTime() + FAREWELL.toNanos();
    try {
      for (Registration made : registrations) {
        Duration left = Duration.ofNanos(deadline - System.nanoTime());
        Rpc.call(address, left, "unregister" + made.role().word, node, made.topic(), nodeAddress);
      }
    } catch (IOException e) {
      // A master that has gone has no entries, and a stale one harms nobody.
    }
  }

  private DeviceFault unreachable(IOException e) {
    return new DeviceFault(
        ("The ROS master at " + address + " cannot be reached: " + Peers.reason(e) + ".")
            + " Start roscore, or give its address as the port.",
        e);
  }
}
