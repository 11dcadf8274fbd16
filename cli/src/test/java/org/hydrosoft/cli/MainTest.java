package org.hydrosoft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletionException;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.InvalidInputException;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Command;

class MainTest {
    @Test
    void everyCommandHasItsOwnHelp() {
        String overview = Cli.run("--help").assertSucceeded().out();
        for (Class<?> type : Main.class.getAnnotation(Command.class).subcommands()) {
            String name = type.getAnnotation(Command.class).name();
            assertThat(overview).contains("  " + name + " ");
            assertThat(Cli.run("help", name).assertSucceeded().out()).contains("hydrosoft " + name);
            assertThat(Cli.run(name, "--help").assertSucceeded().out()).contains("hydrosoft " + name);
        }
        assertThat(Cli.run("--version").assertSucceeded().out()).startsWith("hydrosoft ");
    }

    @Test
    void badUsageGetsStatusTwo() {
        Cli.run().assertRefused("Usage:");
        Cli.run("inspct").assertRefused("inspct", "hydrosoft inspect");
        Cli.run("inspect").assertRefused("FILE", "hydrosoft inspect --help");
    }

    @Test
    void jsonIsValidWhateverTheNumbers() {
        Report report = new Report()
                .put("costs", new float[] {1.5f, Float.POSITIVE_INFINITY, Float.NaN})
                .put("by_law", Map.of(ContactLaw.NH_SMOOTH, List.of("a\"b", true)));
        assertThat(report.toJson()).isEqualTo("""
                {"costs":[1.5,null,null],"by_law":{"nh-smooth":["a\\"b",true]}}""");
    }

    @Test
    void onlyAFaultGetsAStackTrace() {
        report(new CompletionException(new InvalidInputException("bad mass"))).assertRefused("error: bad mass");
        Cli memory = report(new CompletionException(new OutOfMemoryError()));
        assertThat(memory.status()).isEqualTo(1);
        assertThat(memory.err())
                .contains("out of memory", "HYDROSOFT_JAVA_OPTS")
                .hasLineCount(1);
        assertThat(report(new UncheckedIOException("disk full", new IOException()))
                        .err())
                .isEqualToIgnoringNewLines("error: disk full");
        assertThat(report(new IllegalStateException()).err()).contains("\tat ");
    }

    private static Cli report(Throwable failure) {
        StringWriter err = new StringWriter();
        return new Cli(Failures.report(failure, new PrintWriter(err)), "", err.toString());
    }

    @Test
    void anInternalIllegalArgumentIsNotTheUsersFault() {
        StringWriter err = new StringWriter();
        assertThat(Failures.report(new IllegalArgumentException("no slot"), new PrintWriter(err)))
                .isEqualTo(1);
        assertThat(err.toString()).contains("an internal fault", "\tat ");
        Cli.run("run", "no\0file").assertRefused("not a usable path");
    }
}
