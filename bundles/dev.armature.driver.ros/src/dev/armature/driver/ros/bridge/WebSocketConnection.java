package dev.armature.driver.ros.bridge;

import dev.armature.driver.ros.NetworkSupport;
import dev.armature.driver.ros.SendQueue;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpTimeoutException;
import java.net.http.WebSocket;
import java.net.http.WebSocketHandshakeException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Wraps a WebSocket so that sending never blocks the caller. A socket takes minutes of commands
 * before it is full, so pings among them show whether the other end still reads.
 */
final class WebSocketConnection implements WebSocket.Listener {
  /** It is shared, since a client of Java 17 cannot be closed. */
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

  private static final Duration PING_INTERVAL = Duration.ofMillis(50);

  private final Consumer<String> receiver;
  private final SendQueue<String> queue = new SendQueue<>();
  private final StringBuilder parts = new StringBuilder();
  private final CompletableFuture<String> end = new CompletableFuture<>();
  private volatile @Nullable WebSocket socket;
  private volatile long pinged = System.nanoTime();
  private volatile boolean answered = true;
  private boolean dropping;

  WebSocketConnection(Consumer<String> receiver) {
    this.receiver = receiver;
  }

  void open(URI address, Duration timeout) throws IOException, InterruptedException {
    CompletableFuture<WebSocket> opening =
        CLIENT.newWebSocketBuilder().connectTimeout(timeout).buildAsync(address, this);
    opening.thenAcceptBoth(end, (opened, cause) -> opened.abort());
    WebSocket opened = await(opening);
    socket = opened;
    NetworkSupport.startDaemon("bridge", () -> drain(opened));
  }

  private void drain(WebSocket opened) {
    try {
      queue.drain(
          text -> {
            await(opened.sendText(text, true));
            if (answered && System.nanoTime() - pinged > PING_INTERVAL.toNanos()) {
              pinged = System.nanoTime();
              answered = false;
              await(opened.sendPing(ByteBuffer.allocate(0)));
            }
          });
    } catch (IOException e) {
      end(NetworkSupport.reason(e));
    }
  }

  private static WebSocket await(CompletableFuture<WebSocket> step)
      throws IOException, InterruptedException {
    try {
      return step.get();
    } catch (ExecutionException e) {
      Throwable cause = e.getCause();
      String reason = NetworkSupport.reason(cause);
      if (cause instanceof WebSocketHandshakeException) {
        reason = "it is no WebSocket server";
      } else if (cause instanceof HttpTimeoutException) {
        reason = "it did not answer in time";
      } else if (cause instanceof ConnectException) {
        reason = "nothing listens there, or the host is unknown";
      }
      throw new IOException(reason, cause);
    }
  }

  /** The text takes the place of one with the same key that has not left. */
  void post(String key, String text) {
    queue.post(key, text);
  }

  boolean flush(long deadline) throws InterruptedException {
    return queue.flush(deadline) && !end.isDone();
  }

  /** It completes, with the cause, when the connection ends. */
  CompletableFuture<String> onEnd() {
    return end;
  }

  Optional<String> endCause() {
    return Optional.ofNullable(end.getNow(null));
  }

  boolean isStuck(Duration limit) {
    return queue.isStuck(limit) || !answered && System.nanoTime() - pinged > limit.toNanos();
  }

  /** Sends the queued messages and the closing handshake, as far as the timeout allows. */
  void close(Duration timeout) {
    long deadline = System.nanoTime() + timeout.toNanos();
    WebSocket opened = socket;
    try {
      if (opened != null && flush(deadline)) {
        opened.sendClose(WebSocket.NORMAL_CLOSURE, "");
        end.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
      }
    } catch (ExecutionException | TimeoutException e) {
      // The connection is cut below.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    end("it was closed");
  }

  private void end(String cause) {
    end.complete(cause);
    queue.close();
  }

  @Override
  public @Nullable CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
    if (parts.length() + part.length() > NetworkSupport.MAX_MESSAGE_LENGTH) {
      dropping = true;
    }
    if (!dropping) {
      parts.append(part);
    }
    if (last) {
      receiver.accept(dropping ? "" : parts.toString());
      parts.setLength(0);
      dropping = false;
    }
    from.request(1);
    return null;
  }

  @Override
  public @Nullable CompletionStage<?> onPong(WebSocket from, ByteBuffer message) {
    answered = true;
    from.request(1);
    return null;
  }

  @Override
  public @Nullable CompletionStage<?> onClose(WebSocket from, int status, String reason) {
    end("it closed the connection");
    return null;
  }

  @Override
  public void onError(WebSocket from, Throwable error) {
    end(NetworkSupport.reason(error));
  }
}
