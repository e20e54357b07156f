<?xml version="1.0" encoding="UTF-8"?>
<extensions>
  <!-- Lets a bundle or feature go without a pom.xml: its manifest says all there is to say. -->
  <extension>
    <groupId>org.eclipse.tycho</groupId>
    <artifactId>tycho-build</artifactId>
    <version>4.0.13</version>
  </extension>
</extensions>
