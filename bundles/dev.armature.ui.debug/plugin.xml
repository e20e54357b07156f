<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <!-- Launching -->

  <extension point="org.eclipse.debug.ui.launchConfigurationTypeImages">
    <launchConfigurationTypeImage id="dev.armature.ui.taskImage" configTypeID="dev.armature.debug.task"
        icon="icons/task.svg"/>
  </extension>

  <extension point="org.eclipse.debug.ui.launchConfigurationTabGroups">
    <launchConfigurationTabGroup id="dev.armature.ui.taskTabs" type="dev.armature.debug.task"
        description="Check a task, then run it" class="dev.armature.ui.debug.TaskTabGroup">
      <launchMode mode="run"/>
      <!-- Debugging stays in this perspective, so there is no switch to ask about. -->
      <launchMode mode="debug" perspective="dev.armature.ui.perspective"
          description="Check a task, then run it under the debugger"/>
    </launchConfigurationTabGroup>
  </extension>

  <extension point="org.eclipse.debug.ui.launchShortcuts">
    <shortcut id="dev.armature.ui.taskShortcut" label="Armature task" icon="icons/task.svg" modes="run,debug"
        class="dev.armature.ui.debug.TaskShortcut">
      <configurationType id="dev.armature.debug.task"/>
      <contextualLaunch>
        <enablement>
          <or>
            <with variable="selection">
              <count value="1"/>
              <iterate>
                <test property="org.eclipse.debug.ui.matchesPattern" value="(?i)*.arm$"/>
              </iterate>
            </with>
            <!-- With no file selected, as in the 3D view, it is the active editor's, in a project or not. -->
            <and>
              <with variable="selection">
                <iterate ifEmpty="true">
                  <not><instanceof value="org.eclipse.core.resources.IFile"/></not>
                </iterate>
              </with>
              <with variable="activeEditorInput">
                <instanceof value="org.eclipse.ui.IEditorInput"/>
                <test property="dev.armature.ui.editor.isProgram" forcePluginActivation="true"/>
              </with>
            </and>
          </or>
        </enablement>
      </contextualLaunch>
    </shortcut>
  </extension>

  <!-- Context menus offer Run As for what is declared launchable. No adapter is ever made. -->
  <extension point="org.eclipse.core.runtime.adapters">
    <factory class="" adaptableType="org.eclipse.core.resources.IFile">
      <adapter type="org.eclipse.debug.ui.actions.ILaunchable"/>
    </factory>
    <factory class="" adaptableType="org.eclipse.ui.IURIEditorInput">
      <adapter type="org.eclipse.debug.ui.actions.ILaunchable"/>
    </factory>
  </extension>

  <extension point="org.eclipse.debug.core.statusHandlers">
    <statusHandler id="dev.armature.ui.debug.fronts" plugin="dev.armature.debug" code="1"
        class="dev.armature.ui.debug.RunListenerFactory"/>
  </extension>

  <extension point="org.eclipse.debug.ui.consoleLineTrackers">
    <consoleLineTracker id="dev.armature.ui.debug.links" processType="armature"
        class="dev.armature.ui.debug.ConsoleLinks"/>
  </extension>

  <!-- Debugging -->

  <extension point="org.eclipse.debug.ui.debugModelPresentations">
    <debugModelPresentation id="dev.armature.debug" class="dev.armature.ui.debug.DebugModelPresentation"/>
  </extension>

  <extension point="org.eclipse.debug.ui.debugModelContextBindings">
    <modelContextBinding debugModelId="dev.armature.debug" contextId="org.eclipse.debug.ui.debugging"/>
  </extension>

  <extension point="org.eclipse.debug.ui.toggleBreakpointsTargetFactories">
    <toggleTargetFactory id="dev.armature.ui.debug.toggles" class="dev.armature.ui.debug.BreakpointToggleFactory">
      <enablement>
        <instanceof value="org.eclipse.ui.texteditor.ITextEditor"/>
      </enablement>
    </toggleTargetFactory>
  </extension>

  <extension point="org.eclipse.ui.editorActions">
    <editorContribution id="dev.armature.ui.debug.ruler" targetID="dev.armature.ui.editor">
      <action id="dev.armature.ui.debug.doubleClick" actionID="RulerDoubleClick" label="Toggle Breakpoint"
          class="org.eclipse.debug.ui.actions.RulerToggleBreakpointActionDelegate"/>
    </editorContribution>
  </extension>

  <extension point="org.eclipse.ui.popupMenus">
    <viewerContribution id="dev.armature.ui.debug.rulerMenu" targetID="#TextRulerContext">
      <action id="dev.armature.ui.debug.enable" menubarPath="debug" label="Disable Breakpoint"
          class="org.eclipse.debug.ui.actions.RulerEnableDisableBreakpointActionDelegate"/>
      <action id="dev.armature.ui.debug.toggle" menubarPath="debug" label="Toggle Breakpoint"
          class="org.eclipse.debug.ui.actions.RulerToggleBreakpointActionDelegate"/>
    </viewerContribution>
  </extension>

  <extension point="org.eclipse.ui.perspectiveExtensions">
    <perspectiveExtension targetID="dev.armature.ui.perspective">
      <view id="org.eclipse.debug.ui.DebugView" relationship="stack"
          relative="org.eclipse.ui.navigator.ProjectExplorer" visible="false"/>
      <view id="org.eclipse.debug.ui.VariableView" relationship="stack"
          relative="dev.armature.ui.jog.view" visible="false"/>
      <view id="org.eclipse.debug.ui.BreakpointView" relationship="stack"
          relative="dev.armature.ui.jog.view" visible="false"/>
      <viewShortcut id="org.eclipse.debug.ui.DebugView"/>
      <viewShortcut id="org.eclipse.debug.ui.VariableView"/>
      <viewShortcut id="org.eclipse.debug.ui.BreakpointView"/>
      <actionSet id="org.eclipse.debug.ui.launchActionSet"/>
      <actionSet id="org.eclipse.debug.ui.debugActionSet"/>
      <actionSet id="org.eclipse.debug.ui.breakpointActionSet"/>
      <!-- What a task cannot do. -->
      <hiddenMenuItem id="org.eclipse.debug.ui.commands.ToggleStepFilters"/>
      <hiddenMenuItem id="org.eclipse.debug.ui.commands.DropToFrame"/>
      <hiddenMenuItem id="org.eclipse.debug.ui.commands.RunToLine"/>
      <hiddenMenuItem id="org.eclipse.debug.ui.commands.Disconnect"/>
      <hiddenMenuItem id="org.eclipse.debug.ui.commands.ToggleLineBreakpoint"/>
      <hiddenMenuItem id="org.eclipse.debug.ui.commands.ToggleMethodBreakpoint"/>
      <hiddenMenuItem id="org.eclipse.debug.ui.commands.ToggleWatchpoint"/>
      <hiddenMenuItem id="org.eclipse.debug.ui.actions.BreakpointTypesContribution"/>
      <hiddenToolBarItem id="org.eclipse.debug.ui.commands.ToggleStepFilters"/>
      <hiddenToolBarItem id="org.eclipse.debug.ui.commands.DropToFrame"/>
      <hiddenToolBarItem id="org.eclipse.debug.ui.commands.RunToLine"/>
      <hiddenToolBarItem id="org.eclipse.debug.ui.commands.Disconnect"/>
    </perspectiveExtension>
  </extension>
</plugin>
