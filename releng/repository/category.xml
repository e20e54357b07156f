<?xml version="1.0" encoding="UTF-8"?>
<site>
  <category-def name="armature" label="Armature"/>
  <feature id="dev.armature.feature"><category name="armature"/></feature>
  <feature id="dev.armature.ui.feature"><category name="armature"/></feature>
  <feature id="dev.armature.vision.feature"><category name="armature"/></feature>
</site>
