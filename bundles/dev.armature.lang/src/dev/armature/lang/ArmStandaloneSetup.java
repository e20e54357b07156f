package dev.armature.lang;

/** Sets the language up without the workbench, which is how every front uses it. */
public final class ArmStandaloneSetup extends ArmStandaloneSetupGenerated {}
