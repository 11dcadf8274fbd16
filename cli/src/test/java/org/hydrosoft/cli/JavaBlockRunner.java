package org.hydrosoft.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis.CompletionInfo;

/** Runs the manual's Java as JShell would: the blocks of one page in order, sharing their variables. */
final class JavaBlockRunner {
    private static final List<String> IMPLIED_IMPORTS = List.of(
            "module java.base",
            "org.hydrosoft.*",
            "org.hydrosoft.identify.*",
            "org.hydrosoft.mpc.*",
            "org.hydrosoft.tactile.*",
            "org.hydrosoft.trace.*");

    private JavaBlockRunner() {}

    public static void main(String[] args) throws IOException {
        var pages = CodeBlock.all(Path.of(args[0]), "java").stream()
                .collect(Collectors.groupingBy(CodeBlock::page, LinkedHashMap::new, Collectors.toList()));
        boolean failed = false;
        for (List<CodeBlock> blocks : pages.values()) {
            try (JShell shell = JShell.builder().executionEngine("local").build()) {
                shell.addToClasspath(System.getProperty("java.class.path"));
                IMPLIED_IMPORTS.forEach(name -> shell.eval("import " + name + ";"));
                blocks.forEach(block -> run(shell, block));
            } catch (AssertionError failure) {
                failure.printStackTrace();
                failed = true;
            }
        }
        System.exit(failed ? 1 : 0);
    }

    private static void run(JShell shell, CodeBlock block) {
        for (String rest = block.text(); !rest.isBlank(); ) {
            CompletionInfo next = shell.sourceCodeAnalysis().analyzeCompletion(rest);
            if (next.source() == null) {
                throw new AssertionError(block + " ends in an unfinished statement: " + rest);
            }
            shell.eval(next.source()).stream()
                    .filter(event -> event.causeSnippet() == null)
                    .forEach(event -> check(shell, block, event));
            rest = next.remaining();
        }
        System.out.println("ran " + block);
    }

    private static void check(JShell shell, CodeBlock block, SnippetEvent event) {
        if (event.status() != Snippet.Status.VALID || event.exception() != null) {
            List<String> problems = shell.diagnostics(event.snippet())
                    .map(problem -> problem.getMessage(Locale.ROOT))
                    .toList();
            throw new AssertionError(block + " fails at " + event.snippet().source() + problems, event.exception());
        }
    }
}
