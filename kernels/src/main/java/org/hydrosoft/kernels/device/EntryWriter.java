package org.hydrosoft.kernels.device;

import static org.hydrosoft.kernels.device.Assembler.KERNEL;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.util.List;
import java.util.function.Consumer;
import org.hydrosoft.kernels.device.Assembler.Int;

/**
 * Writes the kernel's entry point: the loop over the script. All use of local memory is here, since TornadoVM
 * miscompiles the indices of a local array that is passed to another method.
 */
final class EntryWriter {
    private static final List<String> PARAMETERS = List.of("context", "memory", "script", "header");

    private final Assembler out;
    private final CodeBuilder code;
    private final KernelClass kernel;
    private final Layout layout;
    private final int thread;
    private final int shared;
    private final Frame frame;
    private final Int group;

    EntryWriter(Assembler out, KernelClass kernel) {
        this.out = out;
        this.kernel = kernel;
        code = out.code;
        layout = kernel.layout();
        thread = code.allocateLocal(TypeKind.INT);
        shared = code.allocateLocal(TypeKind.REFERENCE);
        frame = new Frame(out, code.allocateLocal(TypeKind.REFERENCE));
        group = out.of(() -> out.dialect.group(code)).held();
    }

    void write() {
        Int end = out.header(Header.CALLS).times(Script.WORDS).held();
        if (layout.team > 1) {
            out.dialect.localMemory(code, kernel.localFloats());
            code.astore(shared);
            Int own = own(out.of(0));
            eachCall(end, out.of(0), call -> {
                eachThread(() -> dispatch(call, own));
                out.dialect.barrier(code);
            });
        } else {
            Int trajectory = group.times(layout.lanes).plus(out.variable(thread));
            eachThread(() -> out.ifBelow(trajectory, out.header(Header.TRAJECTORIES), () -> {
                Int own = own(out.variable(thread));
                eachCall(end, out.variable(thread), call -> dispatch(call, own));
            }));
        }
        // Only the first thread of a launch that has calls to make.
        eachThread(() -> out.ifBelow(group.plus(out.variable(thread)), end.min(out.of(1)), this::signReceipt));
        code.return_();
        // TornadoVM takes the names of the kernel's parameters from here.
        for (int i = 0; i < PARAMETERS.size(); i++) {
            code.localVariable(
                    i, PARAMETERS.get(i), kernel.entryType().parameterType(i), code.startLabel(), code.endLabel());
        }
    }

    /** A jump reads its flag before the call's barrier, so that no thread can have changed it yet. */
    private void eachCall(Int end, Int lane, Consumer<Int> body) {
        int next = code.allocateLocal(TypeKind.INT);
        code.iconst_0().istore(next);
        Label test = code.newBoundLabel();
        out.ifBelow(out.variable(next), end, () -> {
            Int call = out.variable(next).held();
            code.iinc(next, Script.WORDS);
            Label stay = code.newLabel();
            out.word(Assembler.SCRIPT, call).push();
            code.loadConstant(Script.JUMP).if_icmpne(stay);
            code.fconst_0();
            out.load(out.address(word(call, Script.FLAG_AREA), word(call, Script.FLAG_AT), group, lane));
            Label lowered = code.newLabel();
            code.fcmpg().ifge(lowered).goto_(stay).labelBinding(lowered);
            word(call, Script.DESTINATION).push();
            code.istore(next).labelBinding(stay);
            body.accept(call);
            code.goto_(test);
        });
    }

    private Int word(Int call, int word) {
        return out.word(Assembler.SCRIPT, call.plus(word));
    }

    private Int own(Int lane) {
        return out.address(out.of(Header.OWN), out.of(0), group, lane).held();
    }

    private void eachThread(Runnable body) {
        out.dialect.eachThread(code, layout.threads(), thread, body);
    }

    private void signReceipt() {
        Int receipt = out.header(Header.RECEIPT).held();
        out.store(receipt, () -> {
            out.load(receipt);
            code.fconst_1().fadd();
        });
    }

    private void dispatch(Int call, Int own) {
        Int operation = out.word(Assembler.SCRIPT, call).held();
        search(operation, 0, kernel.operationCount(), call, own);
    }

    /** Finds the operation by bisection. All threads take the same branches. */
    private void search(Int operation, int from, int to, Int call, Int own) {
        if (to - from == 1) {
            perform(from, call, own);
            return;
        }
        int middle = (from + to) / 2;
        Label upper = code.newLabel();
        operation.push();
        code.loadConstant(middle).if_icmpge(upper);
        out.branches(
                upper,
                () -> search(operation, from, middle, call, own),
                () -> search(operation, middle, to, call, own));
    }

    private void perform(int operation, Int call, Int own) {
        if (operation == Script.JUMP) {
            return;
        }
        if (operation == Script.REDUCE) {
            if (layout.team > 1) {
                reduce(call, own);
            }
            return;
        }
        call.push();
        code.aload(Assembler.MEMORY).aload(Assembler.SCRIPT).aload(Assembler.HEADER);
        List.of(group, out.variable(thread), own).forEach(Int::push);
        code.invokestatic(KERNEL, KernelClass.methodOf(operation), kernel.callType(operation));
        if (kernel.callType(operation).returnType().equals(KERNEL)) {
            code.astore(frame.variable());
            for (int sum = 0; sum < kernel.partOf(operation).sums.size(); sum++) {
                handIn(sum, own);
            }
        }
    }

    private void handIn(int sum, Int own) {
        if (layout.team > 1) {
            code.aload(shared);
            out.variable(thread).plus(sum * layout.sumStride()).push();
            frame.pushValue(sum, false);
            code.fastore();
        } else {
            out.store(own.plus(sum * layout.lanes), () -> frame.pushValue(sum, false));
        }
    }

    /** Each thread adds up the shares of one sum, always in the same order. */
    private void reduce(Int call, Int own) {
        int total = code.allocateLocal(TypeKind.FLOAT);
        out.loop(out.variable(thread), out.word(Assembler.SCRIPT, call.plus(Script.COUNT)), layout.team, sum -> {
            code.fconst_0().fstore(total);
            Int first = sum.times(layout.sumStride()).held();
            out.loop(first, first.plus(layout.team), 1, share -> {
                code.fload(total).aload(shared);
                share.push();
                code.faload().fadd().fstore(total);
            });
            out.store(own.plus(sum), () -> code.fload(total));
        });
    }
}
