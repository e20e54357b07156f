package dev.armature.model.robot;

public interface Arm extends Named {
  Link getBase();
  org.eclipse.emf.common.util.EList<Contact> getContacts();
  Placement getFlange();
  org.eclipse.emf.common.util.EList<Joint> getJoints();
  Double getRadius();
  Tool getTool();
  void setBase(Link p0);
  void setFlange(Placement p0);
  void setRadius(Double p0);
  void setTool(Tool p0);
}
