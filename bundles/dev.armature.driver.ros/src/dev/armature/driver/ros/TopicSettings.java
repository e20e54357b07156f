package dev.armature.driver.ros;

import dev.armature.runtime.driver.Channel;
import dev.armature.runtime.driver.Connection;
import dev.armature.runtime.driver.Description;
import dev.armature.runtime.driver.Settings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Holds the topics and joint names of a device.
 *
 * @param topic that of the arm's group controller
 * @param velocity whether that controller takes velocities, not positions
 */
public record TopicSettings(
    String topic,
    boolean velocity,
    String states,
    Optional<String> gripper,
    List<Channel> channels) {
  static final String OPEN = "gripper_open";
  static final String CLOSED = "gripper_closed";
  private static final String GRIPPER = "gripper_topic";
  private static final Pattern WORD = Pattern.compile("\\w+");
  private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+(\\.\\d*)?|\\.\\d+)");

  static TopicSettings of(Connection connection, String defaultTopic) {
    Settings settings = connection.settings();
    return new TopicSettings(
        settings.has("topic") ? settings.text("topic") : defaultTopic,
        settings.text("controller").equals("velocity"),
        settings.text("states"),
        settings.has(GRIPPER) ? Optional.of(settings.text(GRIPPER)) : Optional.empty(),
        connection.channels());
  }

  /** The topics that the driver publishes. */
  public List<String> published() {
    return gripper.map(second -> List.of(topic, second)).orElse(List.of(topic));
  }

  /** What ROS calls the joints, in the arm's order. */
  List<String> names() {
    return channels.stream().map(TopicSettings::name).toList();
  }

  /** The same in the order of the servos' ids. */
  List<String> namesById() {
    return channels.stream()
        .sorted(Comparator.comparingInt(Channel::id))
        .map(TopicSettings::name)
        .toList();
  }

  /** How a message names a joint: "j2 ('joint_2' in ROS)". */
  String label(int joint) {
    Channel channel = channels.get(joint);
    return name(channel).equals(channel.joint())
        ? channel.joint()
        : channel.joint() + " ('" + name(channel) + "' in ROS)";
  }

  private static String name(Channel channel) {
    return channel.settings().has("name") ? channel.settings().text("name") : channel.joint();
  }

  /** The numbers of a gripper setting; none if it is missing or holds anything else. */
  static double[] numbers(Settings settings, String setting) {
    String[] words = (settings.has(setting) ? settings.text(setting) : "").split(",", -1);
    double[] values =
        Arrays.stream(words)
            .map(String::strip)
            .filter(NUMBER.asMatchPredicate())
            .mapToDouble(Double::parseDouble)
            .filter(Double::isFinite)
            .toArray();
    return values.length == words.length ? values : new double[0];
  }

  /** What is wrong with the name of a topic or a node. */
  public static Optional<String> validateName(String setting, String name, String example) {
    boolean valid =
        name.matches("/[A-Za-z].*")
            && Arrays.stream(name.substring(1).split("/", -1)).allMatch(WORD.asMatchPredicate());
    return valid
        ? Optional.empty()
        : Optional.of(
            ("'" + setting + "' is \"" + name + "\", which is no full ROS name. Begin with '/',")
                + (" and use letters, digits and '_' between slashes, as in \"" + example + "\"."));
  }

  /** The problems of the device as a whole. */
  List<String> problems(Settings settings) {
    List<String> problems = new ArrayList<>();
    validateName("topic", topic, "/arm_controller/command").ifPresent(problems::add);
    validateName("states", states, "/joint_states").ifPresent(problems::add);
    gripper.flatMap(g -> validateName(GRIPPER, g, "/gripper/command")).ifPresent(problems::add);
    if (published().contains(states) || gripper.equals(Optional.of(topic))) {
      problems.add("Two of 'topic', 'states' and 'gripper_topic' are the same. Give each its own.");
    }
    int values = numbers(settings, OPEN).length;
    if (gripper.isEmpty()) {
      if (settings.has(OPEN) || settings.has(CLOSED)) {
        problems.add("The gripper has values but no topic. Give 'gripper_topic'.");
      }
    } else if (values == 0 || values != numbers(settings, CLOSED).length) {
      problems.add(
          "'gripper_open' and 'gripper_closed' each need a number for every joint of the gripper's"
              + " controller, in metres or radians. Give them as in \"0.02, -0.02\".");
    }
    return problems;
  }

  /** The problems of single servos, by joint. */
  Map<String, String> servoProblems() {
    Map<String, String> problems = new HashMap<>();
    Map<String, String> byName = new HashMap<>();
    Map<Integer, String> byId = new HashMap<>();
    for (Channel channel : channels) {
      String joint = channel.joint();
      String sameName = byName.putIfAbsent(name(channel), joint);
      String sameId = byId.putIfAbsent(channel.id(), joint);
      if (name(channel).isBlank()) {
        problems.put(joint, "The 'name' of " + joint + " is empty. Give the joint's name in ROS.");
      } else if (sameName != null) {
        problems.put(
            joint,
            (sameName + " and " + joint + " are both called '" + name(channel) + "' in ROS.")
                + " Give each servo its own 'name'.");
      } else if (sameId != null || channel.id() < 1 || channel.id() > channels.size()) {
        problems.put(
            joint,
            (joint + " has the id " + channel.id() + ", which is to be its place in the")
                + (" controller's list of joints. Use each of 1 to " + channels.size() + " once."));
      }
    }
    return problems;
  }

  void describe(Settings settings, Description description) {
    problems(settings).forEach(description::problem);
    Map<String, String> ofServos = servoProblems();
    channels.stream()
        .filter(channel -> ofServos.containsKey(channel.joint()))
        .forEach(channel -> description.problem(channel, ofServos.get(channel.joint())));
    if (gripper.isEmpty()) {
      description.noGripper(
          "Give the device 'gripper_topic', 'gripper_open' and 'gripper_closed'.");
    }
    description.outputs(List.of(), "The ROS drivers have no outputs; do without this one.");
  }
}
