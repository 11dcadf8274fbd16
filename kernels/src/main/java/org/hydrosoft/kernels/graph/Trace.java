package org.hydrosoft.kernels.graph;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.hydrosoft.trace.Condition;
import org.hydrosoft.trace.Real;
import org.hydrosoft.trace.Vec3;

/** What the physics reads from and writes to while a stage is recorded. */
public final class Trace {
    private final Graph graph = new Graph();
    private final Map<Address, Node> stores = new LinkedHashMap<>();

    private Trace() {}

    public static Stage stage(String name, Consumer<Trace> body) {
        Trace trace = new Trace();
        body.accept(trace);
        return new Stage(name, trace.stores, false);
    }

    public Real constant(double value) {
        return graph.constant(value);
    }

    public Real real(Slots slot) {
        return graph.load(slot.first());
    }

    public Vec3 vec3(Slots slots) {
        List<Real> all = all(slots);
        return new Vec3(all.get(0), all.get(1), all.get(2));
    }

    public List<Real> all(Slots slots) {
        return IntStream.range(0, slots.count())
                .<Real>mapToObj(i -> graph.load(slots.at(i)))
                .toList();
    }

    public void set(Slots slots, List<Real> values) {
        if (values.size() != slots.count()) {
            throw new IllegalArgumentException(values.size() + " values for " + slots);
        }
        for (int i = 0; i < values.size(); i++) {
            stores.put(slots.at(i), graph.own(values.get(i)));
        }
    }

    public void set(Slots slot, Real value) {
        set(slot, List.of(value));
    }

    public void set(Slots slots, Vec3 value) {
        set(slots, List.of(value.x(), value.y(), value.z()));
    }

    public void add(Slots slots, List<Real> values) {
        List<Real> old = all(slots);
        set(
                slots,
                IntStream.range(0, values.size())
                        .mapToObj(i -> old.get(i).plus(values.get(i)))
                        .toList());
    }

    public void add(Slots slot, Real value) {
        add(slot, List.of(value));
    }

    /** Sets slots where a condition holds, and leaves them elsewhere. */
    public void setIf(Condition condition, Slots slots, List<Real> values) {
        List<Real> old = all(slots);
        set(
                slots,
                IntStream.range(0, values.size())
                        .mapToObj(i -> condition.choose(values.get(i), old.get(i)))
                        .toList());
    }

    public void lower(Slots slot, Real most) {
        set(slot, most.min(real(slot)));
    }

    public void raise(Slots slot, Real least) {
        set(slot, least.max(real(slot)));
    }

    public void clear(Slots slots) {
        set(slots, Collections.nCopies(slots.count(), constant(0)));
    }

    public void copy(Slots from, Slots to) {
        set(to, all(from));
    }

    /** Makes this stage a filter of rows. */
    public void keepIf(Condition condition) {
        stores.put(new Address(Space.KEEP, 0, false), graph.own(condition));
    }
}
