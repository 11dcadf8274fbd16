package org.hydrosoft.cli.view;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.HashMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Calls and events of the Chrome DevTools protocol, for one tab at a time. */
final class DevTools implements WebSocket.Listener, AutoCloseable {
    static final int PATIENCE_SECONDS = 120;

    private final HttpClient client =
            HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();
    private final Map<Integer, CompletableFuture<JsonObject>> replies = new ConcurrentHashMap<>();
    private final Queue<JsonObject> events = new ConcurrentLinkedQueue<>();
    private final StringBuilder received = new StringBuilder();
    private final WebSocket socket;
    private String tab;
    private String session;

    DevTools(URI address) {
        socket = client.newWebSocketBuilder().buildAsync(address, this).join();
    }

    void newTab() {
        session = null;
        if (tab != null) {
            call("Target.closeTarget", Map.of("targetId", tab));
        }
        tab = call("Target.createTarget", Map.of("url", "about:blank"))
                .get("targetId")
                .getAsString();
        session = call("Target.attachToTarget", Map.of("targetId", tab, "flatten", true))
                .get("sessionId")
                .getAsString();
        events.clear();
    }

    JsonObject call(String method, Map<String, ?> parameters) {
        int id = replies.size() + 1;
        replies.put(id, new CompletableFuture<>());
        Map<String, Object> message = new HashMap<>(Map.of("id", id, "method", method, "params", parameters));
        message.put("sessionId", session);
        socket.sendText(new Gson().toJson(message), true).join();
        JsonObject reply =
                replies.get(id).orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join();
        assertThat(reply.get("error")).as(method).isNull();
        return reply.getAsJsonObject("result");
    }

    /** The parameters of each such event since the tab was opened. */
    Stream<JsonObject> events(String method) {
        return events.stream()
                .filter(event -> event.get("method").getAsString().equals(method))
                .map(event -> event.getAsJsonObject("params"));
    }

    @Override
    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
        received.append(part);
        if (last) {
            JsonObject message = JsonParser.parseString(received.toString()).getAsJsonObject();
            received.setLength(0);
            if (message.has("id")) {
                replies.get(message.get("id").getAsInt()).complete(message);
            } else {
                events.add(message);
            }
        }
        return WebSocket.Listener.super.onText(from, part, last);
    }

    @Override
    public void close() {
        socket.abort();
        client.shutdownNow();
    }
}
