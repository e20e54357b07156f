package dev.armature.model.robot;

public interface RobotModel extends org.eclipse.emf.ecore.EObject {
  org.eclipse.emf.common.util.EList<Arm> getArms();
  org.eclipse.emf.common.util.EList<Cell> getCells();
  org.eclipse.emf.common.util.EList<Device> getDevices();
  org.eclipse.emf.common.util.EList<Tool> getTools();
}
