package dev.armature.driver.ros.node;

import dev.armature.base.DisplayFormat;
import dev.armature.driver.ros.JointStateCache;
import dev.armature.driver.ros.NetworkSupport;
import dev.armature.driver.ros.RosTransport;
import dev.armature.driver.ros.TopicSettings;
import dev.armature.driver.ros.node.RosMasterClient.RegistrationRole;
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
final class RosNode implements RosTransport {
  private static final Duration LAST_WORDS = Duration.ofMillis(300);
  private static final int MOST_LISTED = 12;

  private final Connection connection;
  private final TopicSettings wiring;
  private final String host;
  private final TcpServer calls;
  private final TcpServer topics;
  private final RosMasterClient master;
  private final Map<String, TopicPublisher> publishers = new LinkedHashMap<>();
  private final TopicSubscriber subscriber;
  private volatile Optional<String> shutdown = Optional.empty();

  RosNode(
      Connection connection,
      TopicSettings wiring,
      JointStateCache states,
      URI masters,
      InetAddress own)
      throws IOException {
    this.connection = connection;
    this.wiring = wiring;
    Settings settings = connection.settings();
    host = settings.text("listen");
    calls = new TcpServer(own);
    try {
      topics = new TcpServer(own);
    } catch (IOException e) {
      calls.close();
      throw e;
    }
    // The master shuts a node down when another takes its name, so the default is unique.
    String name =
        settings.has("node") ? settings.text("node") : "/armature_" + pid() + "_" + calls.port();
    master = new RosMasterClient(masters, name, "http://" + host + ":" + calls.port() + "/");
    Duration timeout = Duration.ofNanos(Math.round(settings.number("timeout") * 1e9));
    wiring.published().forEach(t -> publishers.put(t, new TopicPublisher(name, t, timeout)));
    subscriber = new TopicSubscriber(name, wiring.states(), states);
  }

  @Override
  public void open() throws DeviceFault {
    calls.start("node", socket -> RosRpc.serve(socket, this::answer));
    topics.start("topics", this::admit);
    subscriber.begin(
        master.register(RegistrationRole.SUBSCRIBER, wiring.states(), TcprosCodec.STATE));
    for (String topic : publishers.keySet()) {
      master.register(RegistrationRole.PUBLISHER, topic, TcprosCodec.ARRAY);
    }
    List<String> rivals =
        master.others(RegistrationRole.PUBLISHER).getOrDefault(wiring.topic(), List.of());
    if (!rivals.isEmpty()) {
      connection.warn(
          (wiring.topic()
                  + " is also published by "
                  + NetworkSupport.quote(DisplayFormat.all(rivals))
                  + ",")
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
          (wiring.topic() + " belongs to a " + NetworkSupport.quote(type) + ", but the device's")
              + (" 'controller' is \"" + connection.settings().text("controller") + "\",")
              + " so nothing was moved. Correct 'controller' or 'topic'.");
    }
    return master.parameter(space + "joints").map(RosRpc::texts).filter(names -> !names.isEmpty());
  }

  private void admit(Socket socket) throws IOException {
    socket.setSoTimeout((int) RosRpc.PATIENCE.toMillis());
    Map<String, String> header = TcprosCodec.readHeader(socket.getInputStream());
    socket.setSoTimeout(0);
    TopicPublisher publisher = publishers.get(header.get("topic"));
    if (publisher == null) {
      socket.getOutputStream().write(TcprosCodec.header(Map.of("error", "no such topic")));
    } else {
      publisher.serve(socket, header);
    }
  }

