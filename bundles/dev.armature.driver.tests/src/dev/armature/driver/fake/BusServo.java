package dev.armature.driver.fake;

/** A servo with a table of registers, whose numbers have their lowest byte first. */
public final class BusServo extends ServoShaft {
  private final int[] registers = new int[256];
  private volatile int faults;
  private volatile boolean mute;
  private volatile boolean duplicateId;

  /** Its goal is 0, so that torque before a goal makes it swing. */
  BusServo() {
    super(180);
  }

  public synchronized int get(int address, int width) {
    int value = 0;
    for (int i = width - 1; i >= 0; i--) {
      value = value * 256 + registers[address + i];
    }
    return value;
  }

  /** Changes registers behind the driver's back, with no side effect. */
  public synchronized void put(int address, int width, int value) {
    for (int i = 0; i < width; i++) {
      registers[address + i] = value >>> 8 * i & 0xFF;
    }
  }

  /** Raises the family's fault bits. */
  public void fault(int bits) {
    faults = bits;
  }

  int faults() {
    return faults;
  }

  /** It no longer answers. */
  public void mute() {
    mute = true;
  }

  boolean isMute() {
    return mute;
  }

  /** Another servo has the same id, so that their replies collide. */
  public void duplicateId() {
    duplicateId = true;
  }

  boolean hasDuplicateId() {
    return duplicateId;
  }

  int steps() {
    return (int) Math.round(angle() * 4096 / 360);
  }
}
