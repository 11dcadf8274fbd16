package org.hydrosoft.host.meshfile;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.host.geometry.MeshLimits;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Numbers;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Puts a copy of its node in place of each {@code <instance_node>} of a DAE file's scenes. Assimp would overflow its
 * stack on a cycle of instances, and would silently drop one of a node that lies inside a library node.
 */
final class ColladaInstances {
    private static final int DEEPEST = 200;
    private static final int MOST_ELEMENTS = 200_000;

    /** Exporters write "--" in comments, which this parser would refuse. */
    private static final Pattern COMMENT = Pattern.compile("(?s)<!--.*?-->");

    private final String name;
    /** By URL, as they were before any copy went in. */
    private final Map<String, Element> targets = new HashMap<>();

    private final Set<Element> open = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Map<String, Long> faceCounts = new HashMap<>();
    private int elements;
    private long faces;

    private ColladaInstances(String name) {
        this.name = name;
    }

    /** For a text that is known to be XML, and has no entities. */
    static String inlined(String text, String name) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            factory.setAttribute(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            factory.setAttribute("jdk.xml.maxElementDepth", 0);
            DocumentBuilder parser = factory.newDocumentBuilder();
            parser.setErrorHandler(new DefaultHandler());
            Document document = parser.parse(
                    new InputSource(new StringReader(COMMENT.matcher(text).replaceAll(""))));
            new ColladaInstances(name).inline(document);
            Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
            writer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
            StringWriter out = new StringWriter();
            writer.transform(new DOMSource(document.getDocumentElement()), new StreamResult(out));
            return out.toString();
        } catch (IOException | ParserConfigurationException | SAXException | TransformerException failure) {
            throw new InvalidInputException(name + ": this DAE file cannot be read: " + failure.getMessage(), failure);
        }
    }

    private void inline(Document document) {
        List<Element> nodes = elementsOf(document.getElementsByTagName("node"));
        // Some exporters refer to a node by its name.
        for (String key : List.of("id", "name")) {
            nodes.stream()
                    .filter(node -> node.hasAttribute(key))
                    .forEach(node -> targets.putIfAbsent("#" + node.getAttribute(key), node));
        }
        for (Element geometry : elementsOf(document.getElementsByTagName("geometry"))) {
            faceCounts.put("#" + geometry.getAttribute("id"), facesOf(geometry));
        }
        List<Element> scenes = elementsOf(document.getElementsByTagName("visual_scene"));
        List<Node> copies = scenes.stream().map(scene -> copied(scene, 0)).toList();
        for (int i = 0; i < scenes.size(); i++) {
            scenes.get(i).getParentNode().replaceChild(copies.get(i), scenes.get(i));
        }
        elementsOf(document.getElementsByTagName("library_nodes"))
                .forEach(library -> library.getParentNode().removeChild(library));
    }

    private Node copied(Element given, int depth) {
        Element element = given.getTagName().equals("instance_node") ? targetOf(given) : given;
        if (!open.add(element)) {
            throw error("the node " + Names.quote(element.getAttribute("id")) + " instances itself, in a cycle");
        }
        if (depth > DEEPEST || ++elements > MOST_ELEMENTS) {
            throw error("with its instances, the scene passes the limit of "
                    + (depth > DEEPEST ? DEEPEST + " levels" : Numbers.grouped(MOST_ELEMENTS) + " elements"));
        }
        if (element.getTagName().equals("instance_geometry")) {
            faces += faceCounts.getOrDefault(element.getAttribute("url"), 0L);
            MeshLimits.excess(0, faces).ifPresent(excess -> {
                throw error("with its instances, " + excess);
            });
        }
        Node copy = element.cloneNode(false);
        for (Node child = element.getFirstChild(); child != null; child = child.getNextSibling()) {
            copy.appendChild(child instanceof Element inner ? copied(inner, depth + 1) : child.cloneNode(false));
        }
        open.remove(element);
        return copy;
    }

    private Element targetOf(Element instance) {
        Element target = targets.get(instance.getAttribute("url"));
        if (target == null) {
            throw error("the instanced node " + Names.quote(instance.getAttribute("url"))
                    + " is not in this file; export the mesh again as one file, or as STL");
        }
        return target;
    }

    private static long facesOf(Element geometry) {
        return elementsOf(geometry.getElementsByTagName("*")).stream()
                .filter(part -> part.getTagName().matches("triangles|polylist|polygons|trifans|tristrips"))
                .mapToLong(part -> Math.clamp((long) Numbers.parse(part.getAttribute("count")), 0, Integer.MAX_VALUE))
                .sum();
    }

    private static List<Element> elementsOf(NodeList list) {
        return IntStream.range(0, list.getLength())
                .mapToObj(i -> (Element) requireNonNull(list.item(i)))
                .toList();
    }

    private InvalidInputException error(String cause) {
        return new InvalidInputException(name + ": " + cause);
    }
}
