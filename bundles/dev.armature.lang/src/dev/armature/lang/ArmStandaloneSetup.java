package dev.armature.lang;

import com.google.inject.Injector;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;

/** Sets the language up without the workbench, which is how every front end uses it. */
public final class ArmStandaloneSetup extends ArmStandaloneSetupGenerated {
  @Override
  public Injector createInjector() {
    // All that Xtext would log is also a diagnostic or an exception.
    Logger.getLogger("org.eclipse.xtext").setLevel(Level.OFF);
    return super.createInjector();
  }
}
