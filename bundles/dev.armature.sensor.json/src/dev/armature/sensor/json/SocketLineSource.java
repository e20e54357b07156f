package dev.armature.sensor.json;

import dev.armature.runtime.sensor.SensorFault;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.NetworkChannel;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Listens for connections or datagrams, or connects. It never sends. */
final class SocketLineSource implements LineSource {
  /**
   * A sender that loses power never closes its connection, so a new one takes the oldest one's
   * place.
   */
  private static final int MAX_SENDERS = 8;

  private static final int MAX_DATAGRAM_BYTES = 65_536;
  private static final int MAX_DATAGRAMS_PER_READ = 256;
  private static final long RECONNECT_INTERVAL = TimeUnit.MILLISECONDS.toNanos(250);
  private static final long CONNECT_TIMEOUT = TimeUnit.SECONDS.toNanos(3);

  private final SocketSourceAddress address;
  private final InetSocketAddress resolved;
  private final LineReceiver receiver;
  private final Selector selector;
  private final ByteBuffer buffer = ByteBuffer.allocate(MAX_DATAGRAM_BYTES);
  private final Deque<SocketChannel> senders = new ArrayDeque<>();
  private @Nullable SelectableChannel listener;
  private long lastAttempt = System.nanoTime() - RECONNECT_INTERVAL;

  SocketLineSource(SocketSourceAddress address, LineReceiver receiver) throws SensorFault {
    this.address = address;
    this.receiver = receiver;
    resolved = address.resolve();
    try {
      selector = Selector.open();
    } catch (IOException e) {
      throw socketFault(e);
    }
    try {
      listen();
    } catch (IOException e) {
      close();
      throw new SensorFault(
          "Cannot listen on "
              + address
              + ": "
              + e.getMessage()
              + ". End the program that has the port, or give another. If that program is the"
              + " sender, write \"connect:"
              + address
              + "\".",
          e);
    }
  }

  private void listen() throws IOException {
    if (address.kind() == SocketSourceAddress.SocketKind.CONNECT) {
      return;
    }
    boolean tcp = address.kind() == SocketSourceAddress.SocketKind.TCP;
    listener = tcp ? ServerSocketChannel.open() : DatagramChannel.open();
    ((NetworkChannel) listener).bind(resolved);
    listener
        .configureBlocking(false)
        .register(selector, tcp ? SelectionKey.OP_ACCEPT : SelectionKey.OP_READ);
    if (!resolved.getAddress().isLoopbackAddress()) {
      receiver.warn("Whoever can reach " + address + " can steer the arm. Use a closed network.");
    }
  }

  @Override
  public void receive() throws SensorFault {
    try {
      if (address.kind() == SocketSourceAddress.SocketKind.CONNECT) {
        connectIfDue();
      }
      selector.select(WAIT_MILLIS);
      for (SelectionKey key : List.copyOf(selector.selectedKeys())) {
        if (key.isValid()) {
          serve(key);
        }
      }
      selector.selectedKeys().clear();
    } catch (IOException e) {
      throw socketFault(e);
    }
  }

  @SuppressWarnings("resource")
  private void connectIfDue() throws IOException {
    long since = System.nanoTime() - lastAttempt;
    if (!senders.isEmpty() && !senders.getFirst().isConnected() && since > CONNECT_TIMEOUT) {
      disconnect(senders.getFirst());
    }
    if (senders.isEmpty() && since >= RECONNECT_INTERVAL) {
      lastAttempt = System.nanoTime();
      SocketChannel channel = SocketChannel.open();
      SelectionKey key = addSender(channel);
      try {
        if (!channel.connect(resolved)) {
          key.interestOps(SelectionKey.OP_CONNECT);
        }
      } catch (IOException e) {
        disconnect(channel);
      }
    }
  }

  private SelectionKey addSender(SocketChannel channel) throws IOException {
    senders.add(channel);
    if (senders.size() > MAX_SENDERS) {
      disconnect(senders.getFirst());
    }
    channel.setOption(StandardSocketOptions.SO_KEEPALIVE, true).configureBlocking(false);
    return channel.register(selector, SelectionKey.OP_READ, new LineSplitter(receiver));
  }

  private void serve(SelectionKey key) throws IOException {
    if (key.channel() instanceof ServerSocketChannel server) {
      SocketChannel accepted = server.accept();
      if (accepted != null) {
        addSender(accepted);
      }
    } else if (key.channel() instanceof DatagramChannel datagrams) {
      for (int i = 0;
          i < MAX_DATAGRAMS_PER_READ && datagrams.receive(buffer.clear()) != null;
          i++) {
        var splitter = new LineSplitter(receiver);
        splitter.add(buffer.array(), buffer.position());
        splitter.endLine();
      }
    } else if (key.channel() instanceof SocketChannel sender) {
      read(sender, key);
    }
  }

  private void read(SocketChannel sender, SelectionKey key) {
    var splitter = (LineSplitter) key.attachment();
    try {
      if (!sender.finishConnect()) {
        return;
      }
      key.interestOps(SelectionKey.OP_READ);
      int count = sender.read(buffer.clear());
      splitter.add(buffer.array(), count);
      if (count < 0) {
        splitter.endLine();
        disconnect(sender);
      }
    } catch (IOException e) {
      disconnect(sender);
    }
  }

  private void disconnect(SocketChannel sender) {
    senders.remove(sender);
    closeQuietly(sender);
    if (address.kind() == SocketSourceAddress.SocketKind.CONNECT
        && !Thread.currentThread().isInterrupted()) {
      receiver.warn(
          "There is no connection to " + address + ". Start the sender; it is tried again.");
    }
  }

  private SensorFault socketFault(IOException e) {
    return new SensorFault(
        "The socket " + address + " has failed: " + e.getMessage() + ". Run again.", e);
  }

  @Override
  public void close() {
    closeQuietly(selector);
    senders.forEach(SocketLineSource::closeQuietly);
    if (listener != null) {
      closeQuietly(listener);
    }
  }

  private static void closeQuietly(Closeable open) {
    try {
      open.close();
    } catch (IOException e) {
      // Nothing was written, so nothing is lost.
    }
  }
}
