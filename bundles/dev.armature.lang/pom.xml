<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.armature</groupId>
    <artifactId>generated</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../../releng/generated</relativePath>
  </parent>
  <artifactId>dev.armature.lang</artifactId>
  <packaging>eclipse-plugin</packaging>

  <properties>
    <workflow>src/dev/armature/lang/Generate.mwe2</workflow>
  </properties>
</project>
