<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.armature</groupId>
    <artifactId>armature</artifactId>
    <version>0.1.0-SNAPSHOT</version>
    <relativePath>../..</relativePath>
  </parent>
  <artifactId>dev.armature.sensor.face</artifactId>
  <packaging>eclipse-plugin</packaging>

  <build>
    <plugins>
      <!-- OpenCV's bundle has no cascades. This one is copied whole, with Intel's licence at its head. -->
      <plugin>
        <groupId>org.apache.maven.plugins</groupId>
        <artifactId>maven-dependency-plugin</artifactId>
        <version>3.8.1</version>
        <executions>
          <execution>
            <id>cascade</id>
            <phase>process-classes</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <artifactItems>
                <artifactItem>
                  <groupId>org.bytedeco</groupId>
                  <artifactId>opencv</artifactId>
                  <version>4.9.0-1.5.10</version>
                  <classifier>linux-x86_64</classifier>
                  <overWrite>true</overWrite>
                  <includes>**/haarcascade_frontalface_alt2.xml</includes>
                  <outputDirectory>${project.build.outputDirectory}/dev/armature/sensor/face</outputDirectory>
                  <fileMappers>
                    <org.codehaus.plexus.components.io.filemappers.FlattenFileMapper/>
                  </fileMappers>
                </artifactItem>
              </artifactItems>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