  /** The API that every node offers to the master, to other nodes and to the tools. */
  private List<?> answer(XmlRpcCodec.MethodCall call) {
    List<Object> arguments = call.arguments();
    String subject = arguments.size() > 1 ? arguments.get(1).toString() : "";
    List<?> list = arguments.size() > 2 ? RosRpc.items(arguments.get(2)) : List.of();
    return switch (call.method()) {
      case "requestTopic" -> offer(subject, list);
      case "publisherUpdate" -> {
        if (subject.equals(wiring.states())) {
          subscriber.update(RosRpc.texts(list));
        }
        yield success(0);
      }
      case "shutdown" -> {
        String reason = subject.isBlank() ? "" : " (" + NetworkSupport.quote(subject) + ")";
        shutdown = Optional.of("ROS has told Armature's node to shut down" + reason);
        yield success(0);
      }
      case "getPid" -> success(pid());
      case "getMasterUri" -> success(master.address().toString());
      case "getPublications" ->
          success(publishers.keySet().stream().map(t -> List.of(t, TcprosCodec.ARRAY)).toList());
      case "getSubscriptions" -> success(List.of(List.of(wiring.states(), TcprosCodec.STATE)));
      case "getBusInfo" -> success(connections());
      case "getBusStats" -> success(List.of(List.of(), List.of(), List.of()));
      case "paramUpdate" -> success(0);
      default -> List.of(-1, "no such method", 0);
    };
  }

  private List<?> offer(String topic, List<?> protocols) {
    if (!publishers.containsKey(topic)) {
      return List.of(-1, "not a publisher of that topic", List.of());
    }
    return protocols.stream()
            .anyMatch(protocol -> RosRpc.items(protocol).contains(TcprosCodec.PROTOCOL))
        ? success(List.of(TcprosCodec.PROTOCOL, host, topics.port()))
        : List.of(0, "only TCPROS is supported", List.of());
  }

  private List<List<?>> connections() {
    List<List<?>> rows = new ArrayList<>();
    publishers.forEach(
        (topic, publisher) -> {
          for (String peer : publisher.subscribers()) {
            rows.add(List.of(rows.size(), peer, "o", TcprosCodec.PROTOCOL, topic, true, ""));
          }
        });
    for (String peer : subscriber.connected()) {
      rows.add(List.of(rows.size(), peer, "i", TcprosCodec.PROTOCOL, wiring.states(), true, ""));
    }
    return rows;
  }

  private static List<?> success(Object value) {
    return List.of(RosRpc.SUCCESS, "", value);
  }

  private static int pid() {
    return (int) ProcessHandle.current().pid();
  }

  @Override
  public boolean isHeard(String topic) {
    return publishers.get(topic).isHeard();
  }

  @Override
  public String whyUnheard(String topic) {
    String refusal = publishers.get(topic).refusal();
    if (!refusal.isEmpty()) {
      return refusal;
    }
    Map<String, List<String>> subscribed = master.others(RegistrationRole.SUBSCRIBER);
    if (subscribed.containsKey(topic)) {
      return ("The master lists "
              + NetworkSupport.quote(DisplayFormat.all(subscribed.get(topic)))
              + ", but no call")
          + (" came to " + host + ": check 'listen' and the firewall.");
    }
    List<String> likely =
        subscribed.keySet().stream()
            .filter(name -> name.endsWith("/command"))
            .limit(MOST_LISTED)
            .map(NetworkSupport::quote)
            .toList();
    return likely.isEmpty() ? "" : "There are subscribers to " + DisplayFormat.all(likely) + ".";
  }

  @Override
  public String whySilent() {
    return subscriber.trouble();
  }

  @Override
  public Optional<String> failure() {
    return shutdown.or(
        () ->
            publishers.values().stream()
                .filter(publisher -> !publisher.isHeard())
                .map(TopicPublisher::loss)
                .findFirst());
  }

  @Override
  public void send(String topic, double[] data) {
    publishers.get(topic).send(data);
  }

  @Override
  public boolean flush(Duration patience) throws InterruptedException {
    return publishers.get(wiring.topic()).flush(System.nanoTime() + patience.toNanos());
  }

  @Override
  public void close() {
    topics.stopAccepting();
    subscriber.close();
    try {
      long deadline = System.nanoTime() + LAST_WORDS.toNanos();
      for (TopicPublisher publisher : publishers.values()) {
        publisher.finish(deadline);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    master.leave();
    topics.close();
    calls.close();
  }
}
