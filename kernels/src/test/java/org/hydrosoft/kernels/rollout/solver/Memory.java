package org.hydrosoft.kernels.rollout.solver;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Interpreter;
import org.hydrosoft.kernels.graph.Slots;
import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.graph.Trace;

/** One record for each space, which starts as zeros, and on which stages are interpreted. */
class Memory {
    private final Map<Address, Double> numbers = new HashMap<>();

    final void run(Consumer<Trace> body) {
        run(Trace.stage("test", body));
    }

    final void run(Stage stage) {
        Interpreter interpreter =
                new Interpreter(stage.stores().stream().map(Stage.Store::value).toList());
        interpreter.evaluate(this::at, null);
        stage.stores().forEach(store -> numbers.put(store.address(), interpreter.valueOf(store.value())));
    }

    /** Sets the first of some slots, and as many more as there are values. */
    final void set(Slots slots, double... values) {
        for (int i = 0; i < values.length; i++) {
            numbers.put(slots.at(i), values[i]);
        }
    }

    /** The first of some slots. */
    final double get(Slots slots) {
        return at(slots.first());
    }

    final double[] all(Slots slots) {
        return IntStream.range(0, slots.count())
                .mapToDouble(i -> at(slots.at(i)))
                .toArray();
    }

    private double at(Address address) {
        return numbers.getOrDefault(address, 0.0);
    }
}
