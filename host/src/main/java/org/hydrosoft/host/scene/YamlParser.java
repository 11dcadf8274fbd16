package org.hydrosoft.host.scene;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Numbers;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Builds {@link Node}s from YAML events, so that size and depth are limited while reading and no tag is obeyed. */
final class YamlParser {
    private static final int MOST_VALUES = 400_000;
    private static final int DEEPEST = 32;
    private static final String MERGE_KEY = "<<";

    private final String name;
    private final Parser events;
    private final Map<String, Node> anchors = new HashMap<>();
    private int values;
    private int line = 1;

    private YamlParser(String text, String name) {
        this.name = name;
        // With a small buffer, the scanner's time is quadratic in the length of a scalar.
        LoadSettings settings = LoadSettings.builder()
                .setBufferSize(text.length() + 2)
                .setCodePointLimit(Integer.MAX_VALUE)
                .build();
        this.events = new ParserImpl(settings, new StreamReader(settings, text));
    }

    static Node parse(String text, String name) {
        requirePrintable(text, name);
        // JSON may be indented with tabs, which YAML forbids.
        boolean json = text.stripLeading().startsWith("{");
        // Text pasted from a web page has no-break spaces.
        String spaced = text.replace('\u00A0', ' ');
        YamlParser parser = new YamlParser(json ? spaced.replace('\t', ' ') : spaced, name);
        return parser.document();
    }

    /** Only what the library throws is the text's fault. */
    private <T> T scanned(Supplier<T> scan) {
        try {
            return scan.get();
        } catch (MarkedYamlEngineException syntax) {
            throw describe(syntax);
        } catch (YamlEngineException | IllegalArgumentException | IndexOutOfBoundsException syntax) {
            // The scanner lets the last two escape for malformed escapes and directives.
            throw new InvalidInputException(name + ":" + line + ": not valid YAML: " + syntax.getMessage(), syntax);
        }
    }

    private boolean isNext(Event.ID kind) {
        return scanned(() -> events.checkEvent(kind));
    }

    private static void requirePrintable(String text, String name) {
        int line = 1;
        for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
            int character = text.codePointAt(i);
            line += character == '\n' ? 1 : 0;
            if (!StreamReader.isPrintable(character)) {
                throw new InvalidInputException(name + ":" + line + ": a scene is YAML or JSON text, but this has the "
                        + "control character 0x" + Integer.toHexString(character));
            }
        }
    }

    private Node document() {
        next();
        if (isNext(Event.ID.StreamEnd)) {
            throw error("the file is empty");
        }
        next();
        Node root = node(0);
        next();
        while (next().getEventId() != Event.ID.StreamEnd) {
            int second = line;
            if (!(node(0) instanceof Node.Scalar scalar && scalar.isNull())) {
                line = second;
                throw error("a second YAML document starts here; a file holds one scene");
            }
            next();
        }
        return root;
    }

    private Node node(int depth) {
        NodeEvent event = (NodeEvent) next();
        if (depth > DEEPEST) {
            throw error("values are nested deeper than the limit of " + DEEPEST);
        }
        if (event instanceof AliasEvent alias) {
            Node shared = anchors.get(alias.getAlias().getValue());
            if (shared == null) {
                throw error("the alias " + Names.quote(alias.getAlias().getValue()) + " has no anchor before it");
            }
            count(shared.size());
            return shared;
        }
        count(1);
        Node node = switch (event) {
            case ScalarEvent scalar -> scalar(scalar);
            case MappingStartEvent _ -> mapping(depth + 1);
            default -> sequence(depth + 1);
        };
        event.getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), node));
        return node;
    }

    private Node scalar(ScalarEvent event) {
        int start = event.getStartMark().orElseThrow().getIndex();
        int end = event.getEndMark().orElseThrow().getIndex();
        return new Node.Scalar(event.getValue(), !event.isPlain(), line, start, end);
    }

    private Node sequence(int depth) {
        int firstLine = line;
        int before = values;
        List<Node> items = new ArrayList<>();
        while (!isNext(Event.ID.SequenceEnd)) {
            items.add(node(depth));
        }
        next();
        return new Node.Sequence(items, firstLine, 1 + values - before);
    }

    private Node mapping(int depth) {
        int firstLine = line;
        int before = values;
        Map<String, Node.Entry> entries = new LinkedHashMap<>();
        while (!isNext(Event.ID.MappingEnd)) {
            if (!(node(depth) instanceof Node.Scalar key)) {
                throw error("a key must be a plain name");
            }
            Node.Entry earlier = entries.get(Names.fold(key.text()));
            if (earlier != null) {
                throw error("duplicate key " + Names.quote(key.text()) + "; it is also on line " + earlier.line());
            }
            entries.put(Names.fold(key.text()), new Node.Entry(key.text(), line, node(depth)));
        }
        next();
        Node.Entry merged = entries.remove(MERGE_KEY);
        if (merged != null) {
            merge(merged, entries);
        }
        return new Node.Mapping(entries, firstLine, 1 + values - before);
    }

    private void merge(Node.Entry merged, Map<String, Node.Entry> entries) {
        for (Node source : merged.value() instanceof Node.Sequence list ? list.items() : List.of(merged.value())) {
            if (!(source instanceof Node.Mapping mapping)) {
                line = merged.line();
                throw error("'<<' can only merge keys and values, such as an alias of another body");
            }
            mapping.entries().forEach(entries::putIfAbsent);
        }
    }

    private Event next() {
        Event event = scanned(events::next);
        line = event.getStartMark().map(YamlParser::lineOf).orElse(line);
        return event;
    }

    private void count(int more) {
        values += more;
        if (values > MOST_VALUES) {
            throw error("the scene has more than the limit of " + Numbers.grouped(MOST_VALUES)
                    + " values, with its aliases expanded");
        }
    }

    private InvalidInputException describe(MarkedYamlEngineException syntax) {
        line = syntax.getProblemMark().map(YamlParser::lineOf).orElse(line);
        String context = Objects.requireNonNullElse(syntax.getContext(), "");
        String start = syntax.getContextMark()
                .map(mark -> " that starts on line " + lineOf(mark))
                .orElse("");
        return error(
                "not valid YAML: " + syntax.getProblem() + (context.isBlank() ? "" : " (" + context + start + ")"));
    }

    private static int lineOf(Mark mark) {
        return mark.getLine() + 1;
    }

    private InvalidInputException error(String cause) {
        return new InvalidInputException(name + ":" + line + ": " + cause);
    }
}
