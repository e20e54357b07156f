package dev.armature.driver.ros.node;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.armature.driver.ros.JointStateCache;
import dev.armature.driver.ros.NetworkSupport;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Encodes and decodes the bytes of a topic's connection: a header of fields from each side, then
 * messages. Each frame, string and array follows its length or count, in 32 bits. All is
 * little-endian.
 */
final class TcprosCodec {
  static final String PROTOCOL = "TCPROS";
  static final String ARRAY = "std_msgs/Float64MultiArray";
  static final String ARRAY_MD5 = "4b7d974086d4060e7db4613a7e6c3ba4";
  static final String STATE = "sensor_msgs/JointState";
  static final String STATE_MD5 = "3066dcd76a6cfaef579bd0f34173e9fd";

  /** What rosbag stores, so that a recording can be read without the type installed. */
  static final String ARRAY_DEFINITION =
      String.join(
          "=".repeat(80) + "\n",
          "MultiArrayLayout layout\nfloat64[] data\n",
          "MSG: std_msgs/MultiArrayLayout\nMultiArrayDimension[] dim\nuint32 data_offset\n",
          "MSG: std_msgs/MultiArrayDimension\nstring label\nuint32 size\nuint32 stride\n");

  private TcprosCodec() {}

  static byte[] header(Map<String, String> fields) {
    List<byte[]> parts = new ArrayList<>();
    fields.forEach((key, value) -> parts.add((key + "=" + value).getBytes(UTF_8)));
    ByteBuffer frame = frame(parts.stream().mapToInt(part -> Integer.BYTES + part.length).sum());
    parts.forEach(part -> frame.putInt(part.length).put(part));
    return frame.array();
  }

  /** A Float64MultiArray with no dimensions and no offset. */
  static byte[] array(double[] data) {
    ByteBuffer frame = frame(3 * Integer.BYTES + data.length * Double.BYTES);
    frame.putInt(0).putInt(0).putInt(data.length).asDoubleBuffer().put(data);
    return frame.array();
  }

  static Map<String, String> readHeader(InputStream in) throws IOException {
    ByteBuffer frame = readFrame(in);
    Map<String, String> fields = new HashMap<>();
    while (frame.hasRemaining()) {
      String[] field = text(frame).split("=", 2);
      fields.put(field[0], field.length > 1 ? field[1] : "");
    }
    return fields;
  }

  /** Reads one JointState. Its velocities and efforts are of no use here. */
  static void readState(InputStream in, JointStateCache states) throws IOException {
    ByteBuffer frame = readFrame(in);
    try {
      frame.getInt(); // sequence number
      frame.getLong(); // stamp
    } catch (BufferUnderflowException e) {
      throw truncated();
    }
    text(frame); // frame id
    List<String> names = new ArrayList<>();
    for (int left = count(frame, Integer.BYTES); left > 0; left--) {
      names.add(text(frame));
    }
    double[] positions = new double[count(frame, Double.BYTES)];
    frame.asDoubleBuffer().get(positions);
    states.accept(names, positions);
  }

  /** Exactly so many bytes, unless that is more than a message may have. */
  static byte[] readBounded(InputStream in, int length) throws IOException {
    if (length < 0 || length > NetworkSupport.MAX_MESSAGE_LENGTH) {
      throw new ProtocolException(
          ("it sent a message of " + Integer.toUnsignedString(length) + " bytes,")
              + (" and the limit is " + NetworkSupport.MAX_MESSAGE_LENGTH));
    }
    byte[] bytes = in.readNBytes(length);
    if (bytes.length < length) {
      throw new EOFException("it closed the connection");
    }
    return bytes;
  }

  private static ByteBuffer readFrame(InputStream in) throws IOException {
    return wrap(readBounded(in, wrap(readBounded(in, Integer.BYTES)).getInt()));
  }

  private static String text(ByteBuffer frame) throws IOException {
    byte[] bytes = new byte[count(frame, 1)];
    frame.get(bytes);
    return new String(bytes, UTF_8);
  }

  /** A count of items, each of at least this size, that the rest of the frame can hold. */
  private static int count(ByteBuffer frame, int size) throws IOException {
    int count = frame.remaining() < Integer.BYTES ? -1 : frame.getInt();
    if (count < 0 || count > frame.remaining() / size) {
      throw truncated();
    }
    return count;
  }

  private static IOException truncated() {
    return new ProtocolException("it sent a message that is cut short");
  }

  private static ByteBuffer frame(int length) {
    return wrap(new byte[Integer.BYTES + length]).putInt(length);
  }

  private static ByteBuffer wrap(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
