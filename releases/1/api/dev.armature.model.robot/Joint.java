package dev.armature.model.robot;

public interface Joint extends Named {
  Vector getAxis();
  Limits getLimits();
  Link getLink();
  Mimic getMimic();
  Placement getOrigin();
  Interval getRange();
  JointType getType();
  void setAxis(Vector p0);
  void setLimits(Limits p0);
  void setLink(Link p0);
  void setMimic(Mimic p0);
  void setOrigin(Placement p0);
  void setRange(Interval p0);
  void setType(JointType p0);
}
