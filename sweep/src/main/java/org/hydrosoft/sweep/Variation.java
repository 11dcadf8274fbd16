package org.hydrosoft.sweep;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.hydrosoft.host.io.Numbers;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.scene.SceneSource;
import org.hydrosoft.host.scene.Setting;

/** How one key varies over a sweep. Values are YAML. */
sealed interface Variation extends Serializable {
    String key();

    /** Those that show whether the key can be set at all. */
    List<String> examples();

    boolean isNumeric();

    /** Each of these, in a combination of its own. */
    record Listed(String key, List<String> examples) implements Variation {
        @Override
        public boolean isNumeric() {
            return examples.stream().allMatch(value -> Double.isFinite(Numbers.parse(value)));
        }
    }

    /** Drawn for each episode: evenly, or evenly in its logarithm. */
    record Drawn(String key, double least, double most, boolean isLogarithmic) implements Variation {
        double at(double share) {
            return isLogarithmic ? least * StrictMath.pow(most / least, share) : least + share * (most - least);
        }

        @Override
        public List<String> examples() {
            return DoubleStream.of(0, 0.4142135623730951, 1)
                    .map(this::at)
                    .mapToObj(Require::text)
                    .toList();
        }

        @Override
        public boolean isNumeric() {
            return true;
        }
    }

    /** A value as it was typed: a name without the quotes and escapes that YAML may need round it. */
    static String typed(String yaml) {
        return yaml.startsWith("\"")
                ? SceneSource.parse("value: " + yaml, "a value", Map.of())
                        .root()
                        .get("value")
                        .text()
                : yaml;
    }

    static Variation read(String key, Setting setting) {
        if (setting.isList() && !setting.items().isEmpty()) {
            List<String> values = setting.items().stream().map(Setting::yaml).toList();
            if (Set.copyOf(values).size() < values.size()) {
                throw setting.error("a value is listed twice");
            }
            return new Listed(key, values);
        }
        if (!setting.isMap()
                || setting.allowOnly("uniform", "log_uniform").keys().size() != 1) {
            throw setting.error("expected a list of values, {uniform: [least, most]} or {log_uniform: [least, most]}");
        }
        boolean isLogarithmic = setting.get("log_uniform").isPresent();
        double[] ends = setting.get(setting.keys().getFirst()).numbers(2);
        if (ends[0] > ends[1] || (isLogarithmic && ends[0] <= 0)) {
            throw setting.error("the ends must be in rising order, and above zero for log_uniform");
        }
        return new Drawn(key, ends[0], ends[1], isLogarithmic);
    }
}
