package org.hydrosoft.host.scene;

import java.util.List;
import java.util.Map;

/** A YAML value with its aliases and merges resolved. Scalars stay text until a reader says what it wants. */
sealed interface Node {
    /** The number of values in it, counting shared ones each time. */
    int size();

    int line();

    /** {@code start} and {@code end} count code points in the file's text. */
    record Scalar(String text, boolean quoted, int line, int start, int end) implements Node {
        boolean isNull() {
            return !quoted && (text.isEmpty() || text.equals("~") || text.equalsIgnoreCase("null"));
        }

        @Override
        public int size() {
            return 1;
        }
    }

    record Sequence(List<Node> items, int line, int size) implements Node {}

    /** The entries are in the file's order, under their folded keys. */
    record Mapping(Map<String, Entry> entries, int line, int size) implements Node {}

    record Entry(String key, int line, Node value) {}
}
