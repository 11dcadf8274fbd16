<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.hydrosoft</groupId>
    <artifactId>hydrosoft-parent</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>hydrosoft-tornado</artifactId>
  <description>Runs the kernels on a GPU, through TornadoVM.</description>

  <properties>
    <tornado.version>5.2.0-jdk25</tornado.version>
    <tornado.jars>${env.TORNADOVM_HOME}/share/java/tornado</tornado.jars>
    <test.forks>1</test.forks>
    <test.jvm>"@${env.TORNADOVM_HOME}/tornado-argfile" --module-path "${tornado.jars}"
      -XX:-UseParallelGC -XX:+UseG1GC -Djdk.graal.MethodInlineBailoutLimit=1000000
      -XX:CompileCommand=quiet -XX:CompileCommand=inline,org.hydrosoft.kernels.bytecode.Generated::*
      -Dtornado.device.memory=1GB -Xmx2g</test.jvm>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.hydrosoft</groupId>
      <artifactId>hydrosoft-host</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.hydrosoft</groupId>
      <artifactId>hydrosoft-host</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.hydrosoft</groupId>
      <artifactId>hydrosoft-mpc</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <!-- Provided by the SDK: compiled against its own jar, never downloaded and never packaged. -->
    <dependency>
      <groupId>io.github.beehive-lab</groupId>
      <artifactId>tornado-api</artifactId>
      <version>${tornado.version}</version>
      <scope>system</scope>
      <systemPath>${tornado.jars}/tornado-api-${tornado.version}.jar</systemPath>
      <optional>true</optional>
    </dependency>
  </dependencies>
</project>
