package org.hydrosoft.kernels.code;

import static org.hydrosoft.kernels.code.Expression.literal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** A value in a kernel. Working it out changes nothing. */
public sealed interface Expression {
    enum Type {
        INT,
        FLOAT,
        BOOLEAN,
        /** A place in global memory. Adding an int moves it by so many floats. */
        ADDRESS,
        /** The same in the work-group's local memory. */
        LOCAL_ADDRESS
    }

    /** The result has the type of the first operand, unless it says otherwise. */
    enum Operator {
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        REMAINDER,
        NEGATE,
        FMA,
        SQRT,
        FABS,
        ROUND,
        POWER_OF_TWO,
        /** A boolean, which is false if either number is NaN. */
        LESS,
        AND,
        /** Of the type of its second and third operands. */
        SELECT,
        /** An int, from a float that holds one exactly. */
        TO_INT,
        /** An int from 0 to the second operand, from any float. */
        TO_INDEX,
        /** A float, from an int. */
        TO_FLOAT,
        /** The lesser of two ints. */
        MIN,
        // Of the 32 bits of ints. A rotation is by a constant, and a shift repeats the sign.
        WRAPPING_ADD,
        ROTATE_LEFT,
        SHIFT_RIGHT,
        BIT_AND,
        XOR
    }

    Type type();

    record Constant(Type type, double value) implements Expression {}

    record Variable(String name, Type type) implements Expression {}

    /** What every thread is given. */
    enum Given implements Expression {
        /** The start of global memory. */
        MEMORY,
        /** The start of the work-group's local memory, which holds anything at first. */
        LOCAL,
        /** The number of the work-group, which only the entry point knows. */
        GROUP;

        @Override
        public Type type() {
            return switch (this) {
                case MEMORY -> Type.ADDRESS;
                case LOCAL -> Type.LOCAL_ADDRESS;
                case GROUP -> Type.INT;
            };
        }
    }

    /** The arrays of ints. */
    enum Words {
        SCRIPT,
        HEADER,
        /** The only one in local memory, and the only one that a kernel may write. */
        WINDOW;

        public Word at(Expression index) {
            return new Word(this, index);
        }

        public Word at(int index) {
            return at(literal(index));
        }
    }

    record Word(Words array, Expression index) implements Expression {
        @Override
        public Type type() {
            return Type.INT;
        }
    }

    /** The float at an offset from an address. */
    record Element(Expression address, Expression offset) implements Expression {
        @Override
        public Type type() {
            return Type.FLOAT;
        }
    }

    record Apply(Operator operator, List<Expression> operands) implements Expression {
        @Override
        public Type type() {
            return switch (operator) {
                case LESS, AND -> Type.BOOLEAN;
                case TO_INT, TO_INDEX -> Type.INT;
                case TO_FLOAT -> Type.FLOAT;
                case SELECT -> operands.get(1).type();
                default -> operands.getFirst().type();
            };
        }
    }

    static Expression literal(int value) {
        return new Constant(Type.INT, value);
    }

    static Expression literal(float value) {
        return new Constant(Type.FLOAT, value);
    }

    static Expression literal(boolean value) {
        return new Constant(Type.BOOLEAN, value ? 1 : 0);
    }

    /** An operator, with this as its first operand. */
    default Expression apply(Operator operator, Expression... others) {
        return new Apply(
                operator, Stream.concat(Stream.of(this), Arrays.stream(others)).toList());
    }

    default Expression plus(Expression other) {
        return other.equals(literal(0)) ? this : apply(Operator.ADD, other);
    }

    default Expression plus(int other) {
        return plus(literal(other));
    }

    default Expression minus(Expression other) {
        return apply(Operator.SUBTRACT, other);
    }

    default Expression times(Expression other) {
        return other.equals(literal(1)) ? this : apply(Operator.MULTIPLY, other);
    }

    default Expression times(int other) {
        return times(literal(other));
    }

    /** Of an int that is not negative, as is the remainder. A compiler could not know that, and so could not shift. */
    default Expression over(int other) {
        int shift = Integer.numberOfTrailingZeros(other);
        return other == 1
                ? this
                : other == 1 << shift
                        ? apply(Operator.SHIFT_RIGHT, literal(shift))
                        : apply(Operator.DIVIDE, literal(other));
    }

    default Expression modulo(int other) {
        return other == 1
                ? literal(0)
                : Integer.bitCount(other) == 1
                        ? apply(Operator.BIT_AND, literal(other - 1))
                        : apply(Operator.REMAINDER, literal(other));
    }

    default Expression below(Expression other) {
        return apply(Operator.LESS, other);
    }

    default Expression below(int other) {
        return below(literal(other));
    }

    /** Of an int or a float. */
    default Expression isPositive() {
        return new Constant(type(), 0).below(this);
    }

    default Expression and(Expression other) {
        return apply(Operator.AND, other);
    }

    default Expression choose(Expression whenTrue, Expression whenFalse) {
        return apply(Operator.SELECT, whenTrue, whenFalse);
    }

    default Expression toInt() {
        return apply(Operator.TO_INT);
    }

    default Expression toFloat() {
        return apply(Operator.TO_FLOAT);
    }

    default Element at(Expression offset) {
        return new Element(this, offset);
    }

    default Element at(int offset) {
        return at(literal(offset));
    }

    /** The expressions directly inside this one. */
    default List<Expression> parts() {
        return switch (this) {
            case Word word -> List.of(word.index());
            case Element element -> List.of(element.address(), element.offset());
            case Apply apply -> apply.operands();
            default -> List.of();
        };
    }
}
