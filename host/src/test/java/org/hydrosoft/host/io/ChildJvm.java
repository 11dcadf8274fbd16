package org.hydrosoft.host.io;

import java.nio.file.Path;

/** Runs a test's own main class in a JVM with a heap of 256 MB. */
final class ChildJvm {
    private ChildJvm() {}

    static ProcessBuilder of(Class<?> main, Path argument) {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        String classPath = System.getProperty("java.class.path");
        return new ProcessBuilder(java, "-Xmx256m", "-cp", classPath, main.getName(), argument.toString())
                .redirectErrorStream(true);
    }
}
