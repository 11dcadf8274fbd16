package org.hydrosoft.kernels.device;

import static java.util.Objects.requireNonNull;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Expression.Element;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.graph.Node;
import org.hydrosoft.kernels.graph.Op;
import org.hydrosoft.kernels.graph.Space;
import org.hydrosoft.kernels.lowered.LoweredStage;
import org.hydrosoft.kernels.lowered.Step;
import org.jspecify.annotations.Nullable;

/** The numbers of the point that a loop has come to. Those that its {@link Patches} do not hold are in global memory. */
final class VisitedPoint implements StepWriter.Operands {
    private final Expression number;

    /** What the loop has stored of the held numbers. */
    final Map<Address, Expression> changed = new LinkedHashMap<>();

    private final Places places;
    private final int portWidth;
    private final Map<Space, Expression> firsts;
    private final Predicate<Address> isHeld;
    private final Function<Node, @Nullable Expression> ownNumbers;
    private List<Node> invariants = List.of();
    private @Nullable Expression scratch;
    private int pieces;

    /**
     * @param firsts from {@link #firstPoints}
     * @param ownNumbers a held number or a column, or else null
     */
    VisitedPoint(
            Expression number,
            Places places,
            int portWidth,
            Map<Space, Expression> firsts,
            Predicate<Address> isHeld,
            Function<Node, @Nullable Expression> ownNumbers) {
        this.number = number;
        this.places = places;
        this.portWidth = portWidth;
        this.firsts = firsts;
        this.isHeld = isHeld;
        this.ownNumbers = ownNumbers;
    }

    /** Before a loop: where point 0 has its numbers, in each space of global memory that the loop uses. */
    static Map<Space, Expression> firstPoints(Block out, Places places, List<Step> loop) {
        Map<Space, Expression> firsts = new EnumMap<>(Space.class);
        for (boolean writes : new boolean[] {false, true}) {
            for (Address address : writes ? storesOf(loop) : LoweredStage.pointLoadsOf(loop)) {
                switch (address.space()) {
                    case ROW -> {}
                    case PORT ->
                        firsts.computeIfAbsent(
                                Space.PORT, _ -> out.let("entries", places.inPort(out, Word.FIRST_ENTRY)));
                    default -> {
                        Word word = wordOf(address.space());
                        places.note(word, 0, writes);
                        firsts.put(address.space(), places.far(word));
                    }
                }
            }
        }
        return firsts;
    }

    static List<Address> storesOf(List<Step> loop) {
        return loop.stream().map(Step::target).filter(Objects::nonNull).toList();
    }

    /** Has each few steps load the invariants that they need, from the start of the scratch. */
    void reload(List<Node> nodes) {
        invariants = nodes;
    }

    @Override
    public Expression unforeseen() {
        return number;
    }

    @Override
    public Predicate<Node> beginPiece(Block out, Expression zero) {
        if (!invariants.isEmpty()) {
            scratch = out.let("invariants" + pieces++, places.near(Word.SCRATCH).plus(zero));
        }
        return Set.copyOf(invariants)::contains;
    }

    Element inGlobalMemory(Address address) {
        Expression first = requireNonNull(firsts.get(address.space()));
        return address.space() == Space.PORT
                ? first.plus(number.times(portWidth)).at(address.slot())
                : first.plus(number.times(Address.FORCE * places.pack)).at(address.slot() * places.pack);
    }

    @Override
    public @Nullable Expression read(Node node) {
        if (node.variesByTrajectory() && !node.variesByPoint()) {
            return requireNonNull(scratch).at(invariants.indexOf(node));
        }
        Expression own = ownNumbers.apply(node);
        return own == null && node.op() == Op.LOAD ? inGlobalMemory(node.address()) : own;
    }

    @Override
    public boolean store(Block out, Address target, Expression value) {
        if (isHeld.test(target)) {
            changed.put(target, value);
        } else {
            out.store(inGlobalMemory(target), value);
        }
        return true;
    }

    private static Word wordOf(Space space) {
        return switch (space) {
            case OLD_FORCE -> Word.OLD_FORCES;
            case NEW_FORCE -> Word.NEW_FORCES;
            case FORCE_DERIVATIVE -> Word.FORCE_DERIVATIVES;
            default -> throw new IllegalArgumentException(space + " holds no force");
        };
    }
}
