package dev.armature.driver.ros.node;

import dev.armature.base.Show;
import dev.armature.driver.ros.JointStates;
import dev.armature.driver.ros.Link;
import dev.armature.driver.ros.Peers;
import dev.armature.driver.ros.Wiring;
import dev.armature.driver.ros.node.Master.Role;
import dev.armature.runtime.driver.Connection;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.runtime.driver.Settings;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A ROS 1 node that publishes commands and subscribes to joint states. */
final class Node implements Link {
  private static final Duration LAST_WORDS = Duration.ofMillis(300);
  private static final int MOST_LISTED = 12;

  private final Connection connection;
  private final Wiring wiring;
  private final String host;
  private final Listener calls;
  private final Listener topics;
  private final Master master;
  private final Map<String, Publication> publications = new LinkedHashMap<>();
  private final Subscription subscription;
  private volatile Optional<String> shutdown = Optional.empty();

  Node(Connection connection, Wiring wiring, JointStates states, URI masters, InetAddress own)
      throws IOException {
    this.connection = connection;
    this.wiring = wiring;
    Settings settings = connection.settings();
    host = settings.text("listen");
    calls = new Listener(own);
    try {
      topics = new Listener(own);
    } catch (IOException e) {
      calls.close();
      throw e;
    }
    // The master shuts a node down when another takes its name, so the default is unique.
    String name =
        settings.has("node") ? settings.text("node") : "/armature_" + pid() + "_" + calls.port();
    master = new Master(masters, name, "http://" + host + ":" + calls.port() + "/");
    Duration timeout = Duration.ofNanos(Math.round(settings.number("timeout") * 1e9));
    wiring.published().forEach(t -> publications.put(t, new Publication(name, t, timeout)));
    subscription = new Subscription(name, wiring.states(), states);
  }

  @Override
  public void open() throws DeviceFault {
    calls.start("node", socket -> Rpc.serve(socket, this::answer));
    topics.start("topics", this::admit);
    subscription.begin(master.register(Role.SUBSCRIBER, wiring.states(), Tcpros.STATE));
    for (String topic : publications.keySet()) {
      master.register(Role.PUBLISHER, topic, Tcpros.ARRAY);
    }
    List<String> rivals = master.others(Role.PUBLISHER).getOrDefault(wiring.topic(), List.of());
    if (!rivals.isEmpty()) {
      connection.warn(
          (wiring.topic() + " is also published by " + Peers.quote(Show.all(rivals)) + ",")
              + " whose commands Armature does not check. Stop that node.");
    }
  }

  /**
   * A controller's parameters lie beside its topic. Positions that are taken for velocities, or the
   * reverse, would send the arm off at speed.
   */
  @Override
  public Optional<List<String>> controlledJoints() throws DeviceFault {
    String space = wiring.topic().substring(0, wiring.topic().lastIndexOf('/') + 1);
    String type = master.parameter(space + "type").map(Object::toString).orElse("");
    String wanted = wiring.velocity() ? "Velocity" : "Position";
    if (type.matches(".*/JointGroup\\w+Controller") && !type.endsWith(wanted + "Controller")) {
      throw new DeviceFault(
          (wiring.topic() + " belongs to a " + Peers.quote(type) + ", but the device's")
              + (" 'controller' is \"" + connection.settings().text("controller") + "\",")
              + " so nothing was moved. Correct 'controller' or 'topic'.");
    }
    return master.parameter(space + "joints").map(Rpc::texts).filter(names -> !names.isEmpty());
  }

  private void admit(Socket socket) throws IOException {
    socket.setSoTimeout((int) Rpc.PATIENCE.toMillis());
    Map<String, String> header = Tcpros.readHeader(socket.getInputStream());
    socket.setSoTimeout(0);
    Publication publication = publications.get(header.get("topic"));
    if (publication == null) {
      socket.getOutputStream().write(Tcpros.header(Map.of("error", "no such topic")));
    } else {
      publication.serve(socket, header);
    }
  }

