package org.hydrosoft.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The manual's {@code sh} blocks work, in a scratch folder that stands for the checkout. Blocks marked {@code shell} are
 * those that never end, install something, or run these tests.
 */
class ShellBlocksTest {
    private static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

    @TempDir
    Path folder;

    static List<CodeBlock> blocks() throws IOException {
        return CodeBlock.all(ROOT, "sh");
    }

    static List<Path> pages() throws IOException {
        return blocks().stream().map(CodeBlock::page).distinct().toList();
    }

    @ParameterizedTest
    @MethodSource("pages")
    @Tag("long")
    void pageRunsAsWritten(Path page) throws Exception {
        StringBuilder script = new StringBuilder();
        blocks().stream().filter(block -> block.page().equals(page)).forEach(block -> script.append(block.text()));
        for (String name : List.of("scripts", "examples", "bench", "cli")) {
            Files.createSymbolicLink(folder.resolve(name), ROOT.resolve(name));
        }
        Path log = folder.resolve("log");
        ProcessBuilder shell = new ProcessBuilder("sh", "-exc", script.toString());
        shell.environment().put("PATH", System.getProperty("java.home") + "/bin:/usr/bin:" + System.getenv("PATH"));
        Process process = shell.directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(1, TimeUnit.HOURS))
                    .as("the commands end")
                    .isTrue();
        } finally {
            process.descendants().forEach(ProcessHandle::destroy);
        }
        assertThat(process.exitValue()).as(Files.readString(log)).isZero();
    }

    @Test
    void everyCommandAndOptionExists() throws IOException {
        List<String> lines = blocks().stream()
                .flatMap(block -> block.text().lines())
                .filter(line -> line.contains("scripts/hydrosoft ") && !line.contains("hydrosoft sweep"))
                .map(line -> line.replaceAll(".*scripts/hydrosoft | +[#>].*", ""))
                .toList();
        assertThat(lines).hasSizeGreaterThan(15);
        for (String line : lines) {
            assertThat(Commands.parserOf(Main.class).parseArgs(line.split(" +")).unmatched())
                    .as(line)
                    .isEmpty();
        }
    }
}
