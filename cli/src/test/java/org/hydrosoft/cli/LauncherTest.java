package org.hydrosoft.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs scripts/hydrosoft in a copy of the checkout, with stand-ins for Maven and Java that echo their arguments. */
class LauncherTest {
    @TempDir
    Path folder;

    private Path checkout;
    private Path source;

    @BeforeEach
    void copyCheckout() throws IOException {
        checkout = folder.resolve("my checkout");
        for (String script : List.of("scripts/hydrosoft", "scripts/lib/java.sh", "scripts/lib/build.sh")) {
            write(checkout.resolve(script), Files.readString(Path.of("..", script)));
        }
        write(checkout.resolve("pom.xml"), "");
        write(checkout.resolve("cli/pom.xml"), "");
        source = write(checkout.resolve("cli/src/main/A.java"), "");
        write(folder.resolve("path/mvn"), "#!/bin/sh\necho maven ran\nmkdir -p cli/target/lib\nexit ${BUILD:-0}");
        Files.createSymbolicLink(folder.resolve("link"), checkout.resolve("scripts/hydrosoft"));
        Files.createSymbolicLink(folder.resolve("path/java"), jdk(25).resolve("bin/java"));
    }

    @Test
    void buildsOnceAndAgainAfterAChange() throws Exception {
        Cli first = launch(Map.of());
        assertThat(first.err()).contains("maven ran");
        assertThat(first.out()).doesNotContain("maven").endsWith("org.hydrosoft.cli.Main\ntwo words\n");
        assertThat(launch(Map.of()).err()).isEmpty();
        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(5)));
        assertThat(launch(Map.of()).err()).contains("maven ran");
    }

    @Test
    void failedBuildRunsNothingAndIsTriedAgain() throws Exception {
        Cli failed = launch(Map.of("BUILD", "3"));
        assertThat(failed.status()).isEqualTo(1);
        assertThat(failed.out()).isEmpty();
        assertThat(launch(Map.of()).assertSucceeded().err()).contains("maven ran");
    }

    @Test
    void passesOverAnOldJavaHomeAndPutsOwnOptionsLast() throws Exception {
        Cli cli = launch(
                Map.of("JAVA_HOME", jdk(17).toString(), "JAVA_OPTS", "-Xmx1g", "HYDROSOFT_JAVA_OPTS", "-Xmx2g -Da=b"));
        assertThat(cli.out().lines())
                .startsWith("java 25")
                .containsSubsequence(
                        "@" + checkout.toRealPath().resolve("scripts/lib/jvm.options"),
                        "-Xmx1g",
                        "-Xmx2g",
                        "-Da=b",
                        "-cp");
    }

    /** Apple's passes every call on to JAVA_HOME, or else to the newest JDK that it knows. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void looksBehindAStubOfJava(boolean isJavaHome) throws Exception {
        Path usr = folder.resolve("usr");
        write(usr.resolve("bin/javac"), "");
        write(usr.resolve("bin/java"), """
    #!/bin/sh
    [ "${JAVA_HOME:-}" != '%s' ] || { echo 'the stub called itself'; exit 9; }
    echo '    java.home = %s' >&2
    echo 'openjdk version "25.0.1"' >&2
    """.formatted(usr, folder.resolve("jdk 25")));
        Files.delete(folder.resolve("path/java"));
        Files.createSymbolicLink(folder.resolve("path/java"), usr.resolve("bin/java"));
        assertThat(launch(isJavaHome ? Map.of("JAVA_HOME", usr.toString()) : Map.of())
                        .assertSucceeded()
                        .out())
                .startsWith("java 25");
    }

    @Test
    void saysHowToGetAJdk() throws Exception {
        Path library = checkout.resolve("scripts/lib/java.sh");
        Files.writeString(library, Files.readString(library).replace("RELEASE=25", "RELEASE=999"));
        Cli cli = launch(Map.of());
        assertThat(cli.status()).isEqualTo(1);
        assertThat(cli.err())
                .contains("needs JDK 999", "is version 25", "JAVA_HOME")
                .doesNotContain("maven ran");
    }

    @Test
    void givesTornadoVmItsFlagsWithWholePathsAndNoOtherCollector() throws Exception {
        Path sdk = tornado("5.2.0-jdk25");
        write(folder.resolve("jdk 25/release"), "JAVA_VERSION=\"25.0.2\"\n");

        assertThat(launch(Map.of("TORNADOVM_HOME", sdk.toString())).out().lines())
                .containsSequence("--module-path", sdk + "/share/java/tornado", "--upgrade-module-path", sdk + "/graal")
                .contains("-Djava.library.path=" + sdk + "/lib")
                .noneMatch(flag -> flag.contains("ParallelGC") || flag.startsWith("#"));
    }

    @Test
    void namesBothVersionsOfTornadoVmOrOfJava() throws Exception {
        Cli newer =
                launch(Map.of("TORNADOVM_HOME", tornado("6.0.0").toString())).assertSucceeded();
        assertThat(newer.err()).contains("holds TornadoVM 6.0.0.", "needs 5.2.0-jdk25", "--backend opencl");
        assertThat(newer.out()).doesNotContain("module-path");
        assertThat(launch(Map.of("TORNADOVM_HOME", tornado("5.2.0-jdk25").toString()))
                        .err())
                .contains("needs JDK 25.0.2", "is 25.0.1");
    }

    private Path tornado(String version) throws IOException {
        Path sdk = folder.resolve("sdk & " + version);
        write(sdk.resolve("share/java/tornado/tornado-api-" + version + ".jar"), "");
        write(sdk.resolve("tornado-argfile.template"), """
                # Flags
                -XX:+UseParallelGC
                -Djava.library.path=${TORNADOVM_HOME}/lib
                --module-path .:${TORNADOVM_HOME}/share/java/tornado
                --upgrade-module-path ${TORNADOVM_HOME}/graal""");
        return sdk;
    }

    private Path jdk(int release) throws IOException {
        Path home = folder.resolve("jdk " + release);
        write(home.resolve("release"), "JAVA_VERSION=\"" + release + ".0.1\"\n");
        write(home.resolve("bin/javac"), "");
        write(home.resolve("bin/java"), "#!/bin/sh\nprintf '%s\\n' 'java " + release + "' \"$@\"");
        return home;
    }

    private Cli launch(Map<String, String> variables) throws Exception {
        ProcessBuilder builder = new ProcessBuilder("./link", "two words").directory(folder.toFile());
        builder.environment().clear();
        builder.environment().put("PATH", folder.resolve("path") + ":/usr/bin:/bin");
        builder.environment().putAll(variables);
        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new Cli(process.waitFor(), out, err);
    }

    private static Path write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
        return file;
    }
}
