package dev.armature.model.robot.util;

public class RobotAdapterFactory extends org.eclipse.emf.common.notify.impl.AdapterFactoryImpl {
  protected static dev.armature.model.robot.RobotPackage modelPackage = null;
  protected RobotSwitch<org.eclipse.emf.common.notify.Adapter> modelSwitch = null;
  public RobotAdapterFactory() {}
  public org.eclipse.emf.common.notify.Adapter createAdapter(org.eclipse.emf.common.notify.Notifier p0) { throw null; }
  public org.eclipse.emf.common.notify.Adapter createArmAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createBodyAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createBoxAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createCapsuleAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createCellAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createContactAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createCylinderAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createDeviceAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createEObjectAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createFrameAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createGripperAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createInertiaAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createIntervalAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createJointAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createLimitsAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createLinkAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createMeshAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createMimicAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createNamedAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createPartAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createPlacementAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createPlaneAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createRobotModelAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createServoAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createSettingAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createShapeAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createSocketAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createSphereAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createToolAdapter() { throw null; }
  public org.eclipse.emf.common.notify.Adapter createVectorAdapter() { throw null; }
  public boolean isFactoryForType(Object p0) { throw null; }
}
