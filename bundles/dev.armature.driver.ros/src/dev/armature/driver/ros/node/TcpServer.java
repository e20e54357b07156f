package dev.armature.driver.ros.node;

import dev.armature.driver.ros.NetworkSupport;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A free port on one address, with a thread for each caller. */
final class TcpServer implements Closeable {
  private static final int MOST_CALLERS = 64;

  /** Talks to one caller. The socket is closed afterwards. */
  @FunctionalInterface
  interface ConnectionHandler {
    void hold(Socket socket) throws IOException;
  }

  private final ServerSocket server;
  private final Set<Socket> callers = ConcurrentHashMap.newKeySet();

  TcpServer(InetAddress address) throws IOException {
    server = new ServerSocket(0, MOST_CALLERS, address);
  }

  int port() {
    return server.getLocalPort();
  }

  void start(String job, ConnectionHandler handler) {
    NetworkSupport.start(job, () -> accept(job, handler));
  }

  private void accept(String job, ConnectionHandler handler) {
    try {
      while (true) {
        Socket socket = server.accept();
        callers.add(socket);
        if (callers.size() > MOST_CALLERS || server.isClosed()) {
          end(socket);
        } else {
          NetworkSupport.start(job + " caller", () -> converse(socket, handler));
        }
      }
    } catch (IOException closed) {
      stopAccepting();
    }
  }

  private void converse(Socket socket, ConnectionHandler handler) {
    try {
      handler.hold(socket);
    } catch (IOException e) {
      // A caller that leaves or talks nonsense loses its connection, and harms no other.
    } finally {
      end(socket);
    }
  }

  private void end(Socket socket) {
    NetworkSupport.discard(socket);
    callers.remove(socket);
  }

  void stopAccepting() {
    NetworkSupport.discard(server);
  }

  @Override
  public void close() {
    stopAccepting();
    callers.forEach(this::end);
  }
}
