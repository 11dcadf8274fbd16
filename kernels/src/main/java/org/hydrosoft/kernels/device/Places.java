package org.hydrosoft.kernels.device;

import static org.hydrosoft.kernels.code.Expression.Given.LOCAL;
import static org.hydrosoft.kernels.code.Expression.Given.MEMORY;
import static org.hydrosoft.kernels.code.Expression.Words.HEADER;
import static org.hydrosoft.kernels.code.Expression.Words.SCRIPT;
import static org.hydrosoft.kernels.code.Expression.Words.WINDOW;
import static org.hydrosoft.kernels.code.Expression.literal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Expression.Element;
import org.hydrosoft.kernels.code.Expression.Variable;
import org.hydrosoft.kernels.code.Statement;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.RecordKind;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.lowered.MemoryMap;
import org.hydrosoft.kernels.schedule.Program;

/** Where one procedure finds things. It notes which words the procedure asks for, and which slots it uses. */
final class Places {
    /** The place of the call's first word. */
    static final Variable CALL = new Variable("call", Expression.Type.INT);

    /** The trajectory's slot 0 in global memory. */
    static final Variable OWN = new Variable("own", Expression.Type.ADDRESS);

    static final Variable TRAJECTORY = new Variable("trajectory", Expression.Type.INT);

    /** The thread's number in its team. */
    static final Variable MEMBER = new Variable("member", Expression.Type.INT);

    static final List<Variable> PARAMETERS = List.of(CALL, OWN, TRAJECTORY, MEMBER);

    private record Use(Enum<?> base, boolean writes) {}

    final int pack;
    private final Variant variant;
    private final Program program;
    private final List<Enum<?>> words = new ArrayList<>();
    private final Map<Enum<?>, Variable> bases = new LinkedHashMap<>();
    private final Map<Use, BitSet> used = new LinkedHashMap<>();
    private final List<Callee.Access> counted = new ArrayList<>();

    Places(Variant variant, Program program) {
        this.variant = variant;
        this.program = program;
        pack = variant.layout().pack;
    }

    static Expression ownOf(Expression trajectory, Layout layout) {
        Expression pack =
                trajectory.over(layout.pack).times(HEADER.at(Header.OWN_SLOTS).times(layout.pack));
        return MEMORY.plus(HEADER.at(Header.OWN).plus(pack).plus(trajectory.modulo(layout.pack)));
    }

    /** The address of one of the {@linkplain DeviceSlots near slots}. */
    static Expression near(Expression slot, Variant variant) {
        return (variant.holdsRecords() ? LOCAL : OWN).plus(slot.times(variant.layout().pack));
    }

    Expression word(Enum<?> word) {
        if (!words.contains(word)) {
            words.add(word);
        }
        return (variant.layout() == Layout.WIDE ? WINDOW : SCRIPT).at(CALL.plus(words.indexOf(word)));
    }

    /** The near slot that a word or a record starts at. */
    Expression near(Enum<?> base) {
        if (base == Space.GLOBAL && variant.holdsRecords()) {
            return LOCAL;
        }
        if (!bases.containsKey(base)) {
            word(base == Space.GLOBAL ? Word.ZERO : base);
            String name = base.name().toLowerCase(Locale.ROOT) + (base instanceof Space ? "_record" : "_slots");
            bases.put(base, new Variable(name, near(literal(0), variant).type()));
        }
        return bases.get(base);
    }

    /** Any other slot that a word gives. */
    Expression far(Word base) {
        return OWN.plus(word(base).times(pack));
    }

    Element read(Enum<?> base, int offset) {
        note(base, offset, false);
        return near(base).at(offset * pack);
    }

    Element written(Enum<?> base, int offset) {
        note(base, offset, true);
        return near(base).at(offset * pack);
    }

    Element read(Address address) {
        return read(address.space(), offsetOf(address));
    }

    Element written(Address address) {
        return written(address.space(), offsetOf(address));
    }

    /** Notes a slot that is used. Where some slots are always used together, one of them can stand for all. */
    void note(Enum<?> base, int offset, boolean writes) {
        used.computeIfAbsent(new Use(base, writes), _ -> new BitSet()).set(offset);
    }

    /** The same for as many slots as {@link Word#COUNT} says. */
    void noteCounted(Word base, boolean writes) {
        counted.add(new Callee.Access(base, 0, Callee.Access.COUNTED, writes));
    }

    /** The place, in the trajectory's run of the call's port, that a word gives. */
    Expression inPort(Block out, Word word) {
        Expression port = out.let("port", word(Word.PORT));
        Expression rows = out.let("rows", HEADER.at(port.plus(Header.ROWS)));
        Variable run = out.let("run", TRAJECTORY);
        out.when(
                rows.isPositive(),
                kept -> kept.set(run, MEMORY.at(rows.plus(TRAJECTORY)).toInt()));
        return MEMORY.plus(HEADER.at(port.plus(Header.START))
                .plus(run.times(HEADER.at(port.plus(Header.STRIDE))))
                .plus(word(word)));
    }

    /** A procedure's statements, led by the addresses that they were found to need. */
    List<Statement> completed(List<Statement> body) {
        return Block.of(out -> {
            bases.forEach((base, address) ->
                    out.let(address.name(), near(word(base == Space.GLOBAL ? Word.ZERO : base), variant)));
            body.forEach(out::add);
        });
    }

    Callee callee(int kernel, int number, Callee.Crew crew, int cost) {
        List<Callee.Access> accesses = new ArrayList<>(counted);
        used.forEach((use, slots) -> {
            for (int from = slots.nextSetBit(0); from >= 0; from = slots.nextSetBit(slots.nextClearBit(from))) {
                accesses.add(new Callee.Access(use.base(), from, slots.nextClearBit(from) - from, use.writes()));
            }
        });
        return new Callee(kernel, number, crew, List.copyOf(words), List.copyOf(accesses), cost);
    }

    /** A space of all the records of a kind counts them at their full length. */
    private int offsetOf(Address address) {
        RecordKind kind = address.space().kind();
        int stride = MemoryMap.tightStride(kind, program);
        return address.slot() / kind.slots() * stride + Objects.checkIndex(address.slot() % kind.slots(), stride);
    }
}
