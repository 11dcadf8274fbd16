package org.hydrosoft.kernels.device;

import static java.lang.constant.ConstantDescs.CD_int;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.function.Consumer;

/** Integer expressions, loops and memory accesses, for one method of a kernel. */
final class Assembler {
    static final ClassDesc KERNEL = ClassDesc.of(Generated.class.getName());

    // Every method that has these arrays has them as the same parameters.
    static final int MEMORY = 1;
    static final int SCRIPT = 2;
    static final int HEADER = 3;

    final CodeBuilder code;
    final Dialect dialect;

    Assembler(CodeBuilder code, Dialect dialect) {
        this.code = code;
        this.dialect = dialect;
    }

    /** An expression, which is written out wherever it is pushed. */
    final class Int {
        private final Runnable writer;

        private Int(Runnable writer) {
            this.writer = writer;
        }

        void push() {
            writer.run();
        }

        Int plus(Int other) {
            return with(other, code::iadd);
        }

        Int plus(int other) {
            return other == 0 ? this : plus(of(other));
        }

        Int times(Int other) {
            return with(other, code::imul);
        }

        Int times(int other) {
            return other == 1 ? this : times(of(other));
        }

        Int shiftedRight(int bits) {
            return with(of(bits), code::ishr);
        }

        Int min(Int other) {
            return with(other, () -> math("min"));
        }

        Int max(Int other) {
            return with(other, () -> math("max"));
        }

        /** The same value, computed now. */
        Int held() {
            int variable = code.allocateLocal(TypeKind.INT);
            push();
            code.istore(variable);
            return variable(variable);
        }

        private Int with(Int other, Runnable operation) {
            return new Int(() -> {
                push();
                other.push();
                operation.run();
            });
        }

        private void math(String name) {
            code.invokestatic(ClassDesc.of("java.lang.Math"), name, MethodTypeDesc.of(CD_int, CD_int, CD_int));
        }
    }

    Int of(int constant) {
        return new Int(() -> code.loadConstant(constant));
    }

    Int of(Runnable writer) {
        return new Int(writer);
    }

    Int variable(int slot) {
        return new Int(() -> code.iload(slot));
    }

    /** A word of the script or of the header. */
    Int word(int array, Int index) {
        return new Int(() -> {
            code.aload(array);
            index.push();
            dialect.load(code, TypeKind.INT);
        });
    }

    Int header(int word) {
        return word(HEADER, of(word));
    }

    Int ofArea(Int area, int word) {
        return word(HEADER, area.times(Header.AREA_WORDS).plus(Header.AREAS + word));
    }

    /** The address of a number of a trajectory's run in an area. */
    Int address(Int area, Int at, Int group, Int lane) {
        return ofArea(area, Header.START)
                .plus(group.times(ofArea(area, Header.PER_GROUP)))
                .plus(lane.times(ofArea(area, Header.PER_LANE)))
                .plus(at.times(ofArea(area, Header.STEP)));
    }

    void load(Int address) {
        code.aload(MEMORY);
        address.push();
        dialect.load(code, TypeKind.FLOAT);
    }

    void store(Int address, Runnable value) {
        code.aload(MEMORY);
        address.push();
        value.run();
        dialect.storeFloat(code);
    }

    void loop(Int from, Int to, int step, Consumer<Int> body) {
        Int end = to.held();
        int counter = code.allocateLocal(TypeKind.INT);
        from.push();
        code.istore(counter);
        Label test = code.newBoundLabel();
        ifBelow(variable(counter), end, () -> {
            body.accept(variable(counter));
            code.iinc(counter, step).goto_(test);
        });
    }

    void ifBelow(Int left, Int right, Runnable body) {
        Label skip = code.newLabel();
        left.push();
        right.push();
        code.if_icmpge(skip);
        body.run();
        code.labelBinding(skip);
    }

    /** With a condition on the stack, runs one of two branches. */
    void choose(Runnable whenTrue, Runnable whenFalse) {
        Label otherwise = code.newLabel();
        code.ifeq(otherwise);
        branches(otherwise, whenTrue, whenFalse);
    }

    /** Follows a jump that goes to a label when the second branch is to run. */
    void branches(Label otherwise, Runnable first, Runnable second) {
        Label end = code.newLabel();
        first.run();
        code.goto_(end).labelBinding(otherwise);
        second.run();
        code.labelBinding(end);
    }
}
