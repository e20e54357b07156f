package dev.armature.driver.ros;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Optional;

/** Reads the address of a master, a node or a bridge, without asking the network. */
public final class RosAddresses {
  private RosAddresses() {}

  /**
   * A URI with a host and a port; nothing if the text is none.
   *
   * @param schemes those allowed; the first is taken for a text that has none
   * @param port for a text that has none
   */
  public static Optional<URI> parse(String text, List<String> schemes, int port) {
    try {
      URI uri = new URI(text.contains("://") ? text : schemes.get(0) + "://" + text);
      if (uri.getHost() == null
          || !schemes.contains(uri.getScheme())
          || uri.getPort() == 0
          || uri.getPort() > 0xFFFF
          || uri.getUserInfo() != null
          || uri.getFragment() != null) {
        return Optional.empty();
      }
      String authority = uri.getHost() + ":" + (uri.getPort() < 0 ? port : uri.getPort());
      String query = uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery();
      return Optional.of(new URI(uri.getScheme() + "://" + authority + uri.getRawPath() + query));
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }
}
