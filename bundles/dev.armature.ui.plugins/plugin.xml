<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.commands">
    <command id="dev.armature.ui.plugins.manage" name="Plug-ins..."
        description="Install or remove solvers, drivers and sensors"
        defaultHandler="dev.armature.ui.plugins.OpenPluginsHandler"/>
  </extension>
  <extension point="org.eclipse.ui.menus">
    <menuContribution locationURI="menu:help?after=additions">
      <command commandId="dev.armature.ui.plugins.manage" mnemonic="P"/>
    </menuContribution>
  </extension>
  <extension point="org.eclipse.ui.startup">
    <startup class="dev.armature.ui.plugins.PluginFolderWatcher"/>
  </extension>
</plugin>
