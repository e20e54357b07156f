<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <!-- The product -->

  <extension id="application" point="org.eclipse.core.runtime.applications">
    <application>
      <run class="dev.armature.ui.app.IdeApplication"/>
    </application>
  </extension>
  <extension id="product" point="org.eclipse.core.runtime.products">
    <product name="Armature" application="dev.armature.ui.application">
      <property name="appName" value="Armature"/>
      <property name="windowImages" value="icons/armature-16.png,icons/armature-32.png,icons/armature-128.png"/>
      <property name="aboutImage" value="icons/armature-128.png"/>
      <property name="aboutText" value="Armature&#10;&#10;Describe a robot arm, check its motions before anything moves, and run them.&#10;&#10;Licensed under the Apache License, Version 2.0."/>
      <property name="preferenceCustomization" value="plugin_customization.ini"/>
      <property name="cssTheme" value="org.eclipse.e4.ui.css.theme.e4_default"/>
      <property name="applicationCSSResources" value="platform:/plugin/org.eclipse.ui.themes/images/"/>
    </product>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="dev.armature.ui.perspective" name="Armature" icon="icons/armature.svg"
        class="dev.armature.ui.app.ArmaturePerspective"/>
  </extension>

  <!-- What Eclipse's own bundles contribute that has no use here. -Darmature.showAll=true brings it back. -->

  <extension point="org.eclipse.ui.activities">
    <activity id="dev.armature.ui.irrelevant" name="Parts of Eclipse that Armature does not use">
      <enabledWhen>
        <systemTest property="armature.showAll" value="true"/>
      </enabledWhen>
    </activity>
    <activityPatternBinding activityId="dev.armature.ui.irrelevant"
        pattern="org\.eclipse\.team\.ui/.*"/>
    <activityPatternBinding activityId="dev.armature.ui.irrelevant"
        pattern="org\.eclipse\.compare/(?!org\.eclipse\.compare\.CompareEditor).*"/>
    <activityPatternBinding activityId="dev.armature.ui.irrelevant"
        pattern="org\.eclipse\.debug\.ui/.*(MemoryView|ExpressionView|RegisterView|ModuleView|LaunchDelegatesPreferencePage|ViewManagementPreferencePage|StringVariablePreferencePage|PerspectivePreferencePage|DebugPerspective|Wizard(Im|Ex)portBreakpoints)"/>
    <activityPatternBinding activityId="dev.armature.ui.irrelevant"
        pattern="org\.eclipse\.ui(\.[a-z.]+)?/.*\.(Globalization|LargeFileAssociations|Spelling|LinkedModePreferencePage|HyperlinkDetectorsPreferencePage|Perspectives|Decorators|BuildOrder|LinkedResources|ContentTypes|AnsiConsolePreferencePage)"/>
    <activityPatternBinding activityId="dev.armature.ui.irrelevant"
        pattern="org\.eclipse\.ui(\.[a-z.]+)?/.*\.(introview|ProblemView|AllMarkersView|MinimapView|PropertySheet|BookmarkView|TaskList|UntitledTextFileWizard)"/>
    <activityPatternBinding activityId="dev.armature.ui.irrelevant"
        pattern="org\.eclipse\.ui\.ide/org\.eclipse\.ui\.wizards\.new\.project"/>
    <activityPatternBinding activityId="dev.armature.ui.irrelevant"
        pattern="org\.eclipse\.(ui\.editors|search)/.*\.(goto(Next|Previous)Annotation|goto(Last|Next)EditPosition|OpenSearchDialog(Page)?)"/>
  </extension>
  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="dev.armature.ui.perspective">
      <hiddenMenuItem id="converstLineDelimitersTo"/>
      <hiddenMenuItem id="org.eclipse.ui.edit.text.toggleBlockSelectionMode"/>
      <hiddenMenuItem id="org.eclipse.ui.edit.text.toMultiSelection"/>
      <hiddenMenuItem id="textSearchSubMenu"/>
    </perspectiveExtension>
  </extension>

  <!-- Stopping. The keys are a filter of the display, since bindings do not work in every dialog. -->

  <extension point="org.eclipse.ui.commands">
    <command id="dev.armature.ui.stop" name="Stop" description="Hold every arm at once, and end what runs"
        defaultHandler="dev.armature.ui.stop.StopHandler"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:org.eclipse.ui.main.menu?after=additions">
      <menu id="dev.armature.ui.arm" label="Arm" mnemonic="A">
        <command commandId="dev.armature.ui.stop" label="Stop&#9;F12" mnemonic="S"/>
        <separator name="additions" visible="true"/>
      </menu>
    </menuContribution>
  </extension>

  <!-- Checking -->

  <extension id="problem" name="Armature problem" point="org.eclipse.core.resources.markers">
    <super type="org.eclipse.core.resources.problemmarker"/>
    <super type="org.eclipse.core.resources.textmarker"/>
    <attribute name="code"/>
  </extension>
  <extension point="org.eclipse.ui.ide.markerSupport">
    <markerContentGenerator id="dev.armature.ui.findings" name="Problems">
      <markerTypeReference id="org.eclipse.core.resources.problemmarker"/>
      <markerFieldReference id="org.eclipse.ui.ide.severityAndDescriptionField"/>
      <markerFieldReference id="org.eclipse.ui.ide.resourceField"/>
      <markerFieldReference id="org.eclipse.ui.ide.locationField"/>
    </markerContentGenerator>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="dev.armature.ui.problems" name="Problems" class="dev.armature.ui.check.ProblemsView"
        icon="platform:/plugin/org.eclipse.ui.ide/icons/full/eview16/problems_view.svg"/>
  </extension>
</plugin>
