package org.hydrosoft.cli.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.sun.security.auth.module.UnixSystem;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A headless Chromium with one tab, which opens local files. HYDROSOFT_CHROMIUM names it if it is not on the PATH. */
final class Browser implements AutoCloseable {
    private static final String SETTING = "HYDROSOFT_CHROMIUM";
    private static final List<String> NAMES = List.of("chromium", "chromium-browser", "google-chrome");
    private static final List<String> FLAGS = List.of(
            "--headless",
            "--disable-gpu",
            "--enable-unsafe-swiftshader",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--remote-debugging-port=0");

    private final Process process;
    private final DevTools tools;

    private Browser(Process process, DevTools tools) {
        this.process = process;
        this.tools = tools;
    }

    static Browser start(Path profile) throws IOException, InterruptedException {
        Optional<Path> program = find();
        String missing = "SKIPPED: the pages were NOT tested in a browser. Install chromium, or set " + SETTING + ".";
        if (program.isEmpty()) {
            System.err.println(missing);
        }
        assumeTrue(program.isPresent(), missing);
        List<String> command = new ArrayList<>(List.of(program.get().toString(), "--user-data-dir=" + profile));
        command.addAll(FLAGS);
        if (File.separatorChar == '/' && new UnixSystem().getUid() == 0) {
            command.add("--no-sandbox");
        }
        command.add("about:blank");
        Path log = profile.resolve("chromium.log");
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("TMPDIR", profile.toString());
        Process process =
                builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
        try {
            return new Browser(process, new DevTools(address(process, profile, log)));
        } catch (IOException | RuntimeException failure) {
            process.destroy();
            throw failure;
        }
    }

    private static Optional<Path> find() {
        return Optional.ofNullable(System.getenv(SETTING))
                .map(Path::of)
                .or(() -> Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .flatMap(folder -> NAMES.stream().map(name -> Path.of(folder, name)))
                        .filter(Files::isExecutable)
                        .findFirst());
    }

    private static URI address(Process process, Path profile, Path log) throws IOException, InterruptedException {
        Path announcement = profile.resolve("DevToolsActivePort");
        for (int tries = 0; tries < 10 * DevTools.PATIENCE_SECONDS && process.isAlive(); tries++) {
            List<String> lines = Files.exists(announcement) ? Files.readAllLines(announcement) : List.of();
            if (lines.size() == 2) {
                return URI.create("ws://127.0.0.1:" + lines.get(0) + lines.get(1));
            }
            Thread.sleep(100);
        }
        throw new IOException("Chromium did not start: " + Files.readString(log));
    }

    /** Opens a page in a new tab, and waits until it has drawn itself or failed. A script may run before its own. */
    void open(Path page, String firstScript) {
        tools.newTab();
        Stream.of("Page", "Runtime", "Log", "Network").forEach(domain -> tools.call(domain + ".enable", Map.of()));
        tools.call(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 1000, "height", 720, "deviceScaleFactor", 1, "mobile", false));
        tools.call(
                "Page.addScriptToEvaluateOnNewDocument",
                Map.of("source", "addEventListener('error', () => window.failed = true);" + firstScript));
        tools.call("Page.navigate", Map.of("url", page.toUri().toString()));
        await("window.failed || (document.getElementById('data') && !document.getElementById('loading'))");
        assertThat(errors()).isEmpty();
    }

    /** The value of an expression, once the page has drawn whatever is due. */
    JsonElement value(String expression) {
        String later = "new Promise(r => requestAnimationFrame(() => setTimeout(r))).then(() => (" + expression + "))";
        JsonObject reply = tools.call(
                "Runtime.evaluate", Map.of("expression", later, "awaitPromise", true, "returnByValue", true));
        assertThat(reply.get("exceptionDetails")).as(expression).isNull();
        return reply.getAsJsonObject("result").get("value");
    }

    String text(String selector) {
        return value("[...document.querySelectorAll('" + selector + "')].map(each => each.textContent).join('|')")
                .getAsString();
    }

    void await(String condition) {
        value("new Promise(done => { const look = () => (" + condition
                + ") ? done(true) : setTimeout(look, 20); look(); })");
    }

    void press(String key) {
        Stream.of("keyDown", "keyUp")
                .forEach(type -> tools.call("Input.dispatchKeyEvent", Map.of("type", type, "key", key)));
    }

    /** Drags with the mouse from the middle of an element. */
    void drag(String selector, int right) {
        JsonObject box = value("document.querySelector('" + selector + "').getBoundingClientRect().toJSON()")
                .getAsJsonObject();
        double x = box.get("x").getAsDouble() + box.get("width").getAsDouble() / 2;
        double y = box.get("y").getAsDouble() + box.get("height").getAsDouble() / 2;
        mouse("mousePressed", x, y);
        mouse("mouseMoved", x + right, y);
        mouse("mouseReleased", x + right, y);
    }

    private void mouse(String type, double x, double y) {
        tools.call(
                "Input.dispatchMouseEvent",
                Map.of("type", type, "x", x, "y", y, "button", "left", "buttons", 1, "clickCount", 1));
    }

    /** Uncaught exceptions, the console's errors and warnings, and the browser's errors, such as a blocked request. */
    List<JsonObject> errors() {
        return Stream.of(
                        tools.events("Runtime.exceptionThrown"),
                        tools.events("Runtime.consoleAPICalled")
                                .filter(event -> List.of("error", "warning")
                                        .contains(event.get("type").getAsString())),
                        tools.events("Log.entryAdded")
                                .filter(event -> event.getAsJsonObject("entry")
                                        .get("level")
                                        .getAsString()
                                        .equals("error")))
                .flatMap(events -> events)
                .toList();
    }

    /** Every URL that was asked for, other than the data URLs that are inside the page. */
    List<String> requests() {
        return tools.events("Network.requestWillBeSent")
                .map(event -> event.getAsJsonObject("request").get("url").getAsString())
                .filter(url -> !url.startsWith("data:"))
                .toList();
    }

    @Override
    public void close() {
        List<ProcessHandle> children = process.descendants().toList();
        tools.close();
        process.destroy();
        process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
    }
}
