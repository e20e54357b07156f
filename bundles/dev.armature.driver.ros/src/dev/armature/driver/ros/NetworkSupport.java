package dev.armature.driver.ros;

import java.io.Closeable;
import java.io.IOException;
import java.net.UnknownHostException;
import org.jspecify.annotations.Nullable;

/** Small things that every conversation with another process needs. */
public final class NetworkSupport {
  /** The longest message that is read, in bytes or characters. */
  public static final int LONGEST_MESSAGE = 1 << 20;

  private static final int LONGEST_QUOTE = 200;

  private NetworkSupport() {}

  /** Starts a thread that does not keep the program alive. */
  public static Thread start(String job, Runnable work) {
    var thread = new Thread(work, "Armature ROS " + job);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /** A peer's words, made short and safe for a terminal. */
  public static String quote(@Nullable Object words) {
    String text = String.valueOf(words);
    String cut = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
    return cut.replaceAll("[\\p{Cc}\\p{Cf}]", " ");
  }

  /** Why a conversation failed, in a few words. */
  public static String reason(Throwable failure) {
    if (failure instanceof UnknownHostException) {
      return "the host's name is unknown";
    }
    return failure.getMessage() == null ? "the connection failed" : quote(failure.getMessage());
  }

  /** Closes a socket that is of no more use, whatever state it is in. */
  public static void discard(Closeable socket) {
    try {
      socket.close();
    } catch (IOException e) {
      // It is released all the same.
    }
  }
}
