package com.example.findersensor;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.armature.runtime.sensor.Sample;
import dev.armature.runtime.sensor.Sensor;
import dev.armature.runtime.sensor.SensorDescription;
import dev.armature.runtime.sensor.SensorFault;
import dev.armature.runtime.sensor.Source;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads a range finder whose datagrams each hold a distance in millimetres, such as "412". */
public final class FinderSensor implements Sensor {
  /** A read gives up this soon, so that the sensor can be closed. */
  private static final int WAIT_MILLIS = 100;

  private Source source;
  private DatagramSocket socket;

  @Override
  public void describe(Source source, SensorDescription description) {
    description.numbers(List.of("distance"));
    if (!source.text().matches(".+:\\d{1,5}")) {
      description.problem("Give the address that it sends to, such as source: \"127.0.0.1:5021\".");
    }
  }

  @Override
  public void open(Source source) throws SensorFault {
    this.source = source;
    String address = source.text();
    try {
      int colon = address.lastIndexOf(':');
      int port = Integer.parseInt(address.substring(colon + 1));
      socket = new DatagramSocket(new InetSocketAddress(address.substring(0, colon), port));
      socket.setSoTimeout(WAIT_MILLIS);
    } catch (IOException | IllegalArgumentException e) {
      throw new SensorFault(
          "Cannot listen on " + address + " (" + e.getMessage() + "). Give another address.", e);
    }
  }

  @Override
  public Optional<Sample> read(double time) throws SensorFault {
    var packet = new DatagramPacket(new byte[64], 64);
    try {
      socket.receive(packet);
      double metres =
          Double.parseDouble(new String(packet.getData(), 0, packet.getLength(), US_ASCII)) / 1000;
      return Optional.of(
          metres <= source.settings().number("reach")
              ? Sample.of(source.now(), Map.of("distance", metres))
              : Sample.lost(source.now()));
    } catch (SocketTimeoutException e) {
      return Optional.empty(); // Armature notices if the silence lasts
    } catch (NumberFormatException e) {
      source.warn("A datagram was no distance, and is skipped. Check what sends to this port.");
      return Optional.empty();
    } catch (IOException e) {
      throw new SensorFault("The range finder is lost (" + e.getMessage() + ").", e);
    }
  }

  @Override
  public void close() {
    if (socket != null) {
      socket.close();
    }
  }
}
