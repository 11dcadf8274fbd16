package org.hydrosoft.cli.view;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hydrosoft.host.io.NumpyArray;

/**
 * Writes one self-contained HTML file. A user's text enters it only as JSON with its markup characters escaped, and
 * the scripts show it only as text.
 */
final class Page {
    private static final Pattern SLOT = Pattern.compile("<!-- (\\w+) -->");
    private static final Gson JSON = new GsonBuilder()
            .registerTypeAdapter(NumpyArray.class, new PackedArray())
            .create();

    private Page() {}

    /** The page made of the resources {@code name.html}, {@code name.css} and {@code name.js}, showing this data. */
    static String html(String name, Object data) {
        Map<String, String> modules = ImportMap.of(name + ".js");
        String styles = Resources.text(Resources.inWebjar("uplot", "dist/uPlot.min.css"))
                + Resources.text("page.css")
                + Resources.text(name + ".css");
        String scripts = script("type=\"application/json\" id=\"data\"", JSON.toJson(data))
                + script("type=\"importmap\"", JSON.toJson(Map.of("imports", modules)))
                + script("type=\"module\"", "import \"" + ImportMap.nameOf(name + ".js") + "\";");
        boolean hasThree = modules.keySet().stream().anyMatch(module -> module.contains("/three."));
        Map<String, String> slots = Map.of(
                "styles",
                "<style>\n" + styles + "</style>",
                "content",
                Resources.text(name + ".html"),
                "licences",
                (hasThree ? licence("three.js", "three") : "") + licence("uPlot", "uplot"),
                "scripts",
                scripts);
        return SLOT.matcher(Resources.text("page.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
    }

    private static String script(String attributes, String content) {
        return "<script " + attributes + ">" + content + "</script>\n";
    }

    private static String licence(String title, String artifact) {
        String text = Resources.text(Resources.inWebjar(artifact, "LICENSE"));
        return "<h3>" + title + "</h3><pre>" + text.replace("&", "&amp;").replace("<", "&lt;") + "</pre>";
    }
}
