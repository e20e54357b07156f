package dev.armature.driver.ros.bridge;

import com.google.gson.JsonObject;
import dev.armature.driver.ros.JointStateCache;
import dev.armature.driver.ros.NetworkSupport;
import dev.armature.driver.ros.RosTransport;
import dev.armature.driver.ros.TopicSettings;
import dev.armature.runtime.driver.Connection;
import dev.armature.runtime.driver.DeviceFault;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Implements the ROS transport as a client of a rosbridge server. */
final class RosbridgeClient implements RosTransport {
  private static final Duration RESPONSE_TIMEOUT = Duration.ofSeconds(2);
  private static final Duration CLOSE_TIMEOUT = Duration.ofMillis(500);

  private final Connection connection;
  private final TopicSettings topics;
  private final JointStateCache states;
  private final URI address;
  private final Duration timeout;
  private final WebSocketConnection socket = new WebSocketConnection(this::receive);
  private final Map<String, CompletableFuture<JsonObject>> pendingCalls = new ConcurrentHashMap<>();
  private final Set<String> subscribed = new HashSet<>();
  private int callCount;
  private volatile boolean hasResponded;
  private volatile String lastError = "";

  RosbridgeClient(
      Connection connection, TopicSettings topics, JointStateCache states, URI address) {
    this.connection = connection;
    this.topics = topics;
    this.states = states;
    this.address = address;
    timeout = duration("timeout");
  }

  private Duration duration(String setting) {
    return Duration.ofNanos(Math.round(connection.settings().number(setting) * 1e9));
  }

  @Override
  public void open() throws DeviceFault, InterruptedException {
    try {
      socket.open(address, duration("connect_timeout"));
    } catch (IOException e) {
      throw new DeviceFault(
          ("The rosbridge server at "
                  + address
                  + " cannot be reached: "
                  + NetworkSupport.reason(e)
                  + ".")
              + " Start it, or give its address as the port.",
          e);
    }
    socket.onEnd().thenRun(() -> pendingCalls.values().forEach(open -> open.cancel(false)));
    int ros = connection.settings().whole("ros");
    topics
        .published()
        .forEach(t -> socket.post("advertise " + t, RosbridgeMessages.advertise(t, ros)));
    socket.post("subscribe", RosbridgeMessages.subscribe(topics.states(), ros));
  }

  private void receive(String text) {
    JsonObject operation = RosbridgeMessages.parse(text);
    switch (RosbridgeMessages.text(operation, "op")) {
      case "publish" -> {
        if (RosbridgeMessages.text(operation, "topic").equals(topics.states())) {
          JsonObject state = RosbridgeMessages.object(operation, "msg");
          states.accept(
              RosbridgeMessages.texts(state, "name"), RosbridgeMessages.numbers(state, "position"));
        }
      }
      case "service_response" -> {
        hasResponded = true;
        Optional.ofNullable(pendingCalls.get(RosbridgeMessages.text(operation, "id")))
            .ifPresent(call -> call.complete(operation));
      }
      case "status" -> {
        if (RosbridgeMessages.text(operation, "level").equals("error")) {
          lastError =
              "The bridge said: "
                  + NetworkSupport.quote(RosbridgeMessages.text(operation, "msg"))
                  + ".";
        }
      }
      case "" -> lastError = "The bridge sent a message that is too long, or no operation in JSON.";
      default -> {
        // Nothing else was asked for.
      }
    }
  }

  /** The bridge's response, which may be a failure; nothing if none comes in time. */
  private Optional<JsonObject> askForSubscribers(String topic, long deadline)
      throws InterruptedException {
    String id = "armature:" + ++callCount;
    var call = new CompletableFuture<JsonObject>();
    pendingCalls.put(id, call);
    try {
      if (socket.endCause().isPresent()) {
        return Optional.empty();
      }
      socket.post(id, RosbridgeMessages.askForSubscribers(id, topic));
      return Optional.of(call.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS));
    } catch (ExecutionException | TimeoutException | CancellationException e) {
      return Optional.empty();
    } finally {
      pendingCalls.remove(id);
    }
  }

  @Override
  public Optional<List<String>> controlledJoints() {
    return Optional.empty();
  }

  @Override
  public boolean hasSubscriber(String topic) throws DeviceFault, InterruptedException {
    JsonObject values = new JsonObject();
    if (!subscribed.contains(topic)) {
      values =
          askForSubscribers(topic, System.nanoTime() + RESPONSE_TIMEOUT.toNanos())
              .map(response -> RosbridgeMessages.object(response, "values"))
              .orElse(values);
    }
    if (socket.endCause().isPresent()) {
      throw new DeviceFault(failure().orElseThrow() + ", so nothing was moved. Start it again.");
    }
    if (values.has("subscribers") && RosbridgeMessages.texts(values, "subscribers").isEmpty()) {
      return false;
    }
    if (subscribed.add(topic) && !values.has("subscribers")) {
      connection.warn(
          ("The bridge cannot say whether a controller subscribes to " + topic + ".")
              + " Start the rosapi node beside it to have that checked.");
    }
    return true;
  }

  @Override
  public String explainNoSubscriber(String topic) {
    boolean isRos1 = connection.settings().whole("ros") == 1;
    return topic.endsWith(isRos1 ? "/commands" : "/command")
        ? "A controller's topic ends in '/command' in ROS 1, and in '/commands' in ROS 2."
        : "";
  }

  @Override
  public String explainNoStates() {
    return lastError;
  }

  @Override
  public Optional<String> failure() {
    return socket
        .endCause()
        .map(cause -> "The link to the rosbridge server at " + address + " is lost: " + cause)
        .or(
            () ->
                socket.isStuck(timeout)
                    ? Optional.of("The rosbridge server at " + address + " has stopped reading")
                    : Optional.empty());
  }

  @Override
  public void send(String topic, double[] data) {
    socket.post(topic, RosbridgeMessages.publish(topic, data));
  }

  /**
   * The server queues what it reads, and drops that queue when the client leaves. It does not
   * acknowledge a message, but it works in order: its response to a later call, even a refusal,
   * shows that the stop has been published. One that never responds is given the whole time.
   */
  @Override
  public boolean flush(Duration flushTimeout) throws InterruptedException {
    long deadline = System.nanoTime() + flushTimeout.toNanos();
    return askForSubscribers(topics.topic(), deadline).isPresent()
        || !hasResponded && socket.flush(deadline) && !socket.isStuck(timeout);
  }

  @Override
  public void close() {
    socket.post(
        "unsubscribe", RosbridgeMessages.topicOperation("unsubscribe", topics.states()).toString());
    for (String topic : topics.published()) {
      socket.post(
          "unadvertise " + topic,
          RosbridgeMessages.topicOperation("unadvertise", topic).toString());
    }
    socket.close(CLOSE_TIMEOUT);
  }
}
