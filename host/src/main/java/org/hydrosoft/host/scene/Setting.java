package org.hydrosoft.host.scene;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.Pose;
import org.hydrosoft.Quaternion;
import org.hydrosoft.Vector3;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Numbers;
import org.hydrosoft.host.io.QuaternionHints;
import org.jspecify.annotations.Nullable;

/**
 * A place in a scene file, which may be empty. Asking for a value that is absent or of the wrong kind throws an
 * {@link InvalidInputException} with the file, the line and the key.
 *
 * <pre>{@code
 * Setting section = source.root().get("dynamics").allowOnly("substeps");
 * dynamics = section.get("substeps").applyTo(dynamics, Setting::integer, Dynamics::withSubsteps);
 * }</pre>
 */
public final class Setting {
    private static final String COMMA_HINT = "; write decimals with a point, not a comma";

    private final String file;
    private final String path;
    private final int line;
    private final @Nullable Node node;

    Setting(String file, String path, int line, @Nullable Node node) {
        this.file = file;
        this.path = path;
        this.line = line;
        this.node = node instanceof Node.Scalar scalar && scalar.isNull() ? null : node;
    }

    /** False for a missing key, and for one with no value. */
    public boolean isPresent() {
        return node != null;
    }

    public boolean isList() {
        return node instanceof Node.Sequence;
    }

    public boolean isMap() {
        return node instanceof Node.Mapping;
    }

    /** The setting under a key, in any letter case. Every key of an absent setting is absent. */
    public Setting get(String key) {
        Node.Entry entry = node == null ? null : mapping().entries().get(Names.fold(key));
        String below = path.isEmpty() ? key : path + "." + key;
        return entry == null
                ? new Setting(file, below, line, null)
                : new Setting(file, below, entry.line(), entry.value());
    }

    /** The setting under a key that has two names, of which only one may be used. */
    Setting either(String key, String synonym) {
        if (get(key).isPresent() && get(synonym).isPresent()) {
            throw get(synonym).error("this is another name for " + key + "; give only one of them");
        }
        return get(get(synonym).isPresent() ? synonym : key);
    }

    /** The keys as they were typed; none if this is absent. */
    public List<String> keys() {
        return entries().stream().map(Node.Entry::key).toList();
    }

    /** Refuses any other key, and suggests the nearest. */
    public Setting allowOnly(String... keys) {
        List<String> known = Arrays.stream(keys).map(Names::fold).toList();
        for (Node.Entry entry : entries()) {
            if (!known.contains(Names.fold(entry.key()))) {
                String cause = Double.isNaN(Numbers.parse(entry.key()))
                        ? Names.unknown("key", entry.key(), List.of(keys))
                        : "the number " + Names.quote(entry.key()) + " stands where a key should" + COMMA_HINT;
                throw new Setting(file, path, entry.line(), node).error(cause);
            }
        }
        return this;
    }

    /** Refuses an absent setting. */
    public Setting required() {
        if (node == null) {
            throw error("this key is required, but has no value");
        }
        return this;
    }

    /** The items of a list; none if this is absent. */
    public List<Setting> items() {
        if (node == null) {
            return List.of();
        }
        if (!(node instanceof Node.Sequence sequence)) {
            throw expected("a list");
        }
        List<Node> items = sequence.items();
        return IntStream.range(0, items.size())
                .mapToObj(i ->
                        new Setting(file, path + "[" + i + "]", items.get(i).line(), items.get(i)))
                .toList();
    }

    /** The value as YAML, whatever its kind. */
    public String yaml() {
        return node == null ? "null" : YamlWriter.flow(node);
    }

    public String text() {
        return scalar("a word or a name");
    }

    /** A finite number. */
    public double number() {
        double value = bound();
        if (Double.isInfinite(value)) {
            throw expected("a finite number");
        }
        return value;
    }

    /** A number that may be infinite. Quotes are allowed, since some YAML tools put them around {@code 1e6}. */
    public double bound() {
        String text = scalar("a number").strip();
        double value = Numbers.parse(text.replace("_", ""));
        if (Double.isNaN(value)) {
            if (text.matches("(?i)[-+.]?nan")) {
                throw error("expected a number, but found NaN");
            }
            String hint = !Double.isNaN(Numbers.parse(text.replace(',', '.')))
                    ? COMMA_HINT
                    : text.matches("[-+.\\d]++\\s*+\\p{L}.*")
                            ? "; numbers are in SI units, and written without them"
                            : "";
            throw error("expected a number, but found " + Names.quote(text) + hint);
        }
        return value;
    }

