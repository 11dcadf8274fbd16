package org.hydrosoft.kernels.device;

import static java.lang.constant.ConstantDescs.INIT_NAME;
import static java.lang.constant.ConstantDescs.MTD_void;
import static org.hydrosoft.kernels.device.Assembler.KERNEL;

import java.lang.classfile.TypeKind;
import java.util.List;
import java.util.function.Consumer;
import org.hydrosoft.kernels.device.Assembler.Int;
import org.hydrosoft.kernels.device.Frame.Field;
import org.hydrosoft.kernels.schedule.PointTree;

/** Writes a method that does one thread's share of one kind of call. */
final class CallWriter {
    private static final int BALL_BITS = Integer.numberOfTrailingZeros(PointTree.FAN_OUT);

    private final Assembler out;
    private final Layout layout;
    private final Int call;
    private final Int group;
    private final Int lane;
    private final Int member;
    private final Int own;

    CallWriter(Assembler out, Layout layout) {
        this.out = out;
        this.layout = layout;
        call = out.variable(0);
        group = out.variable(4);
        Int thread = out.variable(5);
        own = out.variable(6);
        lane = layout.lanes > 1 ? thread : out.of(0);
        member = layout.team > 1 ? thread : out.of(0);
    }

    void move(boolean adds) {
        Int target = word(Script.TARGET_AREA).held();
        Int source = word(Script.SOURCE_AREA).held();
        Int to = out.address(target, word(Script.TARGET_AT), group, lane).held();
        Int from = out.address(source, word(Script.SOURCE_AT), group, lane).held();
        Int toStep = out.ofArea(target, Header.STEP).held();
        Int fromStep = out.ofArea(source, Header.STEP).held();
        out.loop(member, word(Script.COUNT), layout.team, i -> {
            Int address = to.plus(i.times(toStep));
            out.store(address, () -> {
                out.load(from.plus(i.times(fromStep)));
                if (adds) {
                    out.load(address);
                    out.code.fadd();
                }
            });
        });
        out.code.return_();
    }

    /**
     * A loop returns its frame, whose first values are this thread's share of the sums. Any other part is left to the
     * team's first thread.
     *
     * @param invoke writes a call of a piece, whose arguments are on the stack
     */
    void part(Part part, Consumer<List<Part.Step>> invoke) {
        if (part.loops()) {
            Frame frame = newFrame();
            run(part.once, frame, invoke);
            sweep(frame, () -> run(part.eachBall, frame, invoke), () -> run(part.eachPoint, frame, invoke));
            out.code.aload(frame.variable()).areturn();
        } else {
            out.ifBelow(member, out.of(1), () -> run(part.once, newFrame(), invoke));
            out.code.return_();
        }
    }

    private void run(List<List<Part.Step>> pieces, Frame frame, Consumer<List<Part.Step>> invoke) {
        for (List<Part.Step> piece : pieces) {
            out.code.aload(frame.variable()).aload(Assembler.MEMORY);
            invoke.accept(piece);
        }
    }

    private Frame newFrame() {
        Frame frame = new Frame(out, out.code.allocateLocal(TypeKind.REFERENCE));
        out.code.new_(KERNEL).dup().invokespecial(KERNEL, INIT_NAME, MTD_void).astore(frame.variable());
        frame.set(Field.OWN, own);
        frame.set(Field.BODY, slot(Script.BODY));
        return frame;
    }

    /** A lone thread takes a ball's points in a run. A team's threads each take one point, and test its ball. */
    private void sweep(Frame frame, Runnable filter, Runnable stage) {
        Int points = out.header(Header.POINTS).held();
        Int firstBall = out.header(Header.FIRST_BALL).held();
        Int area = word(Script.PORT_AREA).held();
        Int port = out.address(area, word(Script.PORT_AT), group, lane).held();
        frame.set(Field.PORT_STEP, out.ofArea(area, Header.STEP));
        Int entry = frame.get(Field.PORT_STEP).times(word(Script.PORT_WIDTH)).held();
        frame.set(Field.OLD_FORCE, slot(Script.OLD_FORCE));
        frame.set(Field.NEW_FORCE, slot(Script.NEW_FORCE));
        frame.set(Field.FORCE_TWIN, slot(Script.FORCE_TWIN));
        frame.set(Field.FORCE_STEP, points.times(layout.lanes));
        frame.set(Field.GRID, word(Script.GRID));
        frame.set(Field.LAST_SAMPLE, out.header(Header.LAST_SAMPLE));
        frame.set(Field.ROWS, out.header(Header.ROWS));

        Consumer<Int> visit = point -> {
            frame.set(Field.ROW, point);
            frame.set(Field.PORT, port.plus(point.times(entry)));
            stage.run();
        };
        out.loop(member, points, layout.team > 1 ? layout.team : PointTree.FAN_OUT, first -> {
            frame.set(Field.ROW, firstBall.plus(first.shiftedRight(BALL_BITS)));
            filter.run();
            out.ifBelow(out.of(0), frame.get(Field.KEEP), () -> {
                if (layout.team > 1) {
                    visit.accept(first);
                } else {
                    out.loop(first, first.plus(PointTree.FAN_OUT).min(points), 1, visit);
                }
            });
        });
    }

    private Int slot(int word) {
        return own.plus(word(word).times(layout.lanes));
    }

    private Int word(int word) {
        return out.word(Assembler.SCRIPT, call.plus(word));
    }
}
