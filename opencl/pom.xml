<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.hydrosoft</groupId>
    <artifactId>hydrosoft-parent</artifactId>
    <version>0.3.0</version>
  </parent>
  <artifactId>hydrosoft-opencl</artifactId>
  <description>Runs the kernels on a GPU, through its OpenCL driver.</description>

  <properties>
    <!-- It exports nothing to document. -->
    <maven.javadoc.skip>true</maven.javadoc.skip>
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
    <dependency>
      <groupId>org.lwjgl</groupId>
      <artifactId>lwjgl-opencl</artifactId>
      <version>${lwjgl.version}</version>
    </dependency>
    <dependency>
      <groupId>org.lwjgl</groupId>
      <artifactId>lwjgl</artifactId>
      <version>${lwjgl.version}</version>
      <classifier>natives-linux</classifier>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.lwjgl</groupId>
      <artifactId>lwjgl</artifactId>
      <version>${lwjgl.version}</version>
      <classifier>natives-linux-arm64</classifier>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.lwjgl</groupId>
      <artifactId>lwjgl</artifactId>
      <version>${lwjgl.version}</version>
      <classifier>natives-macos</classifier>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.lwjgl</groupId>
      <artifactId>lwjgl</artifactId>
      <version>${lwjgl.version}</version>
      <classifier>natives-macos-arm64</classifier>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.lwjgl</groupId>
      <artifactId>lwjgl</artifactId>
      <version>${lwjgl.version}</version>
      <classifier>natives-windows</classifier>
      <scope>runtime</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- Most of the time goes in the driver's compiler, which uses one core. -->
          <forkCount>2</forkCount>
          <systemPropertyVariables>
            <hydrosoft.cache>${project.build.directory}/cache</hydrosoft.cache>
          </systemPropertyVariables>
          <environmentVariables>
            <POCL_CACHE_DIR>${project.build.directory}/pocl</POCL_CACHE_DIR>
            <!-- Or PoCL compiles each kernel a second time, at its first launch. -->
            <POCL_WORK_GROUP_SPECIALIZATION>0</POCL_WORK_GROUP_SPECIALIZATION>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
