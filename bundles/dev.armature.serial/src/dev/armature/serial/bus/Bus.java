package dev.armature.serial.bus;

import dev.armature.base.Show;
import dev.armature.runtime.driver.DeviceFault;
import dev.armature.serial.driver.Bytes;
import dev.armature.serial.driver.Motor;
import dev.armature.serial.driver.Wire;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Requests and their replies, one request at a time.
 *
 * <p>A reply counts only if it has the id and the length that were asked for. That disposes of
 * echo, too. A Feetech request looks like a reply, but has the right length only if it is a ping or
 * an addressed read of two bytes, and neither is ever sent.
 */
public final class Bus {
  /** Times that a servo is asked by itself before it counts as silent. */
  private static final int ATTEMPTS = 3;

  /** The most seconds that a servo takes to begin its reply: Dynamixel's Return Delay Time. */
  private static final double TURNAROUND = 0.000_508;

  /** Seconds for a request to get through a USB adapter: one frame of its bus. */
  private static final double ADAPTER = 0.001;

  private final Wire wire;
  private final Protocol protocol;
  private final double timeout;

  Bus(Wire wire, Protocol protocol, double timeout) {
    this.wire = wire;
    this.protocol = protocol;
    this.timeout = timeout;
  }

  /** One servo's registers, asked for once. */
  Optional<Reply> probe(int id, int count, double patience) throws DeviceFault {
    Bytes request = protocol.read(id, 0, count);
    return Optional.ofNullable(exchange(request, List.of(id), count, patience).get(id));
  }

  /** The first so many registers of a servo that may be absent. */
  Optional<Reply> table(int id, int count) throws DeviceFault {
    Optional<Reply> reply = Optional.empty();
    for (int i = 0; i < ATTEMPTS && reply.isEmpty(); i++) {
      reply = probe(id, count, timeout);
    }
    return reply;
  }

  /** Whether the latest request was answered with bytes that make no frame. */
  boolean isGarbled() {
    return wire.inbox().size() > 0;
  }

  /** The replies of those servos that answer one request, by id. */
  Map<Integer, Reply> ask(List<Motor> motors, int address, int count) throws DeviceFault {
    List<Integer> ids = ids(motors);
    Map<Integer, Reply> replies =
        exchange(protocol.syncRead(address, count, ids), ids, count, timeout);
    replies.values().removeIf(reply -> reply.data().size() != count);
    return replies;
  }

  /** The same registers of every servo. Each reply is passed on, even if a later one fails. */
  void read(List<Motor> motors, int address, int count, Consumer<Reply> replies)
      throws DeviceFault {
    List<Motor> due = new ArrayList<>(motors);
    while (!due.isEmpty()) {
      Map<Integer, Reply> answers = ask(due, address, count);
      answers.values().forEach(replies);
      due.removeIf(motor -> answers.containsKey(motor.id()));
      if (!due.isEmpty()) {
        // Those after a missing servo may only have been waiting for their turn.
        Motor first = due.remove(0);
        Optional<Reply> reply = insist(first, address, count);
        if (reply.isEmpty()) {
          boolean garbled = isGarbled();
          Map<Integer, Reply> rest = due.isEmpty() ? Map.of() : ask(due, address, count);
          rest.values().forEach(replies);
          throw silence(first, garbled, !due.isEmpty() && rest.isEmpty());
        }
        replies.accept(reply.get());
      }
    }
  }

  /** Registers of one servo. */
  public Bytes read(Motor motor, int address, int count) throws DeviceFault {
    return insist(motor, address, count)
        .orElseThrow(() -> silence(motor, isGarbled(), false))
        .data();
  }

  private Optional<Reply> insist(Motor motor, int address, int count) throws DeviceFault {
    Reply reply = null;
    for (int i = 0; i < ATTEMPTS && reply == null; i++) {
      reply = ask(List.of(motor), address, count).get(motor.id());
    }
    return Optional.ofNullable(reply);
  }

  /**
   * Writes registers, and makes sure of it.
   *
   * @param acknowledges whether the servo answers writes; otherwise they are read back
   */
  void write(Motor motor, int address, Bytes data, boolean acknowledges) throws DeviceFault {
    Bytes request = protocol.write(motor.id(), address, data);
    for (int i = 0; i < ATTEMPTS; i++) {
      Reply reply = null;
      if (acknowledges) {
        reply = exchange(request, List.of(motor.id()), 0, timeout).get(motor.id());
      } else {
        wire.send(request);
      }
      if (reply != null && !protocol.isRefusal(reply.error())
          || read(motor, address, data.size()).sameAs(data)) {
        return;
      }
    }
    throw new DeviceFault(
        motor.subject()
            + " refuses a new value for its register "
            + address
            + ". Switch its power off and on, and check it with the maker's tool.");
  }

  /** Sets a number in each servo with one frame, which none acknowledges. */
  public void broadcast(List<Motor> motors, int address, int width, int[] values)
      throws DeviceFault {
    wire.send(protocol.syncWrite(address, width, ids(motors), values));
  }

  private Map<Integer, Reply> exchange(Bytes request, List<Integer> ids, int count, double patience)
      throws DeviceFault {
    wire.discard();
    wire.send(request);
    int bytes = request.size() + ids.size() * (protocol.replyOverhead() + count);
    long deadline = Wire.after(patience + wire.time(bytes));
    long quiet = Wire.after(ADAPTER + wire.time(bytes) + ids.size() * TURNAROUND);
    Integer last = ids.get(ids.size() - 1);
    Map<Integer, Reply> replies = new HashMap<>();
    while (!replies.containsKey(last)) {
      Reply reply = protocol.take(wire.inbox()).orElse(null);
      if (reply == null) {
        if (!wire.await(deadline, quiet)) {
          break;
        }
      } else if (ids.contains(reply.id())
          && (reply.data().size() == count || protocol.isRefusal(reply.error()))) {
        replies.put(reply.id(), reply);
      }
    }
    return replies;
  }

  private DeviceFault silence(Motor motor, boolean garbled, boolean restToo) {
    if (garbled) {
      return new DeviceFault(
          motor.subject()
              + " sends only damaged replies. Check its cable and its supply voltage, and that no"
              + " other servo has its id.");
    }
    return new DeviceFault(
        motor.subject()
            + " does not answer: it was asked "
            + ATTEMPTS
            + " times, and given "
            + Show.time(timeout)
            + " each time. "
            + (restToo
                ? "Nor do the servos after it. Check the power supply and the cable that leads to"
                    + " it."
                : "Check its cable and its power."));
  }

  private static List<Integer> ids(List<Motor> motors) {
    return motors.stream().map(Motor::id).toList();
  }
}
