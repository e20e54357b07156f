package dev.armature.driver.ros.bridge;

import com.google.gson.JsonObject;
import dev.armature.driver.ros.JointStates;
import dev.armature.driver.ros.Link;
import dev.armature.driver.ros.Peers;
import dev.armature.driver.ros.Wiring;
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
final class Bridge implements Link {
  private static final Duration ANSWER = Duration.ofSeconds(2);
  private static final Duration FAREWELL = Duration.ofMillis(500);

  private final Connection connection;
  private final Wiring wiring;
  private final JointStates states;
  private final URI address;
  private final Duration timeout;
  private final Line line = new Line(this::receive);
  private final Map<String, CompletableFuture<JsonObject>> questions = new ConcurrentHashMap<>();
  private final Set<String> heard = new HashSet<>();
  private int asked;
  private volatile boolean answers;
  private volatile String complaint = "";

  Bridge(Connection connection, Wiring wiring, JointStates states, URI address) {
    this.connection = connection;
    this.wiring = wiring;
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
          ("The rosbridge server at " + address + " cannot be reached: " + Peers.reason(e) + ".")
              + " Start it, or give its address as the port.",
          e);
    }
    line.ending().thenRun(() -> questions.values().forEach(open -> open.cancel(false)));
    int ros = connection.settings().whole("ros");
    wiring.published().forEach(t -> line.post("advertise " + t, Operations.advertise(t, ros)));
    line.post("subscribe", Operations.subscribe(wiring.states(), ros));
  }

  private void receive(String text) {
    JsonObject operation = Operations.parse(text);
    switch (Operations.text(operation, "op")) {
      case "publish" -> {
        if (Operations.text(operation, "topic").equals(wiring.states())) {
          JsonObject state = Operations.object(operation, "msg");
          states.accept(Operations.texts(state, "name"), Operations.numbers(state, "position"));
        }
      }
      case "service_response" -> {
        answers = true;
        Optional.ofNullable(questions.get(Operations.text(operation, "id")))
            .ifPresent(question -> question.complete(operation));
      }
      case "status" -> {
        if (Operations.text(operation, "level").equals("error")) {
          complaint = "The bridge said: " + Peers.quote(Operations.text(operation, "msg")) + ".";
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
      line.post(id, Operations.askForSubscribers(id, topic));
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
              .map(response -> Operations.object(response, "values"))
              .orElse(values);
    }
    if (line.ended().isPresent()) {
      throw new DeviceFault(failure().orElseThrow() + ", so nothing was moved. Start it again.");
    }
    if (values.has("subscribers") && Operations.texts(values, "subscribers").isEmpty()) {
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
    line.post(topic, Operations.publish(topic, data));
  }

  /**
   * The server queues what it reads, and drops that queue when the client leaves. It does not
   * acknowledge a message, but it works in order: its response to a later call, even a refusal,
   * shows that the stop has been published. One that never responds is given the whole time.
   */
  @Override
  public boolean flush(Duration patience) throws InterruptedException {
    long deadline = System.nanoTime() + patience.toNanos();
    return askForSubscribers(wiring.topic(), deadline).isPresent()
        || !answers && line.flush(deadline) && !line.isStuck(timeout);
  }

  @Override
  public void close() {
    line.post("unsubscribe", Operations.about("unsubscribe", wiring.states()).toString());
    for (String topic : wiring.published()) {
      line.post("unadvertise " + topic, Operations.about("unadvertise", topic).toString());
    }
    line.close(FAREWELL);
  }
}
