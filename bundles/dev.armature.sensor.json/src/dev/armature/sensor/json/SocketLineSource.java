package dev.armature.sensor.json;

import dev.armature.runtime.sensor.SensorFault;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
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
  /** A sender that loses power never hangs up, so a new one takes the oldest one's place. */
  private static final int MOST_SENDERS = 8;

  private static final int LARGEST_DATAGRAM = 65_536;
  private static final int DATAGRAMS_AT_ONCE = 256;
  private static final long BETWEEN_CALLS = TimeUnit.MILLISECONDS.toNanos(250);
  private static final long TO_CONNECT = TimeUnit.SECONDS.toNanos(3);

  private final SocketSourceAddress address;
  private final InetSocketAddress resolved;
  private final LineReceiver receiver;
  private final Selector selector;
  private final ByteBuffer buffer = ByteBuffer.allocate(LARGEST_DATAGRAM);
  private final Deque<SocketChannel> senders = new ArrayDeque<>();
  private @Nullable SelectableChannel listener;
  private long lastCall = System.nanoTime() - BETWEEN_CALLS;

  SocketLineSource(SocketSourceAddress address, LineReceiver receiver) throws SensorFault {
    this.address = address;
    this.receiver = receiver;
    resolved = address.resolve();
    try {
      selector = Selector.open();
    } catch (IOException e) {
      throw broken(e);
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
    if (address.kind() == SocketSourceAddress.SocketKind.TCP) {
      listener = ServerSocketChannel.open();
      ((ServerSocketChannel) listener).bind(resolved);
      listener.configureBlocking(false).register(selector, SelectionKey.OP_ACCEPT);
    } else if (address.kind() == SocketSourceAddress.SocketKind.UDP) {
      listener = DatagramChannel.open();
      ((DatagramChannel) listener).bind(resolved);
      listener.configureBlocking(false).register(selector, SelectionKey.OP_READ);
    }
    if (listener != null && !resolved.getAddress().isLoopbackAddress()) {
      receiver.warn("Whoever can reach " + address + " can steer the arm. Use a closed network.");
    }
  }

  @Override
  public void receive() throws SensorFault {
    try {
      if (address.kind() == SocketSourceAddress.SocketKind.CONNECT) {
        call();
      }
      selector.select(WAIT_MILLIS);
      for (SelectionKey key : List.copyOf(selector.selectedKeys())) {
        if (key.isValid()) {
          serve(key);
        }
      }
      selector.selectedKeys().clear();
    } catch (IOException e) {
      throw broken(e);
    }
  }

  @SuppressWarnings("resource")
  private void call() throws IOException {
    long since = System.nanoTime() - lastCall;
    if (!senders.isEmpty() && !senders.getFirst().isConnected() && since > TO_CONNECT) {
      hangUp(senders.getFirst());
    }
    if (senders.isEmpty() && since >= BETWEEN_CALLS) {
      lastCall = System.nanoTime();
      SocketChannel channel = SocketChannel.open();
      SelectionKey key = admit(channel);
      try {
        if (!channel.connect(resolved)) {
          key.interestOps(SelectionKey.OP_CONNECT);
        }
      } catch (IOException e) {
        hangUp(channel);
      }
    }
  }

  private SelectionKey admit(SocketChannel channel) throws IOException {
    senders.add(channel);
    if (senders.size() > MOST_SENDERS) {
      hangUp(senders.getFirst());
    }
    channel.setOption(StandardSocketOptions.SO_KEEPALIVE, true).configureBlocking(false);
    return channel.register(selector, SelectionKey.OP_READ, new LineSplitter(receiver));
  }

  private void serve(SelectionKey key) throws IOException {
    if (key.channel() instanceof ServerSocketChannel server) {
      SocketChannel accepted = server.accept();
      if (accepted != null) {
        admit(accepted);
      }
    } else if (key.channel() instanceof DatagramChannel datagrams) {
      for (int i = 0; i < DATAGRAMS_AT_ONCE && datagrams.receive(buffer.clear()) != null; i++) {
        var cutter = new LineSplitter(receiver);
        cutter.add(buffer.array(), buffer.position());
        cutter.endLine();
      }
    } else if (key.channel() instanceof SocketChannel sender) {
      read(sender, key);
    }
  }

  private void read(SocketChannel sender, SelectionKey key) {
    var cutter = (LineSplitter) key.attachment();
    try {
      if (!sender.finishConnect()) {
        return;
      }
      key.interestOps(SelectionKey.OP_READ);
      int count = sender.read(buffer.clear());
      cutter.add(buffer.array(), count);
      if (count < 0) {
        cutter.endLine();
        hangUp(sender);
      }
    } catch (IOException e) {
      hangUp(sender);
    }
  }

  private void hangUp(SocketChannel sender) {
    senders.remove(sender);
    discard(sender);
    if (address.kind() == SocketSourceAddress.SocketKind.CONNECT
        && !Thread.currentThread().isInterrupted()) {
      receiver.warn(
          "There is no connection to " + address + ". Start the sender; it is tried again.");
    }
  }

  private SensorFault broken(IOException e) {
    return new SensorFault(
        "The socket " + address + " has failed: " + e.getMessage() + ". Run again.", e);
  }

  @Override
  public void close() {
    discard(selector);
    senders.forEach(SocketLineSource::discard);
    if (listener != null) {
      discard(listener);
    }
  }

  private static void discard(Closeable open) {
    try {
      open.close();
    } catch (IOException e) {
      // Nothing was written, so nothing is lost.
    }
  }
}
