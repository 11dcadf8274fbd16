package org.hydrosoft.mpc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the programs in examples/. */
class ExamplesTest {
    @TempDir
    Path classes;

    @Test
    @Tag("long")
    void ownCostSteersRoundTheDisc() throws Exception {
        Map<String, Double> printed = run("OwnCost");
        assertThat(printed.get("clearance_mm")).isGreaterThan(-0.3);
        assertThat(printed.get("error_mm")).isLessThan(0.5);
    }

    @Test
    @Tag("long")
    void ownShapeDragsTheBox() throws Exception {
        Map<String, Double> printed = run("OwnShape");
        assertThat(printed.get("start_error_mm")).isGreaterThan(30);
        assertThat(printed.get("error_mm")).isLessThan(0.5);
    }

    @Test
    void cmaEsPushesTheBox() throws Exception {
        assertThat(run("CmaEs").get("error_mm")).isLessThan(0.5);
    }

    private Map<String, Double> run(String name) throws Exception {
        String[] arguments = {"-proc:none", "-d", classes.toString(), "../examples/" + name + ".java"};
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                .isZero();
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        PrintStream out = System.out;
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {classes.toUri().toURL()})) {
            System.setOut(new PrintStream(printed, true, UTF_8));
            loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        } finally {
            System.setOut(out);
        }
        return printed.toString(UTF_8)
                .lines()
                .map(line -> line.split(" ", 2))
                .collect(Collectors.toMap(words -> words[0], words -> Double.valueOf(words[1])));
    }
}
