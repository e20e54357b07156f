package dev.armature.model.robot;

public interface Cell extends Named {
  org.eclipse.emf.common.util.EList<Contact> getContacts();
  org.eclipse.emf.common.util.EList<Frame> getFrames();
  org.eclipse.emf.common.util.EList<Shape> getObstacles();
  org.eclipse.emf.common.util.EList<Part> getParts();
}
