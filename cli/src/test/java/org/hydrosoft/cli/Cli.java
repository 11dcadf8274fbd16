package org.hydrosoft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import com.google.gson.Strictness;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** The outcome of one command line, run in this process. */
public record Cli(int status, String out, String err) {
    /** Runs a command; arguments may be paths and numbers too. */
    public static Cli run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new);
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), words);
        return new Cli(status, out.toString(), err.toString());
    }

    public Cli assertSucceeded() {
        assertThat(status).as(err).isZero();
        return this;
    }

    /** Asserts success, and that standard output is one strictly valid JSON object. */
    public JsonObject json() {
        return new GsonBuilder()
                .setStrictness(Strictness.STRICT)
                .create()
                .fromJson(assertSucceeded().out, JsonObject.class);
    }

    /** Asserts status 2, no result, no stack trace, and a message with all these parts. */
    public void assertRefused(String... parts) {
        assertThat(status).as(err).isEqualTo(2);
        assertThat(out).isEmpty();
        assertThat(err).contains(parts).doesNotContain("Exception", "\tat ");
    }
}