  /** The API that every node offers to the master, to other nodes and to the tools. */
  private List<?> answer(XmlRpc.Call call) {
    List<Object> arguments = call.arguments();
    String subject = arguments.size() > 1 ? arguments.get(1).toString() : "";
    List<?> list = arguments.size() > 2 ? Rpc.items(arguments.get(2)) : List.of();
    return switch (call.method()) {
      case "requestTopic" -> offer(subject, list);
      case "publisherUpdate" -> {
        if (subject.equals(wiring.states())) {
          subscription.update(Rpc.texts(list));
        }
        yield success(0);
      }
      case "shutdown" -> {
        String reason = subject.isBlank() ? "" : " (" + Peers.quote(subject) + ")";
        shutdown = Optional.of("ROS has told Armature's node to shut down" + reason);
        yield success(0);
      }
      case "getPid" -> success(pid());
      case "getMasterUri" -> success(master.address().toString());
      case "getPublications" ->
          success(publications.keySet().stream().map(t -> List.of(t, Tcpros.ARRAY)).toList());
      case "getSubscriptions" -> success(List.of(List.of(wiring.states(), Tcpros.STATE)));
      case "getBusInfo" -> success(connections());
      case "getBusStats" -> success(List.of(List.of(), List.of(), List.of()));
      case "paramUpdate" -> success(0);
      default -> List.of(-1, "no such method", 0);
    };
  }

  private List<?> offer(String topic, List<?> protocols) {
    if (!publications.containsKey(topic)) {
      return List.of(-1, "not a publisher of that topic", List.of());
    }
    return protocols.stream().anyMatch(protocol -> Rpc.items(protocol).contains(Tcpros.PROTOCOL))
        ? success(List.of(Tcpros.PROTOCOL, host, topics.port()))
        : List.of(0, "only TCPROS is supported", List.of());
  }

  private List<List<?>> connections() {
    List<List<?>> rows = new ArrayList<>();
    publications.forEach(
        (topic, publication) -> {
          for (String peer : publication.subscribers()) {
            rows.add(List.of(rows.size(), peer, "o", Tcpros.PROTOCOL, topic, true, ""));
          }
        });
    for (String peer : subscription.connected()) {
      rows.add(List.of(rows.size(), peer, "i", Tcpros.PROTOCOL, wiring.states(), true, ""));
    }
    return rows;
  }

  private static List<?> success(Object value) {
    return List.of(Rpc.SUCCESS, "", value);
  }

  private static int pid() {
    return (int) ProcessHandle.current().pid();
  }

  @Override
  public boolean isHeard(String topic) {
    return publications.get(topic).isHeard();
  }

  @Override
  public String whyUnheard(String topic) {
    String refusal = publications.get(topic).refusal();
    if (!refusal.isEmpty()) {
      return refusal;
    }
    Map<String, List<String>> subscribed = master.others(Role.SUBSCRIBER);
    if (subscribed.containsKey(topic)) {
      return ("The master lists " + Peers.quote(Show.all(subscribed.get(topic))) + ", but no call")
          + (" came to " + host + ": check 'listen' and the firewall.");
    }
    List<String> likely =
        subscribed.keySet().stream()
            .filter(name -> name.endsWith("/command"))
            .limit(MOST_LISTED)
            .map(Peers::quote)
            .toList();
    return likely.isEmpty() ? "" : "There are subscribers to " + Show.all(likely) + ".";
  }

  @Override
  public String whySilent() {
    return subscription.trouble();
  }

  @Override
  public Optional<String> failure() {
    return shutdown.or(
        () ->
            publications.values().stream()
                .filter(publication -> !publication.isHeard())
                .map(Publication::loss)
                .findFirst());
  }

  @Override
  public void send(String topic, double[] data) {
    publications.get(topic).send(data);
  }

  @Override
  public boolean flush(Duration patience) throws InterruptedException {
    return publications.get(wiring.topic()).flush(System.nanoTime() + patience.toNanos());
  }

  @Override
  public void close() {
    topics.stopAccepting();
    subscription.close();
    try {
      long deadline = System.nanoTime() + LAST_WORDS.toNanos();
      for (Publication publication : publications.values()) {
        publication.finish(deadline);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    master.leave();
    topics.close();
    calls.close();
  }
}
