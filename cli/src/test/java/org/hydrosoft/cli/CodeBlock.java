package org.hydrosoft.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A fenced block in README.md or a page under docs/. */
record CodeBlock(Path page, long line, String text) {
    private static final Pattern FENCED = Pattern.compile("(?ms)^ *```(\\w*)\\n(.*?)^ *```$");

    static List<CodeBlock> all(Path root, String language) throws IOException {
        List<CodeBlock> blocks = new ArrayList<>();
        try (Stream<Path> docs = Files.list(root.resolve("docs"))) {
            List<Path> pages = Stream.concat(Stream.of(root.resolve("README.md")), docs.sorted())
                    .filter(page -> page.toString().endsWith(".md") && Files.exists(page))
                    .toList();
            for (Path page : pages) {
                String text = Files.readString(page);
                FENCED.matcher(text)
                        .results()
                        .filter(block -> block.group(1).equals(language))
                        .forEach(block -> blocks.add(new CodeBlock(
                                page, text.substring(0, block.start()).lines().count() + 1, block.group(2))));
            }
        }
        return blocks;
    }

    @Override
    public String toString() {
        return page.getFileName() + ":" + line;
    }
}
