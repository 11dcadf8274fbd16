package org.hydrosoft.host.io;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.MissingResourceException;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.hydrosoft.InvalidInputException;

/** An element of an XML file, without its text. A refusal has the file and the line. No entity is ever resolved. */
public record Xml(String file, int line, String tag, Map<String, String> attributes, List<Xml> children) {
    private static final int DEEPEST = 200;
    private static final int MOST_ELEMENTS = 200_000;
    private static final double LARGEST_NUMBER = 1e30;

    public static Xml parse(byte[] bytes, String file) {
        String text = withoutComments(Text.decode(bytes));
        int entity = text.indexOf("<!ENTITY");
        if (entity >= 0) {
            throw new InvalidInputException(
                    file + ":" + text.substring(0, entity + 1).lines().count()
                            + ": XML entities are not resolved; write their values out");
        }
        if (text.isBlank()) {
            throw new InvalidInputException(file + ":1: the file is empty");
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Robot files use prefixes that they never declare.
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        factory.setProperty("jdk.xml.maxElementDepth", 0);
        try {
            return root(factory.createXMLStreamReader(new StringReader(text)), file);
        } catch (XMLStreamException syntax) {
            int line = syntax.getLocation() == null
                    ? 1
                    : Math.max(1, syntax.getLocation().getLineNumber());
            throw new InvalidInputException(
                    file + ":" + line + ": not valid XML: "
                            + String.valueOf(syntax.getMessage()).replaceFirst("(?s).*Message: ", ""),
                    syntax);
        } catch (MissingResourceException syntax) {
            // The JDK has no words for some faults in a DOCTYPE.
            throw new InvalidInputException(file + ":1: not valid XML: its DOCTYPE is damaged", syntax);
        }
    }

    public List<Xml> all(String wanted) {
        return children.stream().filter(child -> child.tag.equals(wanted)).toList();
    }

    public Optional<Xml> first(String wanted) {
        return all(wanted).stream().findFirst();
    }

    public Xml child(String wanted) {
        return first(wanted).orElseThrow(() -> error("<" + tag + "> needs a <" + wanted + ">"));
    }

    /** This and everything in it. */
    public Stream<Xml> descendants() {
        List<Xml> all = new ArrayList<>(List.of(this));
        for (int i = 0; i < all.size(); i++) {
            all.addAll(all.get(i).children);
        }
        return all.stream();
    }

    public boolean has(String name) {
        return attributes.containsKey(name);
    }

    public String text(String name) {
        String value = text(name, "");
        if (value.isEmpty()) {
            throw error("<" + tag + "> needs '" + name + "'");
        }
        return value;
    }

    public String text(String name, String fallback) {
        return attributes.getOrDefault(name, fallback).strip();
    }

    public double number(String name, double fallback) {
        return numbers(name, fallback)[0];
    }

    /** As many numbers as the fallback has. */
    public double[] numbers(String name, double... fallback) {
        return has(name) ? exactly(name, fallback.length) : fallback;
    }

    public double[] exactly(String name, int count) {
        double[] values = list(name);
        if (values.length != count) {
            throw error("'" + name + "' of <" + tag + "> must be " + count + (count == 1 ? " number" : " numbers")
                    + ", but has " + values.length);
        }
        return values;
    }

    public double[] list(String name) {
        return Arrays.stream(text(name).split("\\s+"))
                .mapToDouble(word -> {
                    double value = Numbers.parse(word);
                    if (Double.isNaN(value)) {
                        throw error(
                                "'" + name + "' of <" + tag + "> holds " + Names.quote(word) + ", which is not a number"
                                        + (word.contains(",")
                                                ? "; part numbers by spaces, and write decimals with a point"
                                                : ""));
                    }
                    return Math.clamp(value, -LARGEST_NUMBER, LARGEST_NUMBER);
                })
                .toArray();
    }

    /** Gives this element's line to a refusal that has none. */
    public <T> T checked(Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException refusal) {
            String cause = String.valueOf(refusal.getMessage());
            throw cause.startsWith(file + ":") ? refusal : new InvalidInputException(locate(cause), refusal);
        }
    }

    public InvalidInputException error(String cause) {
        return new InvalidInputException(locate(cause));
    }

    public String locate(String cause) {
        return file + ":" + line + ": " + cause;
    }

    private static Xml root(XMLStreamReader in, String file) throws XMLStreamException {
        List<Xml> top = new ArrayList<>();
        Deque<List<Xml>> open = new ArrayDeque<>(List.of(top));
        for (int elements = 0; in.hasNext(); ) {
            int event = in.next();
            if (event == XMLStreamConstants.END_ELEMENT) {
                open.pop();
            } else if (event == XMLStreamConstants.START_ELEMENT) {
                Map<String, String> attributes = new HashMap<>();
                for (int i = 0; i < in.getAttributeCount(); i++) {
                    attributes.put(in.getAttributeLocalName(i), in.getAttributeValue(i));
                }
                Xml element = new Xml(
                        file, in.getLocation().getLineNumber(), in.getLocalName(), attributes, new ArrayList<>());
                if (open.size() > DEEPEST || ++elements > MOST_ELEMENTS) {
                    throw element.error(
                            open.size() > DEEPEST
                                    ? "elements are nested deeper than the limit of " + DEEPEST
                                    : "the file has more than the limit of " + Numbers.grouped(MOST_ELEMENTS)
                                            + " elements");
                }
                open.getFirst().add(element);
                open.push(element.children);
            }
        }
        return top.getFirst();
    }

    /** Robot tools take comments that hold "--", and a declaration that does not come first. Lines keep their numbers. */
    private static String withoutComments(String text) {
        StringBuilder kept = new StringBuilder(text.length());
        for (int at = 0; at < text.length(); ) {
            String closing = text.startsWith("<!--", at) ? "-->" : text.startsWith("<?", at) ? "?>" : null;
            int end = closing == null ? -1 : text.indexOf(closing, at + 2);
            if (closing == null) {
                kept.append(text.charAt(at++));
            } else if (end < 0) {
                return kept.append(text, at, text.length()).toString();
            } else {
                kept.repeat('\n', (int) text.substring(at, end)
                        .chars()
                        .filter(letter -> letter == '\n')
                        .count());
                at = end + closing.length();
            }
        }
        return kept.toString();
    }
}
