package org.hydrosoft.kernels.schedule;

/** An integer expression over the registers. A comparison is 1 or 0. */
public interface Index {
    int evaluate(int[] registers);

    enum Operator {
        PLUS,
        MINUS,
        TIMES,
        OVER,
        MODULO,
        EQUALS,
        BELOW
    }

    record Constant(int value) implements Index {
        @Override
        public int evaluate(int[] registers) {
            return value;
        }
    }

    /** A word of a {@link RobotTable}. The name is only for people. */
    record Lookup(String name, Index at) implements Index {
        @Override
        public int evaluate(int[] registers) {
            return registers[at.evaluate(registers)];
        }
    }

    record Binary(Operator operator, Index left, Index right) implements Index {
        @Override
        public int evaluate(int[] registers) {
            int a = left.evaluate(registers);
            int b = right.evaluate(registers);
            return switch (operator) {
                case PLUS -> a + b;
                case MINUS -> a - b;
                case TIMES -> a * b;
                case OVER -> a / b;
                case MODULO -> a % b;
                case EQUALS -> a == b ? 1 : 0;
                case BELOW -> a < b ? 1 : 0;
            };
        }
    }

    static Index of(int value) {
        return new Constant(value);
    }

    default Index plus(Index other) {
        return new Binary(Operator.PLUS, this, other);
    }

    default Index plus(int other) {
        return plus(of(other));
    }

    default Index minus(Index other) {
        return new Binary(Operator.MINUS, this, other);
    }

    default Index times(Index other) {
        return new Binary(Operator.TIMES, this, other);
    }

    default Index times(int other) {
        return times(of(other));
    }

    default Index over(Index other) {
        return new Binary(Operator.OVER, this, other);
    }

    default Index modulo(Index other) {
        return new Binary(Operator.MODULO, this, other);
    }

    default Index is(Index other) {
        return new Binary(Operator.EQUALS, this, other);
    }

    default Index isZero() {
        return is(of(0));
    }

    default Index isNegative() {
        return below(of(0));
    }

    default Index negated() {
        return of(0).minus(this);
    }

    default Index isPositive() {
        return of(0).below(this);
    }

    default Index below(Index other) {
        return new Binary(Operator.BELOW, this, other);
    }

    /** With this as a comparison, one of two values. */
    default Index choose(Index whenTrue, Index whenFalse) {
        return whenFalse.plus(times(whenTrue.minus(whenFalse)));
    }
}
