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

/** A client of a rosbridge server. */
final class RosbridgeClient implements RosTransport {
  private static final Duration ANSWER = Duration.ofSeconds(2);
  private static final Duration FAREWELL = Duration.ofMillis(500);

  private final Connection connection;
  private final TopicSettings topics;
  private final JointStateCache states;
  private final URI address;
  private final Duration timeout;
  private final WebSocketConnection line = new WebSocketConnection(this::receive);
  private final Map<String, CompletableFuture<JsonObject>> questions = new ConcurrentHashMap<>();
  private final Set<String> heard = new HashSet<>();
  private int asked;
  private volatile boolean answers;
  private volatile String complaint = "";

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
      line.open(address, duration("connect_timeout"));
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
    line.ending().thenRun(() -> questions.values().forEach(open -> open.cancel(false)));
    int ros = connection.settings().whole("ros");
    topics
        .published()
        .forEach(t -> line.post("advertise " + t, RosbridgeMessages.advertise(t, ros)));
    line.post("subscribe", RosbridgeMessages.subscribe(topics.states(), ros));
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
        answers = true;
        Optional.ofNullable(questions.get(RosbridgeMessages.text(operation, "id")))
            .ifPresent(question -> question.complete(operation));
      }
      case "status" -> {
        if (RosbridgeMessages.text(operation, "level").equals("error")) {
          complaint =
              "The bridge said: "
                  + NetworkSupport.quote(RosbridgeMessages.text(operation, "msg"))
                  + ".";
        }
      }
      case "" -> complaint = "The bridge sent a message that is too long, or no operation in JSON.";
      default -> {
        // Nothing else was asked for.
      }
    }
  }

  /** The bridge's response, which may be a failure; nothing if none comes in time. */
  private Optional<JsonObject> askForSubscribers(String topic, long deadline)
      throws InterruptedException {
    String id = "armature:" + ++asked;
    var question = new CompletableFuture<JsonObject>();
    questions.put(id, question);
    try {
      if (line.ended().isPresent()) {
        return Optional.empty();
      }
      line.post(id, RosbridgeMessages.askForSubscribers(id, topic));
      return Optional.of(question.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS));
    } catch (ExecutionException | TimeoutException | CancellationException e) {
      return Optional.empty();
    } finally {
      questions.remove(id);
    }
  }

  @Override
  public Optional<List<String>> controlledJoints() {
    return Optional.empty();
  }

  @Override
  public boolean isHeard(String topic) throws DeviceFault, InterruptedException {
    JsonObject values = new JsonObject();
    if (!heard.contains(topic)) {
      values =
          askForSubscribers(topic, System.nanoTime() + ANSWER.toNanos())
              .map(response -> RosbridgeMessages.object(response, "values"))
              .orElse(values);
    }
    if (line.ended().isPresent()) {
      throw new DeviceFault(failure().orElseThrow() + ", so nothing was moved. Start it again.");
    }
    if (values.has("subscribers") && RosbridgeMessages.texts(values, "subscribers").isEmpty()) {
      return false;
    }
    if (heard.add(topic) && !values.has("subscribers")) {
      connection.warn(
          ("The bridge cannot say whether a controller subscribes to " + topic + ".")
              + " Start the rosapi node beside it to have that checked.");
    }
    return true;
  }

  @Override
  public String whyUnheard(String topic) {
    boolean first = connection.settings().whole("ros") == 1;
    return topic.endsWith(first ? "/commands" : "/command")
        ? "A controller's topic ends in '/command' in ROS 1, and in '/commands' in ROS 2."
        : "";
  }

  @Override
  public String whySilent() {
    return complaint;
  }

  @Override
  public Optional<String> failure() {
    return line.ended()
        .map(cause -> "The link to the rosbridge server at " + address + " is lost: " + cause)
        .or(
            () ->
                line.isStuck(timeout)
                    ? Optional.of("The rosbridge server at " + address + " has stopped reading")
                    : Optional.empty());
  }

  @Override
  public void send(String topic, double[] data) {
    line.post(topic, RosbridgeMessages.publish(topic, data));
  }

  /**
   * The server queues what it reads, and drops that queue when the client leaves. It does not
   * acknowledge a message, but it works in order: its response to a later call, even a refusal,
   * shows that the stop has been published. One that never responds is given the whole time.
   */
  @Override
  public boolean flush(Duration patience) throws InterruptedException {
    long deadline = System.nanoTime() + patience.toNanos();
    return askForSubscribers(topics.topic(), deadline).isPresent()
        || !answers && line.flush(deadline) && !line.isStuck(timeout);
  }

  @Override
  public void close() {
    line.post("unsubscribe", RosbridgeMessages.about("unsubscribe", topics.states()).toString());
    for (String topic : topics.published()) {
      line.post("unadvertise " + topic, RosbridgeMessages.about("unadvertise", topic).toString());
    }
    line.close(FAREWELL);
  }
}
