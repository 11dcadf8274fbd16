package org.hydrosoft.host.scene;

import java.util.Collection;
import java.util.HexFormat;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes {@link Node}s as YAML in the layout of a hand-written scene: short values on one line, the rest in blocks. */
final class YamlWriter {
    private static final int WIDEST = 80;
    private static final Pattern PLAIN = Pattern.compile("[-+]?[\\w.~][\\w.+/-]*+");

    private YamlWriter() {}

    static String write(Node node) {
        return node instanceof Node.Mapping root ? block(root.entries().values(), "") + "\n" : flow(node);
    }

    private static String block(Collection<Node.Entry> entries, String indent) {
        return entries.stream()
                .map(entry -> word(entry.key(), false) + ":" + value(entry.value(), indent + "  "))
                .collect(Collectors.joining("\n" + indent));
    }

    private static String value(Node node, String indent) {
        String line = flow(node);
        return switch (node) {
            case Node.Mapping mapping
            when line.length() > WIDEST ->
                "\n" + indent + block(mapping.entries().values(), indent);
            case Node.Sequence sequence
            when line.length() > WIDEST ->
                sequence.items().stream()
                        .map(item -> "\n" + indent + "- "
                                + value(item, indent + "  ").stripLeading())
                        .collect(Collectors.joining());
            default -> " " + line;
        };
    }

    static String flow(Node node) {
        return switch (node) {
            case Node.Scalar scalar -> scalar.isNull() ? "null" : word(scalar.text(), scalar.quoted());
            case Node.Sequence sequence ->
                sequence.items().stream().map(YamlWriter::flow).collect(Collectors.joining(", ", "[", "]"));
            case Node.Mapping mapping ->
                mapping.entries().values().stream()
                        .map(entry -> word(entry.key(), false) + ": " + flow(entry.value()))
                        .collect(Collectors.joining(", ", "{", "}"));
        };
    }

    private static String word(String text, boolean quoted) {
        if (!quoted && PLAIN.matcher(text).matches()) {
            return text;
        }
        StringBuilder escaped = new StringBuilder("\"");
        text.chars().mapToObj(code -> (char) code).forEach(character -> {
            if (Character.isISOControl(character)) {
                escaped.append("\\u").append(HexFormat.of().toHexDigits(character));
            } else {
                escaped.append(character == '"' || character == '\\' ? "\\" : "")
                        .append(character);
            }
        });
        return escaped.append('"').toString();
    }
}