    public int integer() {
        return integer(Integer.MIN_VALUE, Integer.MAX_VALUE);
    }

    public int integer(int min, int max) {
        double value = number();
        if (value != Math.rint(value)) {
            throw expected("a whole number");
        }
        if (value < min || value > max) {
            throw min == Integer.MIN_VALUE
                    ? error(Names.quote(text()) + " is too large")
                    : expected("a whole number from " + Numbers.grouped(min) + " to " + Numbers.grouped(max));
        }
        return (int) value;
    }

    public boolean bool() {
        return switch (scalar("true or false").toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw expected("true or false");
        };
    }

    /** A constant, spelled as in {@code nh-smooth}. */
    public <E extends Enum<E>> E choice(Class<E> type) {
        return checked(() -> Names.parse(type, "value", text()));
    }

    /** A list of exactly so many finite numbers. */
    public double[] numbers(int count) {
        return items(count).stream().mapToDouble(Setting::number).toArray();
    }

    /** A list of exactly so many numbers, which may be infinite. */
    public double[] bounds(int count) {
        return items(count).stream().mapToDouble(Setting::bound).toArray();
    }

    public Vector3 vector() {
        return Vector3.of(numbers(3), 0);
    }

    /** The {@code position} and {@code orientation} under this setting, which default to the origin's. */
    public Pose pose() {
        Pose pose = get("position").applyTo(Pose.IDENTITY, Setting::vector, Pose::withPosition);
        return get("orientation").applyTo(pose, Setting::quaternion, Pose::withOrientation);
    }

    /** Hands {@link #pose()} to a wither, which can only refuse the position. */
    <T> T applyPoseTo(T target, BiFunction<T, Pose, T> wither) {
        return orElse(target, _ -> get("position").checked(() -> wither.apply(target, pose())));
    }

    /** The value, or a fallback if this is absent. */
    public <V> V orElse(V fallback, Function<Setting, V> read) {
        return node == null ? fallback : checked(() -> read.apply(this));
    }

    /** Hands the value to a wither, if there is one. The wither's refusal gains this setting's line. */
    public <T, V> T applyTo(T target, Function<Setting, V> read, BiFunction<T, V, T> wither) {
        return orElse(target, _ -> wither.apply(target, read.apply(this)));
    }

    /** Runs some work, and gives this setting's line to a refusal that has none. */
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

    /** Prefixes the file, line and key, without saying the key twice when the cause starts with it. */
    String locate(String cause) {
        int key = path.lastIndexOf('.') + 1;
        String where = cause.startsWith(path.substring(key) + " ") ? path.substring(0, key) : path + ": ";
        return file + ":" + line + ": " + (path.isEmpty() ? "" : where) + cause;
    }

    private Quaternion quaternion() {
        if (isList() && items().size() != 4) {
            String hint = items().size() == 3 ? ". " + QuaternionHints.ifEulerAngles(vector()) : "";
            throw error("expected a quaternion [w, x, y, z], but found " + items().size() + " numbers" + hint);
        }
        double[] parts = numbers(4);
        return new Quaternion(parts[0], parts[1], parts[2], parts[3]);
    }

    private List<Setting> items(int count) {
        if (!required().isList()) {
            throw expected("a list of " + count + " numbers");
        }
        List<Setting> items = items();
        if (items.size() != count) {
            boolean bare = items.stream()
                    .noneMatch(item ->
                            item.node instanceof Node.Scalar word && word.text().contains("."));
            boolean joined = items.stream()
                    .anyMatch(item ->
                            item.node instanceof Node.Scalar word && word.text().matches(".*[; ].*"));
            String hint = joined ? "; put commas between them" : bare && items.size() > count ? COMMA_HINT : "";
            throw error("expected " + count + " numbers, but found " + items.size() + hint);
        }
        return items;
    }

    private String scalar(String wanted) {
        if (!(required().node instanceof Node.Scalar scalar)) {
            throw expected(wanted);
        }
        return scalar.text();
    }

    private List<Node.Entry> entries() {
        return node == null ? List.of() : List.copyOf(mapping().entries().values());
    }

    private Node.Mapping mapping() {
        if (!(node instanceof Node.Mapping mapping)) {
            throw expected("keys and values, as in {key: value}");
        }
        return mapping;
    }

    private InvalidInputException expected(String wanted) {
        String found = node instanceof Node.Scalar scalar ? Names.quote(scalar.text()) : isList() ? "a list" : "keys";
        return error("expected " + wanted + ", but found " + found);
    }
}
