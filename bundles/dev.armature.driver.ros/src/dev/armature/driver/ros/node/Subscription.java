package dev.armature.driver.ros.node;

import dev.armature.driver.ros.Addresses;
import dev.armature.driver.ros.JointStates;
import dev.armature.driver.ros.Peers;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.Proxy;
import java.net.Socket;
import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The topic of joint states, read from every publisher that the master lists. */
final class Subscription {
  private static final int MOST_PUBLISHERS = 32;
  private static final long RETRY_MILLIS = 200;

  private final String node;
  private final String topic;
  private final JointStates states;
  private final Map<String, Feed> feeds = new LinkedHashMap<>();
  private boolean updated;
  private boolean closed;

  Subscription(String node, String topic, JointStates states) {
    this.node = node;
    this.topic = topic;
    this.states = states;
  }

  /** Takes the answer to the registration, unless a newer list has overtaken it. */
  synchronized void begin(List<String> publishers) {
    if (!updated) {
      update(publishers);
    }
  }

  /** Takes the addresses of all the publishers that there now are. */
  synchronized void update(List<String> publishers) {
    updated = true;
    for (String gone : List.copyOf(feeds.keySet())) {
      if (!publishers.contains(gone)) {
        feeds.remove(gone).end();
      }
    }
    for (String address : publishers) {
      if (!closed && feeds.size() < MOST_PUBLISHERS && !feeds.containsKey(address)) {
        var feed = new Feed(address);
        feeds.put(address, feed);
        Peers.start("joint states", feed::run);
      }
    }
  }

  synchronized List<String> connected() {
    return feeds.values().stream().filter(feed -> feed.live).map(feed -> feed.address).toList();
  }

  /** A sentence about a publisher that cannot be read, or none. */
  synchronized String trouble() {
    return feeds.isEmpty()
        ? "No node publishes " + topic + "."
        : feeds.values().stream()
            .map(feed -> feed.trouble)
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse("");
  }

  synchronized void close() {
    closed = true;
    update(List.of());
  }

  /** One publisher. It is called again after a failure, for as long as the master lists it. */
  private final class Feed {
    private final String address;
    private final CountDownLatch ended = new CountDownLatch(1);
    private volatile Socket socket = new Socket(Proxy.NO_PROXY);
    private volatile boolean live;
    private volatile String trouble = "";

    Feed(String address) {
      this.address = address;
    }

    void run() {
      try {
        do {
          try (Socket attempt = socket) {
            read(attempt);
          } catch (IOException e) {
            trouble =
                ("Reading from its publisher at " + Peers.quote(address) + " failed: ")
                    + (Peers.reason(e) + ".");
          }
          live = false;
          socket = new Socket(Proxy.NO_PROXY);
        } while (!ended.await(RETRY_MILLIS, TimeUnit.MILLISECONDS));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }

    private void read(Socket link) throws IOException {
      int patience = (int) Rpc.PATIENCE.toMillis();
      link.connect(request(), patience);
      link.setSoTimeout(patience);
      link.getOutputStream()
          .write(
              Tcpros.header(
                  Map.of(
                      "callerid",
                      node,
                      "topic",
                      topic,
                      "type",
                      Tcpros.STATE,
                      "md5sum",
                      Tcpros.STATE_SUM,
                      "tcp_nodelay",
                      "1")));
      InputStream in = new BufferedInputStream(link.getInputStream());
      Map<String, String> header = Tcpros.readHeader(in);
      if (!Tcpros.STATE_SUM.equals(header.get("md5sum"))) {
        throw new ProtocolException("it does not send " + Tcpros.STATE);
      }
      link.setSoTimeout(0);
      live = true;
      while (true) {
        Tcpros.readState(in, states);
        trouble = "";
      }
    }

    private InetSocketAddress request() throws IOException {
      URI peer =
          Addresses.parse(address, List.of("http"), 80)
              .orElseThrow(() -> new ProtocolException("that is no address; set its ROS_IP"));
      List<?> wanted = List.of(List.of(Tcpros.PROTOCOL));
      List<?> offer = Rpc.items(Rpc.call(peer, Rpc.PATIENCE, "requestTopic", node, topic, wanted));
      if (offer.size() < 3 || !(offer.get(2) instanceof Integer port) || port >>> 16 != 0) {
        throw new ProtocolException("it does not offer " + Tcpros.PROTOCOL);
      }
      return new InetSocketAddress(offer.get(1).toString(), port);
    }

    void end() {
      ended.countDown();
      Peers.discard(socket);
    }
  }
}
