package dev.armature.serial.driver;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** Holds bytes that are appended at the end and consumed from the start. Values are unsigned. */
public final class ByteQueue {
  private byte[] bytes = new byte[64];
  private int size;

  /** The low byte of each value. */
  public static ByteQueue of(int... values) {
    var queue = new ByteQueue();
    for (int value : values) {
      queue.add(value);
    }
    return queue;
  }

  /** The message for each item, one after another. */
  public static <T> ByteQueue concat(List<T> items, Function<T, ByteQueue> message) {
    var queue = new ByteQueue();
    items.forEach(item -> queue.add(message.apply(item)));
    return queue;
  }

  /** Appends the low byte. */
  public ByteQueue add(int value) {
    if (size == bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * size);
    }
    bytes[size++] = (byte) value;
    return this;
  }

  /** Appends a number of so many bytes, the lowest first. */
  public ByteQueue add(int value, int width) {
    for (int i = 0; i < width; i++) {
      add(value >> 8 * i);
    }
    return this;
  }

  public ByteQueue add(ByteQueue more) {
    for (int i = 0; i < more.size; i++) {
      add(more.bytes[i]);
    }
    return this;
  }

  /** Appends ASCII text. */
  public ByteQueue add(String text) {
    text.chars().forEach(this::add);
    return this;
  }

  /** Appends fourteen bits as two groups of seven, the lower first. */
  public ByteQueue add14Bits(int value) {
    return add(value & 0x7F).add(value >> 7 & 0x7F);
  }

  public int size() {
    return size;
  }

  /** The byte at an index, or -1 beyond the end. */
  public int at(int index) {
    return index < size ? bytes[index] & 0xFF : -1;
  }

  /** The number in so many bytes from an index, the lowest first. Four bytes have a sign. */
  public int number(int index, int width) {
    int value = 0;
    for (int i = 0; i < width; i++) {
      value |= at(index + i) << 8 * i;
    }
    return value;
  }

  /** A copy of those from one index up to, and without, another. */
  public ByteQueue slice(int from, int to) {
    var slice = new ByteQueue();
    for (int i = from; i < to; i++) {
      slice.add(bytes[i]);
    }
    return slice;
  }

  /** Removes this many bytes from the start. */
  public void drop(int count) {
    size -= count;
    System.arraycopy(bytes, count, bytes, 0, size);
  }

  public void clear() {
    size = 0;
  }

  public boolean sameAs(ByteQueue other) {
    return Arrays.equals(bytes, 0, size, other.bytes, 0, other.size);
  }

  /** A character for each byte. */
  public String text() {
    return new String(bytes, 0, size, StandardCharsets.ISO_8859_1);
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }
}
