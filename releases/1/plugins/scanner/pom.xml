<!-- Only what FrozenPluginsTest reads of a pom. -->
<project>
  <version>1.0.0</version>
  <manifestEntries>
    <Bundle-ManifestVersion>2</Bundle-ManifestVersion>
    <Bundle-SymbolicName>com.example.scanner;singleton:=true</Bundle-SymbolicName>
    <Require-Bundle>org.eclipse.emf.ecore,com.fazecast.jSerialComm</Require-Bundle>
    <Import-Package>dev.armature.kinematics;version="[0.1,1)",dev.armature.kinematics.ik;version="[0.1,1)",dev.armature.runtime.driver;version="[0.1,1)",dev.armature.runtime.sensor;version="[0.1,1)",dev.armature.model.robot;version="[0.1,1)",dev.armature.model.robot.util;version="[0.1,1)",dev.armature.kit;version="[0.1,1)"</Import-Package>
  </manifestEntries>
</project>
