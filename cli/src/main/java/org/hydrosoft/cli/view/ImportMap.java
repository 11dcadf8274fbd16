package org.hydrosoft.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Gathers a JavaScript module and all that it imports as data URLs, so that a page needs no bundler and no server. */
final class ImportMap {
    private static final Pattern IMPORT = Pattern.compile("\\bfrom ?[\"'](\\./[\\w.-]+\\.js|three[\\w./]*|uplot)[\"']");
    private static final String ADDONS = "three/addons/";

    private final Map<String, String> urls = new TreeMap<>();

    private ImportMap() {}

    /** The URL of each module, under its path among the resources. */
    static Map<String, String> of(String entry) {
        ImportMap map = new ImportMap();
        map.add(entry);
        return map.urls;
    }

    /** A data URL has no folder for a relative import to start from, so each module gets a bare name. */
    static String nameOf(String path) {
        return "hydrosoft/" + path.substring(path.lastIndexOf('/') + 1);
    }

    private void add(String path) {
        String name = nameOf(path);
        if (urls.putIfAbsent(name, "") != null) {
            return;
        }
        String source = IMPORT.matcher(Resources.text(path)).replaceAll(found -> {
            String imported = resolve(found.group(1), path);
            add(imported);
            return Matcher.quoteReplacement("from \"" + nameOf(imported) + "\"");
        });
        byte[] named = (source + "\n//# sourceURL=" + name).getBytes(UTF_8);
        urls.put(name, "data:text/javascript;base64," + Base64.getEncoder().encodeToString(named));
    }

    private static String resolve(String specifier, String importer) {
        if (specifier.startsWith(ADDONS)) {
            return Resources.inWebjar("three", "examples/jsm/" + specifier.substring(ADDONS.length()));
        }
        return switch (specifier) {
            case "three" -> Resources.inWebjar("three", "build/three.module.min.js");
            case "uplot" -> Resources.inWebjar("uplot", "dist/uPlot.esm.js");
            default -> importer.substring(0, importer.lastIndexOf('/') + 1) + specifier.substring("./".length());
        };
    }
}
