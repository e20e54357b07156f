package dev.armature.driver.maestro;

import dev.armature.serial.driver.ByteQueue;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Holds the answer to a poll. The board's replies are bare words with no frame, so a poll makes
 * one: it asks for the first servo's pulse at both ends, and only a row of words whose ends agree
 * and whose values are all possible is accepted.
 *
 * <pre>
 * first pulse, inputs..., errors, other pulses..., first pulse
 * </pre>
 *
 * @param pulses in quarters of a microsecond
 * @param levels of the inputs, from 0 to 1023
 */
record MaestroStatus(List<Integer> pulses, List<Integer> levels, int errors) {
  static final int MAX_LEVEL = 1023;

  private static final int ALL_ERRORS = 0x1FF;
  private static final int MIN_PULSE = 4 * 400;
  private static final int MAX_PULSE = 4 * 4080;

  static ByteQueue request(MaestroCommands commands, List<Integer> servos, List<Integer> inputs) {
    return commands
        .position(servos.get(0))
        .add(ByteQueue.concat(inputs, commands::position))
        .add(commands.errors())
        .add(ByteQueue.concat(servos.subList(1, servos.size()), commands::position))
        .add(commands.position(servos.get(0)));
  }

  static int size(int servos, int inputs) {
    return 2 * (servos + inputs + 2);
  }

  /** Takes the first answer out of what has arrived, with everything before it. */
  static Optional<MaestroStatus> take(ByteQueue inbox, int servos, int inputs) {
    int size = size(servos, inputs);
    for (int start = 0; start + size <= inbox.size(); start++) {
      int from = start;
      List<Integer> words =
          IntStream.range(0, size / 2).mapToObj(i -> inbox.number(from + 2 * i, 2)).toList();
      var status =
          new MaestroStatus(
              IntStream.range(0, servos)
                  .mapToObj(i -> words.get(i == 0 ? 0 : 1 + inputs + i))
                  .toList(),
              words.subList(1, 1 + inputs),
              words.get(1 + inputs));
      if (words.get(0).equals(words.get(words.size() - 1)) && status.isPlausible()) {
        inbox.drop(start + size);
        return Optional.of(status);
      }
    }
    return Optional.empty();
  }

  private boolean isPlausible() {
    return errors <= ALL_ERRORS
        && levels.stream().allMatch(level -> level <= MAX_LEVEL)
        && pulses.stream().allMatch(p -> p == 0 || p >= MIN_PULSE && p <= MAX_PULSE);
  }
}
